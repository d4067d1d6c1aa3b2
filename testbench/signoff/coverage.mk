# Coverage: the suites again, on Verilator's counters and a library built for gcov.

COUNTED_OBJECTS := $(LIBRARY_SOURCES:%.c=$(COUNTED)/obj/%.o)
owed_coverage = $(SIGNOFF_CHIPS) $(if $(SIGNOFF_CHIP),,common)

# Unoptimised, so that each line has a counter of its own. New code makes old counts unreadable.
$(COUNTED)/obj/%.o: %.c $(C_STAMP) testbench/signoff/coverage.mk | $(FONT_BYTES)
	$(call say,CC,$< for gcov) rm -f $(@:.o=.gcda) && \
	    $(CC) $(C_OPTIONS) $(CPPFLAGS) -O0 --coverage -MMD -MP -c $< -o $@
-include $(COUNTED_OBJECTS:.o=.d)

define counted_programs
$(addprefix $(COUNTED)/$1/,model verilator): $(HARNESS_OBJECTS) $(COUNTED_OBJECTS) $(LINK_STAMP) \
    $(call objects,$2 build/generated/$3/design_table.c)
$(COUNTED)/$1/verilator: $(call verilated_designs,$3)
endef
$(foreach suite,$(SUITES),$(eval $(call counted_programs,$(suite),$(wildcard testbench/suites/$(suite)/*.c),$(suite))))
$(eval $(call counted_programs,unit,$(UNIT_SOURCES),$(firstword $(SUITES))))

$(COUNTED)/%/model: $(MODEL_ONLY_OBJECTS)
	$(call say,LINK,$@) $(LINK) --coverage $(LINK_INPUTS) -o $@

$(COUNTED)/%/verilator: $(VERILATOR_OBJECTS)
	$(call say,LINK,$@) $(CXX) $(LDFLAGS) --coverage $(LINK_INPUTS) $(VERILATOR_LIBS) -o $@

$(COUNTED)/descriptors: $(call objects,testbench/signoff/descriptors.c) $(LIBRARY)
	$(call say,LINK,$@) $(LINK) $^ -lm -o $@

.PHONY: coverage-run
signoff-coverage:
	+@$(AGAIN) COVERAGE=1 coverage-run
coverage-run: $(DRIVER) $(COUNTED)/descriptors $(COUNTED)/unit/model \
    $(foreach suite,$(SIGNOFF_SUITES),$(COUNTED)/$(suite)/model $(COUNTED)/$(suite)/verilator)
	@mkdir -p $(SIGNOFF)
	@JOBS=$(JOBS) testbench/signoff/coverage.sh $(SIGNOFF)/coverage.tsv $(SIGNOFF_SUITES) \
	    $(filter common,$(owed_coverage))
