# The Python package, tested as its users get it: an sdist, a wheel built from that, and an
# environment for each supported cocotb.

PYTHON_OUT := build/python
COCOTB_VERSIONS := 1.9.2 2.1.0
FIRST_COCOTB := $(PYTHON_OUT)/cocotb-$(firstword $(COCOTB_VERSIONS))
PACKAGED := pyproject.toml $(shell find c_models -type f ! -name '*.pyc')
QUIET_PIP := pip install --quiet --disable-pip-version-check

$(PYTHON_OUT)/wheel/ready: $(PACKAGED) $(VENV)/ready $(call stamp,build/stamps/packaged,$(PACKAGED))
	$(call say,WHEEL,glassbench) rm -f $(@D)/* && $(AS_A_USER) $(VENV)/bin/python -m build \
	    --outdir $(@D) . >$(PYTHON_OUT)/wheel.log 2>&1 && touch $@ || { cat $(PYTHON_OUT)/wheel.log; false; }

$(PYTHON_OUT)/cocotb-%/ready: $(VENV)/ready
	$(call say,PIP,cocotb $*) python3 -m venv --clear $(@D) && \
	    $(@D)/bin/$(QUIET_PIP) -c testbench/signoff/requirements.txt cocotb==$* pillow pytest && touch $@

$(PYTHON_OUT)/cocotb-%/installed: $(PYTHON_OUT)/cocotb-%/ready $(PYTHON_OUT)/wheel/ready
	@$(@D)/bin/$(QUIET_PIP) --force-reinstall --no-deps $(PYTHON_OUT)/wheel/*.whl && touch $@

.PHONY: python-tests bench-cocotb
TEST_STAGES += python-tests
python-tests: $(COCOTB_VERSIONS:%=$(PYTHON_OUT)/cocotb-%/installed)
	@$(AS_A_USER) PYTHONDONTWRITEBYTECODE=1 $(FIRST_COCOTB)/bin/pytest -q testbench/tests/python

check-every_way: $(FIRST_COCOTB)/installed

BENCHMARKS += bench-cocotb
bench-cocotb: $(FIRST_COCOTB)/installed
	@$(AS_A_USER) PYTHONDONTWRITEBYTECODE=1 $(FIRST_COCOTB)/bin/python \
	    testbench/tests/python/speed.py $(firstword $(COCOTB_VERSIONS))
