# The test programs, and the targets that run them.

WRITER_SOURCES := $(filter c_models/writers/%,$(ALL_C)) testbench/waveio/save_file.c
HARNESS_OBJECTS := $(call objects,$(filter testbench/harness/%,$(ALL_C)) $(WRITER_SOURCES))
HARNESS_LIBS := $(call package_libs,check) $(call package_libs,libpng) -lm
MODEL_ONLY_OBJECTS := $(call objects,testbench/sim/none.c testbench/sim/no_probes.c)

PROGRAMS := $(OUT)/programs$(if $(filter full,$(WAVES)),-full)
DRIVER := $(OUT)/programs/verify

$(DRIVER): $(call objects,$(filter testbench/verify/%,$(ALL_C)) c_models/writers/output_file.c) \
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
$(eval $(call test_programs,unit,$(filter testbench/unit/%,$(ALL_C)),$(firstword $(SUITES))))

# ---- What to run

choose = $(if $(filter-out $3,$($1)),$(error $1=$($1) matches nothing; the choices are: $3),$(or $($1),$2))
CHIPS := $(call choose,CHIP,$(sort $(SUITES)),$(sort $(SUITES)))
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
	@echo "JUnit XML: build/results/verify/junit.xml$(if $(TEST)$(REPLAY),,    Waves: make view CHIP=$(if $(CHIP),$(firstword $(CHIP)),<chip>))"

view:
	$(if $(filter 1,$(words $(CHIP))),,$(error Name one chip with CHIP=; the choices are: $(sort $(SUITES))))
	+@[ -f waves/$(CHIP).vcd ] || $(AGAIN) verify TEST=showcase
	gtkwave waves/$(CHIP).gtkw

# Other rule files add their test programs, and whatever those need, to `unit-run`.
unit:
	+@$(AGAIN) SANITIZE=1 unit-run
unit-run: $(DRIVER) $(PROGRAMS)/unit/model $(call programs_for,model verilator)
	@mkdir -p build/results/unit
	@$(RUN_TESTS) -o build/results/unit -m unit -b $(filter %/model %/verilator,$^)
