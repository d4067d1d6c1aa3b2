# The benchmarks of the lock-step loop, which each suite brings as tests named speed_*.

BENCHMARKS += bench-lock-step bench-verify
.PHONY: bench-lock-step bench-verify

bench-lock-step: $(DRIVER) $(call programs_for,verilator)
	@mkdir -p build/results/bench
	@TB_BENCHMARK=1 $(DRIVER) -j 1 -b -t 'speed_*' -o build/results/bench $(filter-out $<,$^) \
	    >build/results/bench/log || { cat build/results/bench/log; false; }
	@echo "Lock-step, in processor time"
	@awk -F '\t' '$$4 == "speed" { print $$5; missed += /MISSED/ } END { exit missed }' build/results/bench/results.tsv

bench-verify:
	@testbench/signoff/speed/verify_time.sh
