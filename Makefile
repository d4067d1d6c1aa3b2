# The front door. Each target first installs the packages that it lacks, then runs the rules in
# testbench/make/build.mk on every core.

define HELP
make verify      compare the RTL with the models, and leave waves/<chip>.vcd and .png
                   CHIP=<chip>  TEST=<name or pattern>  SEED=<n>  SIM=verilator|icarus
                   WAVES=full  REPLAY=<file>
make view        open a chip's waves in GTKWave: CHIP=<chip>
make test        linters, unit tests under sanitizers, verify, the examples and the install test
make lint        the linters and the type check alone
make unit        the C tests under ASan and UBSan alone: TEST=  SEED=
make checks      the tests of the front door alone, after make verify: CHECK=<script>
make signoff     measure how far the verification can be trusted: CHIP=<chip>  QUICK=1
                   PART=mutation|models|sabotage|coverage|proofs|synthesis|netlist|fusesoc|power-up|soak
                   SURVIVORS=1 reruns only the mutants of the models that last survived
                   RECORD=1 rewrites the figures on the sign-off page
make soak        run the random tests on many seeds, and resume: SEEDS=<n>  SEED=<the first>
                   CHIP=  TEST=  SIM=icarus  PARALLEL_FLAGS='--sshlogin ...'
make format      format the C and C++
make docs        refresh the generated tables and timing diagrams of the manual: CHIP=<chip>
make bench       measure speed and memory
make fuzz        fuzz the readers of recordings: FUZZ_SECONDS=60
make lib         build libglassbench alone, which needs only a C compiler
make build       build the library and the glassbench command
make install     install them, the headers and the RTL: PREFIX=/usr/local  DESTDIR=
make dist        make a source tarball in build/
make clean       remove build/ and the generated waves

NO_INSTALL=1 prints the command that installs missing packages, and stops.
endef
export HELP

# The groups of testbench/make/packages.sh that each target needs.
SIMULATORS = $(or $(filter verilator icarus,$(SIM)),verilator icarus)
needs_verify = harness $(SIMULATORS)
needs_view = $(needs_verify) gtkwave
needs_lint = harness command verilator icarus lint
needs_unit = harness command verilator converters
needs_test = $(needs_lint) converters gtkwave display cmake signoff soak ghdl
needs_bench = $(needs_unit) icarus
needs_fuzz = command fuzzer
needs_signoff = harness command verilator icarus signoff soak
needs_soak = harness $(or $(filter verilator icarus,$(SIM)),verilator) soak
needs_lib = compiler
needs_build = command
needs_install = command
needs_dist = compiler

needs_checks = $(needs_test)
needs_format = lint
needs_docs = harness command verilator

TARGETS = verify view test lint format docs unit checks signoff soak bench fuzz lib build install dist
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

.PHONY: help clean $(TARGETS)
.NOTPARALLEL:

help:
	@echo "$$HELP"

$(TARGETS):
	@NO_INSTALL='$(NO_INSTALL)' testbench/make/packages.sh $(needs_$@)
	@$(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS)) \
	    -f testbench/make/build.mk JOBS=$(JOBS) $@

clean:
	rm -rf build waves/*.vcd waves/*.png waves/*.gtkw waves/*.part waves/*.replay
