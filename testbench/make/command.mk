# The glassbench command, its tests and its benchmark.

BINDIR ?= $(PREFIX)/bin
COMMAND := $(OUT)/bin/glassbench
COMMAND_LIBS := $(call package_libs,jansson zlib libpng) -lm
TESTBENCH_OPTIONS += $(call package_flags,jansson) -DCOMMAND_FOLDER='"$(OUT)/bin"'

COMMAND_SOURCES := $(sort $(wildcard testbench/cli/*.c testbench/waveio/*.c) $(WRITER_SOURCES)) \
    c_models/bindings/font_file.c

$(COMMAND): $(call objects,$(COMMAND_SOURCES)) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK) $(filter %.o %.a,$^) $(COMMAND_LIBS) -o $@

.PHONY: install-command bench-command
build: $(COMMAND)
install: install-command

install-command: $(COMMAND)
	install -d "$(DESTDIR)$(BINDIR)"
	install -m 755 $< "$(DESTDIR)$(BINDIR)"

$(eval $(call test_programs,command,$(wildcard testbench/cli/tests/*.c) testbench/cli/deglitch.c,$(firstword $(SUITES))))
$(PROGRAMS)/command/model: HARNESS_LIBS += $(COMMAND_LIBS)
$(OUT)/obj/testbench/cli/tests/%.o: WARNINGS := -Wall
unit-run: $(PROGRAMS)/command/model $(COMMAND)

BENCHMARKS += bench-command
$(PROGRAMS)/command_bench: $(call objects,testbench/cli/bench/command_bench.c \
    testbench/cli/tests/panel_fixture.c) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK) $(filter %.o,$^) -o $@

bench-command: $(PROGRAMS)/command_bench $(COMMAND)
	@$< "$(abspath $(COMMAND))" $(OUT)
