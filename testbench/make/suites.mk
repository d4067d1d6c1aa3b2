# The designs that the suites list, for Verilator and for Icarus, and the programs that test them.

VERILATOR ?= verilator
export VERILATOR

RTL := $(sort $(wildcard rtl/*/*.v))
RTL_PATH := $(addprefix -y ,$(patsubst %/,%,$(sort $(dir $(RTL)))))
rtl_file = $(filter %/$1.v,$(RTL))
rtl_beside = $(filter rtl/common/% $(dir $(call rtl_file,$1))%,$(RTL))

# A design is one word here: name:module:latency:PARAMETER=value...
SUITES := $(patsubst testbench/suites/%/designs.txt,%,$(wildcard testbench/suites/*/designs.txt))
$(foreach suite,$(SUITES),$(eval DESIGNS_$(suite) := \
    $(shell awk -v OFS=: '/^[a-z]/ { $$1 = $$1; print }' testbench/suites/$(suite)/designs.txt)))
design_name = $(word 1,$(subst :, ,$1))
design_module = $(word 2,$(subst :, ,$1))
design_parameters = $(wordlist 4,99,$(subst :, ,$1))

build/generated/%/design_table.c: testbench/suites/%/designs.txt testbench/simulators/design_table.awk
	$(call say,GEN,$@) awk -f testbench/simulators/design_table.awk $< >$@
$(OUT)/obj/build/generated/%.o: C_OPTIONS += $(TESTBENCH_OPTIONS)
-include $(wildcard $(OUT)/obj/build/generated/*/*.d)

# ---- Verilator

VERILATED := build/verilated
VERILATOR_OPTIONS := -Wall --default-language 1364-2005 -O3 --x-assign unique --x-initial unique
VERILATOR_RUNTIME := verilated verilated_threads
VERILATOR_BACK_END := testbench/simulators/verilator.cpp
VERILATOR_GLUE := testbench/simulators/no_probes.c
ifeq ($(WAVES),full)
VERILATED := build/verilated-full
VERILATOR_OPTIONS += --vpi --public-flat-rw
VERILATOR_RUNTIME += verilated_vpi verilated_dpi
VERILATOR_BACK_END += testbench/simulators/verilator_probes.cpp
VERILATOR_GLUE := testbench/simulators/vpi_probes.c
else ifeq ($(COVERAGE),1)
VERILATED := build/verilated-coverage
VERILATOR_OPTIONS += --coverage-line
VERILATOR_RUNTIME += verilated_cov
$(VERILATED)/back_end/%.o: CXX_OPTIONS += -DTB_COVERAGE
endif

VERILATOR_INCLUDE := $(shell $(VERILATOR) --getenv VERILATOR_ROOT 2>/dev/null)/include
VPI_OPTIONS := -isystem $(or $(patsubst -I%,%,$(filter -I%,$(shell iverilog-vpi --cflags 2>/dev/null))),$(VERILATOR_INCLUDE)/vltstd)
$(call objects,testbench/simulators/icarus.c testbench/simulators/vpi_probes.c): C_OPTIONS += $(VPI_OPTIONS)

CXXFLAGS ?= -O2
CXX_OPTIONS = -std=gnu++17 -faligned-new -isystem $(VERILATOR_INCLUDE) \
    -isystem $(VERILATOR_INCLUDE)/vltstd -Itestbench -Ic_models/include
VERILATOR_STAMP := $(call stamp,$(VERILATED)/stamps/tools,$(CXX) $(CXXFLAGS) $(VERILATOR_OPTIONS) \
    $(VERILATOR_INCLUDE) $(shell $(VERILATOR) --version 2>/dev/null; $(CXX) --version 2>/dev/null | head -n 1))
VERILATOR_HEADERS := $(wildcard testbench/simulators/*.h) c_models/include/glassbench/glassbench.h

VERILATOR_OBJECTS := $(VERILATOR_RUNTIME:%=$(VERILATED)/runtime/%.o) $(call objects,$(VERILATOR_GLUE)) \
    $(VERILATOR_BACK_END:testbench/simulators/%.cpp=$(VERILATED)/back_end/%.o)
# As in Verilator's own makefile. GCC links without libatomic, but Clang does not.
VERILATOR_LIBS := -pthread -latomic

$(VERILATED)/runtime/%.o: $(VERILATOR_STAMP)
	$(call say,CXX,$*.cpp) $(CXX) $(CXX_OPTIONS) $(CXXFLAGS) -w -c $(VERILATOR_INCLUDE)/$*.cpp -o $@

$(VERILATED)/back_end/%.o: testbench/simulators/%.cpp $(VERILATOR_HEADERS) $(VERILATOR_STAMP)
	$(call say,CXX,$<) $(CXX) $(CXX_OPTIONS) $(CXXFLAGS) -Wall -Wextra -c $< -o $@

# Parsing verilated.h is most of a small design's compile time.
PRECOMPILED := $(VERILATED)/runtime/precompiled.h
$(PRECOMPILED).gch: $(VERILATOR_STAMP)
	$(call say,CXX,verilated.h) echo '#include <verilated.h>' >$(PRECOMPILED) && \
	    $(CXX) $(CXX_OPTIONS) $(CXXFLAGS) -w -x c++-header $(PRECOMPILED) -o $@

$(VERILATED)/%/design.o: $(VERILATED)/%/design.cpp $(PRECOMPILED).gch $(VERILATOR_HEADERS)
	$(call say,CXX,$*) $(CXX) $(CXX_OPTIONS) $(CXXFLAGS) -w -include $(PRECOMPILED) -c $< -o $@

define verilate
$(VERILATED)/$2/design.cpp: $(call rtl_beside,$3) testbench/simulators/verilate.sh $(VERILATOR_STAMP) \
    $(call stamp,$(VERILATED)/stamps/$2,$1 $(call rtl_beside,$3))
	$$(call say,VERILATE,$2) testbench/simulators/verilate.sh $$(@D) $2 $(VERILATOR_OPTIONS) $(RTL_PATH) \
	    $(addprefix -G,$(call design_parameters,$1)) $(or $(call rtl_file,$3),$3.v)
endef
$(foreach suite,$(SUITES),$(foreach design,$(DESIGNS_$(suite)), \
    $(eval $(call verilate,$(design),$(call design_name,$(design)),$(call design_module,$(design))))))

verilated_designs = $(foreach design,$(DESIGNS_$1),$(VERILATED)/$(call design_name,$(design))/design.o)

# ---- Icarus

ICARUS_OBJECTS := $(call objects,testbench/simulators/one_clock.c testbench/simulators/icarus.c testbench/simulators/vpi_probes.c)
ICARUS_STAMP := $(call stamp,build/stamps/icarus,$(RTL) $(shell iverilog -V 2>/dev/null | head -n 1))

build/icarus/%.vvp: testbench/suites/%/designs.txt testbench/simulators/icarus_top.awk $(RTL) $(ICARUS_STAMP)
	$(call say,IVERILOG,$*) $(call icarus_top,$<) && $(call icarus_top,$@ $<)
icarus_top = awk -f testbench/simulators/icarus_top.awk $1 >$(@:.vvp=.v) && \
    iverilog -g2005 $(RTL_PATH) -s tb_top -o $@ $(@:.vvp=.v)

# ---- The test programs, and the targets that run them.

WRITER_SOURCES := $(filter c_models/writers/%,$(ALL_C))
HARNESS_OBJECTS := $(call objects,$(wildcard testbench/engine/*.c testbench/suites/runner/*.c) $(WRITER_SOURCES))
HARNESS_LIBS := $(call package_libs,check) $(call package_libs,libpng) -lm
MODEL_ONLY_OBJECTS := $(call objects,$(addprefix testbench/simulators/,none.c no_probes.c one_clock.c))

PROGRAMS := $(OUT)/programs$(if $(filter full,$(WAVES)),-full)
DRIVER := $(OUT)/programs/verify

$(DRIVER): $(call objects,$(filter testbench/suites/runner/jobs/%,$(ALL_C)) c_models/writers/output_file.c) \
    $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK) $(filter %.o %.a,$^) -lm -o $@

# $(call test_programs,NAME,SOURCES,SUITE): a program for each back end, with that suite's designs.
define test_programs
$(addprefix $(PROGRAMS)/$1/,model verilator bench.vpi): $(HARNESS_OBJECTS) $(LIBRARY) $(LINK_STAMP) \
    $(call objects,$2 build/generated/$3/design_table.c)
$(PROGRAMS)/$1/verilator: $(call verilated_designs,$3)
endef

LINK_INPUTS = $(filter %.o,$^) $(filter %.a,$^) $(HARNESS_LIBS)

$(PROGRAMS)/%/model: $(MODEL_ONLY_OBJECTS)
	$(call say,LINK,$@) $(LINK) $(LINK_INPUTS) -o $@

$(PROGRAMS)/%/verilator: $(VERILATOR_OBJECTS)
	$(call say,LINK,$@) $(CXX) $(CFLAGS) $(INSTRUMENT) $(LDFLAGS) $(LINK_INPUTS) $(VERILATOR_LIBS) -o $@

$(PROGRAMS)/%/bench.vpi: $(ICARUS_OBJECTS)
	$(call say,LINK,$@) $(LINK) -shared $(LINK_INPUTS) -o $@

$(PROGRAMS)/%/icarus: $(PROGRAMS)/%/bench.vpi build/icarus/%.vvp
	@printf '#!/bin/sh\nexec vvp -N -M %s -m bench %s "$$@"\n' $(@D) build/icarus/$*.vvp >$@ && chmod +x $@

$(foreach suite,$(SUITES),$(eval $(call test_programs,$(suite),$(filter testbench/suites/$(suite)/%,$(ALL_C)),$(suite))))

# ---- What to run

choose = $(if $(filter-out $3,$($1)),$(error $1=$($1) matches nothing; the choices are: $3),$(or $($1),$2))
CHIPS := $(call choose,CHIP,$(sort $(SUITES)),$(sort $(SUITES)) $(if $(filter signoff%,$(MAKECMDGOALS)),core))
SIMULATORS := $(call choose,SIM,verilator icarus,verilator icarus)
WAVES_CHOSEN := $(call choose,WAVES,,full)
SEED ?= 1

programs_for = $(foreach chip,$(CHIPS),$(addprefix $(PROGRAMS)/$(chip)/,$1))
quoted = '$(subst ','\'',$1)'
RUN_TESTS = $(DRIVER) -j $(JOBS) -t $(call quoted,$(TEST)) -s $(call quoted,$(SEED))

.PHONY: verify view unit unit-run
verify: $(DRIVER) $(call programs_for,$(if $(REPLAY),,model) $(SIMULATORS))
	@mkdir -p waves build/results/verify
	@$(RUN_TESTS) -o build/results/verify -w '$(WAVES_CHOSEN)' -r $(call quoted,$(REPLAY)) $(filter-out $<,$^)
	@echo "Page: waves/index.html    JUnit XML: build/results/verify/junit.xml$(if $(TEST)$(REPLAY),,    Waves: make view CHIP=$(if $(CHIP),$(firstword $(CHIP)),<chip>))"

view:
	$(if $(filter 1,$(words $(CHIP))),,$(error Name one chip with CHIP=; the choices are: $(sort $(SUITES))))
	+@[ -f waves/$(CHIP).vcd ] || $(AGAIN) verify TEST=showcase
	gtkwave waves/$(CHIP).gtkw

# Other rule files add their test programs, and whatever those need, to `unit-run`.
unit:
	+@$(AGAIN) SANITIZE=1 unit-run
unit-run: $(DRIVER) $(call programs_for,model verilator)
	@mkdir -p build/results/unit
	@$(RUN_TESTS) -o build/results/unit -m unit -b $(filter %/model %/verilator,$^)
