# A user's own design under the command. The texts that go into what it builds are compiled in.

USER_DESIGN_SOURCES := $(wildcard testbench/simulators/user/*.c)
USER_DESIGN_TEXTS := $(patsubst testbench/simulators/%,build/generated/%.inc, \
    $(wildcard testbench/simulators/user/*.in) testbench/simulators/user/loaded.h)

build/generated/user/%.inc: testbench/simulators/user/%
	$(call say,GEN,$@) od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

$(call objects,$(USER_DESIGN_SOURCES)) $(USER_DESIGN_SOURCES:%=build/lint/%.ok): | $(USER_DESIGN_TEXTS)
$(COMMAND): $(call objects,$(USER_DESIGN_SOURCES))

BENCHMARKS += bench-run
.PHONY: bench-run
bench-run: $(COMMAND)
	@testbench/signoff/speed/run_speed.sh "$(abspath $(COMMAND))" $(OUT)/run_speed
