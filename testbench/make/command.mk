# The glassbench command, its tests and its benchmark.

BINDIR ?= $(PREFIX)/bin
COMMAND := $(OUT)/bin/glassbench
COMMAND_LIBS := $(call package_libs,jansson zlib libzip libpng) -lm
TESTBENCH_OPTIONS += $(call package_flags,jansson) -DCOMMAND_FOLDER='"$(OUT)/bin"'

ZIP_WRITER := testbench/tests/command/recordings/zip_writer.c
COMMAND_SOURCES := $(sort $(wildcard testbench/command/*.c testbench/command/*/*.c) $(WRITER_SOURCES)) \
    c_models/bindings/font_file.c

$(COMMAND): $(call objects,$(COMMAND_SOURCES)) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK) $(filter %.o %.a,$^) $(COMMAND_LIBS) -o $@

.PHONY: install-command bench-command
build: $(COMMAND)
install: install-command

install-command: $(COMMAND)
	install -d "$(DESTDIR)$(BINDIR)"
	install -m 755 $< "$(DESTDIR)$(BINDIR)"

$(eval $(call test_programs,command,$(wildcard testbench/tests/command/*.c) $(ZIP_WRITER) \
    testbench/command/recordings/deglitch.c,$(firstword $(SUITES))))
$(PROGRAMS)/command/model: HARNESS_LIBS += $(COMMAND_LIBS)
unit-run: $(PROGRAMS)/command/model $(COMMAND)

BENCHMARKS += bench-command
$(PROGRAMS)/command_bench: $(call objects,testbench/signoff/speed/command_bench.c \
    testbench/tests/command/panel_fixture.c testbench/tests/command/led_captures.c $(ZIP_WRITER)) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK) $(filter %.o,$^) $(call package_libs,libzip) -o $@

bench-command: $(PROGRAMS)/command_bench $(COMMAND)
	@$< "$(abspath $(COMMAND))" $(OUT)

# ---- The readers' tests, and their fuzzer.

READER_SOURCES := $(wildcard testbench/command/recordings/*.c)
READER_LIBS := $(call package_libs,zlib libzip)
FUZZ_TARGET := testbench/tests/command/recordings/fuzz/read_anything.c
TESTBENCH_OPTIONS += $(call package_flags,zlib libzip)

$(eval $(call test_programs,readers,$(wildcard testbench/tests/command/recordings/*.c) $(FUZZ_TARGET) \
    $(READER_SOURCES),$(firstword $(SUITES))))
$(PROGRAMS)/readers/model: HARNESS_LIBS += $(READER_LIBS)
unit-run: $(PROGRAMS)/readers/model

FUZZ_SECONDS ?= 60
FUZZ_CORPUS := testbench/tests/command/recordings/fuzz/corpus
FUZZ_READERS ?= $(notdir $(wildcard $(FUZZ_CORPUS)/*))

build/fuzz/read_anything: $(FUZZ_TARGET) $(ZIP_WRITER) $(READER_SOURCES) c_models/support/text.c \
    $(wildcard testbench/command/recordings/*.h c_models/support/text.h c_models/include/glassbench/glassbench.h)
	$(call say,CLANG,$@) clang $(C_OPTIONS) $(TESTBENCH_OPTIONS) -O1 -g -fno-sanitize-recover=all \
	    -fsanitize=fuzzer,address,undefined $(filter %.c,$^) $(READER_LIBS) -lm -o $@

# Each reader has its own seeds. An input that breaks one lands among them, where `make unit` plays it.
.PHONY: fuzz
fuzz: build/fuzz/read_anything
	@set -e; for reader in $(FUZZ_READERS); do echo "== $$reader"; mkdir -p build/fuzz/$$reader; \
	    $< -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=10 -verbosity=0 -print_final_stats=1 \
	    -dict=$(FUZZ_CORPUS)/../words.dict -artifact_prefix=$(FUZZ_CORPUS)/$$reader/ \
	    build/fuzz/$$reader $(FUZZ_CORPUS)/$$reader; done

# The test driver writes waves/index.html.
$(DRIVER): $(call objects,$(wildcard c_models/writers/page*.c))
