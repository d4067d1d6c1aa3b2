# make signoff and make soak. The package beside this file does the work, and comes back here for
# the programs that it needs.

PYTHON = PYTHONPATH=testbench MAKE='$(MAKE)' JOBS=$(JOBS) PYTHONDONTWRITEBYTECODE=1 PYTHONUNBUFFERED=1

.PHONY: signoff soak signoff-tests quick-signoff
signoff soak:
	+@$(PYTHON) python3 -m signoff $@

TEST_STAGES += signoff-tests quick-signoff
signoff-tests: $(VENV)/ready
	@env -u MAKEFLAGS -u MAKELEVEL -u CHIP -u TEST -u SEED -u SIM -u WAVES $(PYTHON) \
	    $(VENV)/bin/pytest -q testbench/tests/signoff
quick-signoff:
	+@$(AGAIN) signoff QUICK=1

# A core file names its sources without a folder, so it also holds where all RTL is in one.
.PHONY: install-cores
install: install-cores
install-cores: install-library
	install -m 644 rtl/*/*.core "$(DESTDIR)$(DATADIR)/rtl"

suite_objects = $(HARNESS_OBJECTS) $(LINK_STAMP) \
    $(call objects,$(or $2,$(filter testbench/suites/$1/%,$(ALL_C))) build/generated/$1/design_table.c)
LINK_VERILATED = $(CXX) $(CFLAGS) $(INSTRUMENT) $(LDFLAGS) $(LINK_INPUTS) $(VERILATOR_LIBS) -o $@

# ---- Mutation. MUTATED has a word for each netlist: its folder, a colon and its chip.

NETLIST_OPTIONS := -Wno-fatal -Wno-lint -Wno-style -Wno-UNOPTFLAT -O3 --x-assign unique \
    --x-initial unique -Itestbench/signoff/mutation

define mutated_program
$1/verilated/design.cpp: $1/netlist/version testbench/simulators/verilate.sh $(VERILATOR_STAMP)
	$$(call say,VERILATE,mutants of $(notdir $1)) testbench/simulators/verilate.sh $$(@D) $(notdir $1) \
	    $(NETLIST_OPTIONS) $1/netlist/mutated.v
$1/verilated/design.o: $1/verilated/design.cpp $(PRECOMPILED).gch $(VERILATOR_HEADERS)
	$$(call say,CXX,mutants of $(notdir $1)) $(CXX) $(CXX_OPTIONS) $(CXXFLAGS) -w -include $(PRECOMPILED) -c $$< -o $$@
$1/program: $1/verilated/design.o $(call suite_objects,$2) $(VERILATOR_OBJECTS) $(LIBRARY) \
    $(filter-out $(VERILATED)/$(notdir $1)/%,$(call verilated_designs,$2)) \
    $(call objects,testbench/signoff/mutation/select.c)
	$$(call say,LINK,$$@) $$(LINK_VERILATED)
endef
$(foreach pair,$(MUTATED),$(eval $(call mutated_program,$(firstword $(subst :, ,$(pair))),$(lastword $(subst :, ,$(pair))))))

# ---- Coverage

COUNTED := build/coverage
COUNTED_OBJECTS := $(LIBRARY_SOURCES:%.c=$(COUNTED)/obj/%.o)

# Unoptimised, so that each line has a counter of its own. New code makes old counts unreadable.
$(COUNTED)/obj/%.o: %.c $(C_STAMP) testbench/signoff/signoff.mk | $(FONT_BYTES)
	$(call say,CC,$< for gcov) rm -f $(@:.o=.gcda) && \
	    $(CC) $(C_OPTIONS) $(CPPFLAGS) -fvisibility=default -O0 --coverage -MMD -MP -c $< -o $@
-include $(COUNTED_OBJECTS:.o=.d)

$(foreach suite,$(SUITES),$(eval $(COUNTED)/$(suite)/model: $(call suite_objects,$(suite))) \
    $(eval $(COUNTED)/$(suite)/verilator: $(call suite_objects,$(suite)) $(call verilated_designs,$(suite))))
$(COUNTED)/unit/model: $(call suite_objects,$(firstword $(SUITES)),$(UNIT_SOURCES))

$(COUNTED)/%/model: $(COUNTED_OBJECTS) $(MODEL_ONLY_OBJECTS)
	$(call say,LINK,$@) $(LINK) --coverage $(LINK_INPUTS) -o $@
$(COUNTED)/%/verilator: $(COUNTED_OBJECTS) $(VERILATOR_OBJECTS)
	$(call say,LINK,$@) $(LINK_VERILATED) --coverage
$(COUNTED)/descriptors: $(call objects,testbench/signoff/coverage/descriptors.c) $(LIBRARY)
	$(call say,LINK,$@) $(LINK) $^ -lm -o $@

# ---- Mutants of the models. These programs load the library, so a mutant needs no new program.

MODELS := build/models
# An index out of bounds traps, as under `make unit`. What the compiler knows to be undefined is no mutant.
MODEL_COMPILE := $(CC) $(C_OPTIONS) $(CPPFLAGS) -O1 -fvisibility=default -fno-semantic-interposition \
    -fsanitize=bounds -fsanitize-undefined-trap-on-error -Werror=return-type -Werror=uninitialized \
    -Werror=implicit-function-declaration -Werror=int-conversion
MODEL_LINK := $(CC) $(LDFLAGS) -shared -Wl,-Bsymbolic,-soname,libmodels.so
MODEL_OBJECTS := $(LIBRARY_SOURCES:%.c=$(MODELS)/obj/%.o)
LOADED := $(MODELS)/plain/libmodels.so

$(MODELS)/commands: $(C_STAMP) $(LINK_STAMP) $(LOADED)
	@printf '%s\n' $(call quoted,$(MODEL_COMPILE)) $(call quoted,$(MODEL_LINK)) >$@
$(MODELS)/obj/%.o: %.c $(C_STAMP) testbench/signoff/signoff.mk | $(FONT_BYTES)
	$(call say,CC,$< to mutate) $(MODEL_COMPILE) -MMD -MP -c $< -o $@
-include $(MODEL_OBJECTS:.o=.d)

$(LOADED): $(MODEL_OBJECTS) $(LINK_STAMP)
	$(call say,LINK,$@) $(MODEL_LINK) $(MODEL_OBJECTS) -lm -o $@
$(MODELS)/counted/libmodels.so: $(COUNTED_OBJECTS) $(LINK_STAMP)
	$(call say,LINK,$@) $(MODEL_LINK) --coverage $(COUNTED_OBJECTS) -lm -o $@

$(foreach suite,$(SUITES),$(eval $(MODELS)/$(suite)/model: $(call suite_objects,$(suite))) \
    $(eval $(MODELS)/$(suite)/verilator: $(call suite_objects,$(suite)) $(call verilated_designs,$(suite))))
# The manual's tables are made from the descriptors, so they are no check on a limit.
$(MODELS)/unit/model: $(call suite_objects,$(firstword $(SUITES)),$(filter-out testbench/tests/docs/%,$(UNIT_SOURCES)))

$(MODELS)/%/model: $(MODEL_ONLY_OBJECTS) $(LOADED)
	$(call say,LINK,$@) $(LINK) $(LINK_INPUTS) $(LOADED) -o $@
$(MODELS)/%/verilator: $(VERILATOR_OBJECTS) $(LOADED)
	$(call say,LINK,$@) $(LINK_VERILATED) $(LOADED)

# ---- The control of the power-up runs

UNRESET := testbench/signoff/power_up/unreset_counter
$(eval $(call verilate,unreset_counter,unreset_counter,$(UNRESET)))
$(VERILATED)/unreset_counter/design.cpp: $(UNRESET).v
$(PROGRAMS)/control/verilator: $(HARNESS_OBJECTS) $(LIBRARY) $(LINK_STAMP) \
    $(call objects,$(UNRESET)_test.c) $(VERILATED)/unreset_counter/design.o
