# The linters and the type check. A mark in build/lint says that a file passed as it now is.

LINTED_C := $(ALL_C) $(shell find docs -name '*.c' 2>/dev/null)
FORMATTED := $(LINTED_C) $(shell find c_models testbench docs -name '*.h' -o -name '*.cpp' 2>/dev/null)
SHELL_SCRIPTS := $(wildcard .ci/run) $(shell find c_models testbench docs -name '*.sh' 2>/dev/null)
PYTHON_FILES := $(shell find c_models testbench docs -name '*.py' 2>/dev/null)
LINT_STAMP := $(call stamp,build/stamps/lint,$(shell clang-tidy --version 2>/dev/null)) .clang-tidy $(C_STAMP)
LINT_OPTIONS = $(C_OPTIONS) $(TESTBENCH_OPTIONS) $(VPI_OPTIONS) $(call package_flags,jansson)

is_test = $(or $(filter testbench/suites/% %_test.c,$1),$(findstring /tests/,$1))

VENV := build/venv
FILL_VENV = python3 -m venv --clear $(VENV) && $(VENV)/bin/pip install --quiet \
    --disable-pip-version-check -r $< && touch $@
$(VENV)/ready: testbench/signoff/requirements.txt $(call stamp,build/stamps/venv,$(CURDIR))
	@$(if $(filter-out 0,$(NO_INSTALL)),printf 'Install the Python tools with:\n  %s\n' '$(FILL_VENV)' >&2 && false)
	$(call say,PIP,$<) $(FILL_VENV)

.PHONY: lint lint-python format
lint: lint-python $(LINTED_C:%=build/lint/%.ok) $(RTL:%=build/lint/%.ok) $(SUITES:%=build/lint/%.guards.ok) \
    $(patsubst %,build/lint/%.ok,$(wildcard testbench/simulators/*.cpp))
	awk -f testbench/make/floor_plan.awk testbench/make/floor_plan.txt $(FORMATTED)
	clang-format --dry-run --Werror $(FORMATTED)
	shellcheck -x $(SHELL_SCRIPTS)
lint-python: $(VENV)/ready
	$(VENV)/bin/ruff check --quiet $(PYTHON_FILES)
	$(VENV)/bin/ruff format --quiet --diff $(PYTHON_FILES)
	$(VENV)/bin/mypy --no-error-summary
.SILENT: lint lint-python

format: $(VENV)/ready
	@clang-format -i $(FORMATTED) && $(VENV)/bin/ruff format --quiet $(PYTHON_FILES)

# The type check optimises, since several of GCC's warnings come from that analysis.
build/lint/%.c.ok: %.c $(LINT_STAMP) | $(FONT_BYTES)
	$(call say,LINT,$<) $(CC) $(LINT_OPTIONS) -MMD -MP -MT $@ -MF $@.d \
	    $(if $(call is_test,$<),-E,-O2 $(WARNINGS) -Werror -S) $< -o /dev/null && \
	    $(call tidy,$(LINT_OPTIONS))

build/lint/%.cpp.ok: %.cpp $(LINT_STAMP) $(VERILATOR_HEADERS)
	$(call say,LINT,$<) $(CXX) $(CXX_OPTIONS) $(WARNINGS) -Werror -fsyntax-only $< && \
	    $(call tidy,$(CXX_OPTIONS))

# With its default of 225000 nodes a function, the analyzer alone outlasts the rest of `make test`.
ANALYZER := -Xclang -analyzer-config -Xclang max-nodes=15000
tidy = { clang-tidy --quiet $< -- $1 $(ANALYZER) >$@.log 2>&1 || { cat $@.log; false; }; } && touch $@

-include $(LINTED_C:%=build/lint/%.ok.d)

build/lint/rtl/%.v.ok: $(RTL) testbench/make/lint_rtl.sh
	$(call say,LINT,rtl/$*.v) testbench/make/lint_rtl.sh rtl/$*.v && touch $@

build/lint/%.guards.ok: $(wildcard testbench/suites/*/bad_parameters.txt) $(RTL) testbench/make/check_guards.sh
	$(call say,GUARDS,$*) testbench/make/check_guards.sh testbench/suites/$*/bad_parameters.txt && touch $@
