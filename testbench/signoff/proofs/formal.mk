# The proofs: a folder for each design, named after its module.

# Those that signoff requires, and any others that are there.
PROOFS := $(sort rgb_timing_gen g1632_device ht1632c_device \
    $(notdir $(wildcard testbench/suites/*/proofs/*)))
chip_of_module = $(word 2,$(subst /, ,$(call rtl_file,$1)))
CHOSEN_PROOFS = $(foreach proof,$(PROOFS),$(if $(filter $(SIGNOFF_CHIPS),$(call chip_of_module,$(proof))),$(proof)))
owed_proofs = $(foreach proof,$(CHOSEN_PROOFS),$(call chip_of_module,$(proof)))

signoff-proofs:
	$(call say,PROVE,$(or $(strip $(CHOSEN_PROOFS)),nothing: no proof is of this chip)) mkdir -p $(SIGNOFF) && \
	    JOBS=$(JOBS) QUICK=$(QUICK) testbench/signoff/proofs/proofs.sh $(CHOSEN_PROOFS) >$(SIGNOFF)/proofs.tsv
