# The tests of the project's own code.

# One program holds those of every room but the command.
UNIT_SOURCES := $(filter-out testbench/tests/command/%,$(wildcard testbench/tests/*/*_test.c)) \
    $(wildcard c_models/bindings/*.c)
$(eval $(call test_programs,unit,$(UNIT_SOURCES),$(firstword $(SUITES))))
unit-run: $(PROGRAMS)/unit/model

# ---- The project as its users meet it. CHECK= picks some of the scripts.

CHECK_SCRIPTS := $(filter-out %/common.sh,$(sort $(wildcard testbench/tests/project/$(or $(CHECK),*).sh)))

.PHONY: checks
checks: $(CHECK_SCRIPTS:testbench/tests/project/%.sh=check-%)
	@[ -n "$^" ] && echo "checks: $(words $^) passed, 0 failed"

check-%: testbench/tests/project/%.sh build
	@mkdir -p build/checks
	@if env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL -u CHIP -u TEST -u SEED -u SIM -u WAVES -u PREFIX -u DESTDIR \
	    sh $< >build/checks/$*.log 2>&1 </dev/null; then echo "  ok   $*"; \
	else tail -n 60 build/checks/$*.log; echo "FAIL $<"; exit 1; fi
