# make signoff. Each part is a target signoff-<part> that writes build/signoff/<part>.tsv, with rows
# of chip, part, subject, figure, bar, and pass or FAIL. docs/internals/signoff.md has the method.

SIGNOFF := build/signoff
COUNTED := build/coverage
ALL_PARTS := mutation coverage proofs synthesis fusesoc power-up soak
PARTS := $(call choose,PART,$(ALL_PARTS),$(ALL_PARTS))

# From the RTL, so that a chip that has lost its suite is missed rather than left out.
RTL_CHIPS := $(filter-out common,$(sort $(notdir $(patsubst %/,%,$(dir $(RTL))))))
QUICK_CHOSEN := $(call choose,QUICK,,1)
SIGNOFF_CHIP := $(or $(CHIP),$(if $(QUICK),a070vw04))
SIGNOFF_CHIPS := $(or $(SIGNOFF_CHIP),$(RTL_CHIPS))
SIGNOFF_SUITES := $(filter $(SUITES),$(SIGNOFF_CHIPS))

# Who must have a row in a part: every chip, unless the part sets owed_<part>.
owed = $(if $(filter undefined,$(origin owed_$1)),$(SIGNOFF_CHIPS),$(owed_$1))
OWED_ROWS = $(foreach part,$(PARTS),$(addprefix $(part):,$(call owed,$(part))))
WHOLE_SIGNOFF := $(if $(SIGNOFF_CHIP)$(PART)$(DESIGN),,docs/internals/signoff.md)

.PHONY: signoff $(ALL_PARTS:%=signoff-%)
signoff:
	@mkdir -p $(SIGNOFF) && rm -f $(PARTS:%=$(SIGNOFF)/%.tsv) $(SIGNOFF)/table.md
	+@for part in $(PARTS); do echo "== $$part"; \
	    $(AGAIN) signoff-$$part CHIP='$(SIGNOFF_CHIP)' TEST= SIM= WAVES= REPLAY= || \
	    grep -qs 'FAIL$$' $(SIGNOFF)/$$part.tsv || \
	    printf 'all\t%s\tthe run\tbroke off; see above\tfinishes\tFAIL\n' $$part >>$(SIGNOFF)/$$part.tsv; \
	done
	@testbench/signoff/table.sh $(SIGNOFF) '$(PARTS)' '$(OWED_ROWS)' $(WHOLE_SIGNOFF)

.PHONY: quick-signoff
TEST_STAGES += quick-signoff
quick-signoff:
	+@$(AGAIN) signoff QUICK=1
