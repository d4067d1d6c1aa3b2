# The tests of the project's own code, and the generated parts of the manual.

# One program holds those of every room but the command.
UNIT_SOURCES := $(filter-out testbench/tests/command/%,$(wildcard testbench/tests/*/*_test.c)) \
    $(wildcard c_models/bindings/*.c)
$(eval $(call test_programs,unit,$(UNIT_SOURCES),a070vw04))
unit-run: $(PROGRAMS)/unit/model $(PROGRAMS)/unit/verilator

# ---- Each chip's showcase, whole, is the traffic for its timing diagram and its drop-in's test.

TRAFFIC_SOURCES = testbench/tests/project/traffic.c $(READER_SOURCES)
TRAFFIC := $(CHIPS:%=build/traffic/waves/%.vcd)
$(foreach suite,$(SUITES),$(eval build/traffic/waves/$(suite).vcd: \
    $(PROGRAMS)/$(suite)/$(if $(DESIGNS_$(suite)),verilator,model)))

# A suite with no showcase leaves an empty file.
build/traffic/waves/%.vcd:
	$(call say,RUN,$@) : >$@ && cd build/traffic && if ../../$< | grep -q '	showcase$$'; then \
	    ../../$< suite=$* test=showcase waves=full >$*.log || { cat $*.log; false; }; fi

REFRESH := $(PROGRAMS)/refresh_docs
$(REFRESH): $(call objects,$(wildcard testbench/tests/docs/refresh/*.c) $(TRAFFIC_SOURCES) \
    c_models/writers/output_file.c) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK) $(filter %.o %.a,$^) $(READER_LIBS) -lm -o $@

.PHONY: docs
docs: $(REFRESH) $(TRAFFIC)
	@$< $(CHIP)

# ---- The project as its users meet it: NAME.sh is a script, and NAME_check.c a file of Check tests.

CHECK_SCRIPTS := $(filter-out %/common.sh,$(wildcard testbench/tests/project/*.sh))
CHECK_SOURCES := $(wildcard testbench/tests/*/*_check.c)
check_name = $(patsubst %_check,%,$(basename $(notdir $1)))
CHECKS := $(sort $(call check_name,$(CHECK_SCRIPTS) $(CHECK_SOURCES)))
CHECKS_CHOSEN := $(or $(filter $(subst *,%,$(or $(CHECK),*)),$(CHECKS)), \
    $(error CHECK=$(CHECK) matches nothing; the choices are: $(CHECKS)))
AS_A_USER := env -u CHECK -u MAKEFLAGS -u MFLAGS -u MAKELEVEL -u CHIP -u TEST -u SEED -u SIM -u WAVES -u PREFIX -u DESTDIR

.PHONY: checks installed-for-checks
checks: $(CHECKS_CHOSEN:%=check-%)
	@echo "checks: $(words $^) passed, 0 failed"

# $(call run_check,COMMAND)
run_check = mkdir -p build/checks && if $(AS_A_USER) $1 >build/checks/$*.log 2>&1 </dev/null; \
    then echo "  ok   $*"; else tail -n 60 build/checks/$*.log; echo "FAIL make checks CHECK=$*"; exit 1; fi

check-%: testbench/tests/project/%.sh build
	@$(call run_check,sh $<)

check-%: $(PROGRAMS)/check_%/model $(DRIVER) installed-for-checks
	@mkdir -p build/results/checks/$*
	@$(call run_check,ONLY_CHIP='$(CHIP)' $(DRIVER) -j 1 -b $(if $(CHECK),-t $(call quoted,$(TEST))) -m 'checks CHECK=$*' -o build/results/checks/$* $<)

installed-for-checks: build
	@mkdir -p build/checks && rm -rf build/checks/prefix && \
	    $(AS_A_USER) make -f testbench/make/build.mk install PREFIX="$(CURDIR)/build/checks/prefix" >build/checks/prefix.log

$(foreach source,$(CHECK_SOURCES),$(eval $(call test_programs,check_$(call check_name,$(source)),$(source) \
    testbench/tests/project/user.c testbench/tests/command/shell.c $(TRAFFIC_SOURCES),$(firstword $(SUITES)))))
$(PROGRAMS)/check_%/model: HARNESS_LIBS += $(COMMAND_LIBS) $(READER_LIBS)
check-every_way check-manual: $(TRAFFIC)
check-g1632_sigrok: build/traffic/waves/g1632.vcd
$(PROGRAMS)/check_every_way/model: $(call objects,testbench/tests/bindings/ways.c)
check-manual: $(REFRESH) build/traffic/waves/ht1632c.vcd
