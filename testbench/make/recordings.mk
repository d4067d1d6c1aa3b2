# The readers' tests, and their fuzzer.

READER_SOURCES := $(filter-out $(WRITER_SOURCES),$(wildcard testbench/waveio/*.c))
READER_LIBS := $(call package_libs,zlib)
FUZZ_TARGET := testbench/waveio/fuzz/read_anything.c
TESTBENCH_OPTIONS += $(call package_flags,zlib)

$(eval $(call test_programs,readers,$(wildcard testbench/waveio/tests/*.c) $(FUZZ_TARGET) \
    $(READER_SOURCES),$(firstword $(SUITES))))
$(PROGRAMS)/readers/model: HARNESS_LIBS += $(READER_LIBS)
$(OUT)/obj/testbench/waveio/tests/%.o: WARNINGS := -Wall
unit-run: $(PROGRAMS)/readers/model

FUZZ_SECONDS ?= 60

build/fuzz/read_anything: $(FUZZ_TARGET) $(READER_SOURCES) c_models/core/text.c \
    $(wildcard testbench/waveio/*.h c_models/core/text.h c_models/include/glassbench/glassbench.h)
	$(call say,CLANG,$@) clang $(C_OPTIONS) $(TESTBENCH_OPTIONS) -O1 -g -fno-sanitize-recover=all \
	    -fsanitize=fuzzer,address,undefined $(filter %.c,$^) $(READER_LIBS) -lm -o $@

# An input that breaks a reader lands in the tracked corpus, which `make unit` plays.
.PHONY: fuzz
fuzz: build/fuzz/read_anything
	@mkdir -p build/fuzz/corpus
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=10 -verbosity=0 -print_final_stats=1 \
	    -dict=testbench/waveio/fuzz/words.dict -artifact_prefix=testbench/waveio/fuzz/corpus/ \
	    build/fuzz/corpus testbench/waveio/fuzz/corpus
