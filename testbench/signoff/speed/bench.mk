BENCHMARKS += bench-lock-step bench-verify
.PHONY: bench-lock-step bench-verify

$(eval $(call test_programs,bench,testbench/signoff/speed/lock_step.c \
    $(addprefix testbench/suites/a070vw04/,generator_bench.c video.c),a070vw04))

bench-lock-step: $(PROGRAMS)/bench/verilator
	@rm -f build/bench.tsv; $< test=lock_step brief=1 records=build/bench.tsv || \
	    { grep '^case' build/bench.tsv | cut -f 4; false; }

bench-verify:
	@testbench/signoff/speed/verify_time.sh
