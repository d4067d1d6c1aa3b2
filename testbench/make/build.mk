# What all the rules share. Run it through the top Makefile, which installs the tools first.

MAKEFLAGS += --no-builtin-rules
.DELETE_ON_ERROR:
.SECONDARY:

# Each set of flags has its own folder, so that switching between them rebuilds nothing.
ifeq ($(SANITIZE),1)
OUT := build/sanitize
INSTRUMENT := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
else
OUT := build
endif

# Vector loads of levels just stored as words stall the processor, twice in every clock. So only the
# files that work on many clocks at a time are vectorised.
CFLAGS ?= -O2 -g -fno-tree-vectorize
$(OUT)/obj/%/blocks.o $(OUT)/obj/%/clocks.o $(OUT)/obj/%_stream.o: VECTORISE := -O3 -ftree-vectorize -fno-tree-slp-vectorize
WARNINGS := -Wall -Wextra -Wconversion
C_OPTIONS = -std=c11 -fPIC -fvisibility=hidden -Ic_models/include -Ic_models -Ibuild/generated
POSIX_OPTIONS := -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700
TESTBENCH_OPTIONS = $(POSIX_OPTIONS) -Itestbench
LINK = $(CC) $(CFLAGS) $(INSTRUMENT) $(LDFLAGS)

# $(call say,VERB,WHAT) starts a recipe line. V=1 shows the commands instead.
say = $(if $(V),,@echo '  $1 $2' && )mkdir -p $(@D) &&

# $(call stamp,FILE,TEXT) names a file that is rewritten only when TEXT changes. Flags, tool
# versions and lists of sources go into stamps, so that a build never goes stale.
same = $(and $(findstring x$1,x$2),$(findstring x$2,x$1))
stamp = $(if $(call same,$(strip $(file <$1)),$(strip $2)),,$(shell mkdir -p $(dir $1))$(file >$1,$(strip $2)))$1

objects = $(patsubst %.c,$(OUT)/obj/%.o,$1)
package_flags = $(shell pkg-config --cflags $1 2>/dev/null | sed 's/-I/-isystem /g')
package_libs = $(shell pkg-config --libs $1 2>/dev/null)

ALL_C := $(shell find c_models testbench -name '*.c' | sort)
RULE_FILES := $(addprefix testbench/make/,library.mk suites.mk command.mk tests.mk lint.mk) \
    testbench/signoff/signoff.mk testbench/signoff/speed/bench.mk
RULE_FILES += $(filter-out $(RULE_FILES) %/build.mk,$(sort $(wildcard testbench/make/*.mk)))

C_STAMP := $(call stamp,$(OUT)/stamps/c,$(CC) $(CPPFLAGS) $(CFLAGS) $(INSTRUMENT) \
    $(shell $(CC) --version | head -n 1))
LINK_STAMP := $(call stamp,$(OUT)/stamps/link,$(LDFLAGS) $(ALL_C)) $(RULE_FILES)

TESTBENCH_OPTIONS += $(call package_flags,libpng) $(call package_flags,check)
$(OUT)/obj/testbench/%.o: C_OPTIONS += $(TESTBENCH_OPTIONS)
$(OUT)/obj/c_models/writers/%.o $(OUT)/obj/c_models/bindings/%.o: C_OPTIONS += $(POSIX_OPTIONS) \
    $(call package_flags,libpng)
$(OUT)/obj/testbench/suites/%.o $(OUT)/obj/testbench/tests/%.o: WARNINGS := -Wall

COMPILE = $(CC) $(C_OPTIONS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(VECTORISE) $(INSTRUMENT) -MMD -MP
$(OUT)/obj/%.o: %.c $(C_STAMP) testbench/make/build.mk
	$(call say,CC,$<) $(COMPILE) -c $< -o $@

-include $(patsubst %.c,$(OUT)/obj/%.d,$(ALL_C))

# Other rule files add their own prerequisites to these, and their targets to the two lists.
.PHONY: build install test bench
TEST_STAGES := lint unit verify checks
BENCHMARKS :=

include $(RULE_FILES)

# One at a time: a stage's output stays together, and a benchmark has the machine to itself.
AGAIN = $(MAKE) -f testbench/make/build.mk
test:
	+@set -e; for stage in $(TEST_STAGES); do echo "== $$stage"; $(AGAIN) $$stage; done
bench:
	+@failed=0; for one in $(BENCHMARKS); do $(AGAIN) $$one || failed=1; done; exit $$failed
