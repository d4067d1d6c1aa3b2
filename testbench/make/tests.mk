# Tests of the project as its users meet it: every script in this folder. CHECK= picks some.

CHECK_SCRIPTS := $(filter-out %/common.sh,$(sort $(wildcard testbench/checks/$(or $(CHECK),*).sh)))

.PHONY: checks
checks: $(CHECK_SCRIPTS:testbench/checks/%.sh=check-%)
	@[ -n "$^" ] && echo "checks: $(words $^) passed, 0 failed"

check-%: testbench/checks/%.sh build
	@mkdir -p build/checks
	@if env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL -u CHIP -u TEST -u SEED -u SIM -u WAVES -u PREFIX -u DESTDIR \
	    sh $< >build/checks/$*.log 2>&1 </dev/null; then echo "  ok   $*"; \
	else tail -n 60 build/checks/$*.log; echo "FAIL $<"; exit 1; fi
