# Building the designs that the suites list, for Verilator and for Icarus.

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

build/generated/%/design_table.c: testbench/suites/%/designs.txt testbench/sim/design_table.awk
	$(call say,GEN,$@) awk -f testbench/sim/design_table.awk $< >$@
$(OUT)/obj/build/generated/%.o: C_OPTIONS += $(TESTBENCH_OPTIONS)
-include $(wildcard $(OUT)/obj/build/generated/*/*.d)

# ---- Verilator

VERILATED := build/verilated
VERILATOR_OPTIONS := -Wall --default-language 1364-2005 -O3 --x-assign unique --x-initial unique
VERILATOR_RUNTIME := verilated verilated_threads
VERILATOR_BACK_END := testbench/sim/verilator.cpp
VERILATOR_GLUE := testbench/sim/no_probes.c
ifeq ($(WAVES),full)
VERILATED := build/verilated-full
VERILATOR_OPTIONS += --vpi --public-flat-rw
VERILATOR_RUNTIME += verilated_vpi verilated_dpi
VERILATOR_BACK_END += testbench/sim/verilator_probes.cpp
VERILATOR_GLUE := testbench/sim/vpi_probes.c
else ifeq ($(COVERAGE),1)
VERILATED := build/verilated-coverage
VERILATOR_OPTIONS += --coverage-line
VERILATOR_RUNTIME += verilated_cov
$(VERILATED)/back_end/%.o: CXX_OPTIONS += -DTB_COVERAGE
endif

VERILATOR_INCLUDE := $(shell $(VERILATOR) --getenv VERILATOR_ROOT 2>/dev/null)/include
VPI_OPTIONS := -isystem $(or $(patsubst -I%,%,$(filter -I%,$(shell iverilog-vpi --cflags 2>/dev/null))),$(VERILATOR_INCLUDE)/vltstd)
$(call objects,testbench/sim/icarus.c testbench/sim/vpi_probes.c): C_OPTIONS += $(VPI_OPTIONS)

CXXFLAGS ?= -O2
CXX_OPTIONS = -std=gnu++17 -faligned-new -isystem $(VERILATOR_INCLUDE) \
    -isystem $(VERILATOR_INCLUDE)/vltstd -Itestbench -Ic_models/include
VERILATOR_STAMP := $(call stamp,$(VERILATED)/stamps/tools,$(CXX) $(CXXFLAGS) $(VERILATOR_OPTIONS) \
    $(VERILATOR_INCLUDE) $(shell $(VERILATOR) --version 2>/dev/null; $(CXX) --version 2>/dev/null | head -n 1))
VERILATOR_HEADERS := $(wildcard testbench/sim/*.h) c_models/include/glassbench/glassbench.h

VERILATOR_OBJECTS := $(VERILATOR_RUNTIME:%=$(VERILATED)/runtime/%.o) $(call objects,$(VERILATOR_GLUE)) \
    $(VERILATOR_BACK_END:testbench/sim/%.cpp=$(VERILATED)/back_end/%.o)
# As in Verilator's own makefile. GCC links without libatomic, but Clang does not.
VERILATOR_LIBS := -pthread -latomic

$(VERILATED)/runtime/%.o: $(VERILATOR_STAMP)
	$(call say,CXX,$*.cpp) $(CXX) $(CXX_OPTIONS) $(CXXFLAGS) -w -c $(VERILATOR_INCLUDE)/$*.cpp -o $@

$(VERILATED)/back_end/%.o: testbench/sim/%.cpp $(VERILATOR_HEADERS) $(VERILATOR_STAMP)
	$(call say,CXX,$<) $(CXX) $(CXX_OPTIONS) $(CXXFLAGS) -Wall -Wextra -c $< -o $@

# Parsing verilated.h is most of a small design's compile time.
PRECOMPILED := $(VERILATED)/runtime/precompiled.h
$(PRECOMPILED).gch: $(VERILATOR_STAMP)
	$(call say,CXX,verilated.h) echo '#include <verilated.h>' >$(PRECOMPILED) && \
	    $(CXX) $(CXX_OPTIONS) $(CXXFLAGS) -w -x c++-header $(PRECOMPILED) -o $@

$(VERILATED)/%/design.o: $(VERILATED)/%/design.cpp $(PRECOMPILED).gch $(VERILATOR_HEADERS)
	$(call say,CXX,$*) $(CXX) $(CXX_OPTIONS) $(CXXFLAGS) -w -include $(PRECOMPILED) -c $< -o $@

define verilate
$(VERILATED)/$2/design.cpp: $(call rtl_beside,$3) testbench/sim/verilate.sh $(VERILATOR_STAMP) \
    $(call stamp,$(VERILATED)/stamps/$2,$1 $(call rtl_beside,$3))
	$$(call say,VERILATE,$2) testbench/sim/verilate.sh $$(@D) $2 $(VERILATOR_OPTIONS) $(RTL_PATH) \
	    $(addprefix -G,$(call design_parameters,$1)) $(or $(call rtl_file,$3),$3.v)
endef
$(foreach suite,$(SUITES),$(foreach design,$(DESIGNS_$(suite)), \
    $(eval $(call verilate,$(design),$(call design_name,$(design)),$(call design_module,$(design))))))

verilated_designs = $(foreach design,$(DESIGNS_$1),$(VERILATED)/$(call design_name,$(design))/design.o)

# ---- Icarus

ICARUS_OBJECTS := $(call objects,testbench/sim/icarus.c testbench/sim/vpi_probes.c)
ICARUS_STAMP := $(call stamp,build/stamps/icarus,$(RTL) $(shell iverilog -V 2>/dev/null | head -n 1))

build/icarus/%.vvp: testbench/suites/%/designs.txt testbench/sim/icarus_top.awk $(RTL) $(ICARUS_STAMP)
	$(call say,IVERILOG,$*) awk -f testbench/sim/icarus_top.awk $(RTL) $< >build/icarus/$*.v && \
	    iverilog -g2005 $(RTL_PATH) -s tb_top -o $@ build/icarus/$*.v
