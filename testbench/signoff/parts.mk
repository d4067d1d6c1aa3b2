# Synthesis, the FuseSoC core files, power-up and soak.

IN_SIGNOFF = mkdir -p $(SIGNOFF) && JOBS=$(JOBS) QUICK=$(QUICK)

signoff-synthesis:
	$(call say,SYNTHESIZE,$(SIGNOFF_SUITES)) $(IN_SIGNOFF) \
	    testbench/signoff/synthesis.sh $(SIGNOFF_SUITES) >$(SIGNOFF)/synthesis.tsv

# ---- FuseSoC

# A core file names its sources without a folder, so it also holds where all RTL is in one.
.PHONY: install-cores
install: install-cores
install-cores: install-library
	install -m 644 rtl/*/*.core "$(DESTDIR)$(DATADIR)/rtl"

VENV := build/venv
INSTALL_FUSESOC = python3 -m venv --clear $(VENV) && $(VENV)/bin/pip install --quiet \
    --disable-pip-version-check -r $< && touch $@
$(VENV)/ready: testbench/signoff/requirements.txt $(call stamp,build/stamps/venv,$(CURDIR))
	@$(if $(filter-out 0,$(NO_INSTALL)),printf 'Install FuseSoC with:\n  %s\n' '$(INSTALL_FUSESOC)' >&2 && false)
	$(call say,PIP,fusesoc) $(INSTALL_FUSESOC)

signoff-fusesoc: $(VENV)/ready
	+@rm -rf $(SIGNOFF)/installed && $(AGAIN) -s install-cores DESTDIR=$(SIGNOFF)/installed
	$(call say,FUSESOC,$(SIGNOFF_CHIPS)) $(IN_SIGNOFF) testbench/signoff/fusesoc.sh $(VENV)/bin/fusesoc \
	    "$(SIGNOFF)/installed$(DATADIR)/rtl" $(SIGNOFF_CHIPS) >$(SIGNOFF)/fusesoc.tsv

# ---- Power-up

UNRESET := testbench/signoff/unreset_counter
$(eval $(call verilate,unreset_counter,unreset_counter,$(UNRESET)))
$(VERILATED)/unreset_counter/design.cpp: $(UNRESET).v
$(PROGRAMS)/control/verilator: $(HARNESS_OBJECTS) $(LIBRARY) $(LINK_STAMP) \
    $(call objects,$(UNRESET)_test.c) $(VERILATED)/unreset_counter/design.o

owed_power-up = $(SIGNOFF_CHIPS) common
signoff-power-up: $(DRIVER) $(PROGRAMS)/control/verilator $(call programs_for,verilator)
	$(call say,RUN,$(CHIPS) from each start) $(IN_SIGNOFF) \
	    testbench/signoff/power_up.sh $^ >$(SIGNOFF)/power-up.tsv

# ---- Soak

export PARALLEL_FLAGS
SOAK_SIMULATORS := $(or $(SIM),verilator)
# $(call soak,SEEDS,FIRST_SEED)
soak = JOBS=$(JOBS) testbench/signoff/soak.sh $(call quoted,$1) $(call quoted,$2) \
    $(call quoted,$(or $(TEST),*random*)) '$(SOAK_SIMULATORS)' $(CHIPS)

.PHONY: soak
soak signoff-soak: $(DRIVER) $(call programs_for,model $(SOAK_SIMULATORS))
soak:
	$(if $(WAVES),$(error A soak run leaves no waves; give WAVES= to the replay line of a seed))
	@$(call soak,$(SEEDS),$(SEED))

# Seeds that no other part uses.
signoff-soak:
	@mkdir -p $(SIGNOFF) && ROWS=$(SIGNOFF)/soak.tsv $(call soak,$(if $(QUICK),1,5),101)
