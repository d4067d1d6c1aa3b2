# The mutation part of `make signoff`; docs/internals/signoff.md has the method. DESIGN= picks designs or
# modules, and QUICK=1 judges a few mutants of the first design.

MUTATION := build/mutation$(if $(QUICK),-quick)
MUTANTS_COUNTED := $(if $(QUICK),20,200)
MUTANTS_DRAWN := $(if $(QUICK),40,320)
JUDGE := $(OUT)/programs/judge

# A target is one word: name:module:chip:how many share the module:PARAMETER=value...
MUTATION_TARGETS := $(shell awk -f testbench/signoff/mutation/targets.awk $(CHIPS:%=testbench/suites/%/designs.txt))
target_chip = $(word 3,$(subst :, ,$1))
target_parameters = $(wordlist 5,99,$(subst :, ,$1))
target_share = $$((($2 - 1) / $(word 4,$(subst :, ,$1)) + 1))
target_names = $(call design_name,$1) $(call design_module,$1)
MARKED_BY_MISTAKE := $(patsubst unknown:%,%,$(filter unknown:%,$(MUTATION_TARGETS)))
MUTATION_TARGETS := $(filter-out unknown:%,$(MUTATION_TARGETS))

MUTATED := $(strip $(foreach target,$(MUTATION_TARGETS), \
    $(if $(DESIGN),$(if $(filter $(DESIGN),$(call target_names,$(target))),$(target)),$(target))))
MUTATED := $(if $(QUICK),$(firstword $(MUTATED)),$(MUTATED))
ifneq ($(DESIGN),)
owed_mutation := $(sort $(foreach target,$(MUTATED),$(call target_chip,$(target))))
endif

NETLIST_TOOLS := $(addprefix testbench/signoff/mutation/,netlist.sh buffer.v miter.sh miter.awk)
NETLIST_OPTIONS := -Wno-fatal -Wno-lint -Wno-style -Wno-UNOPTFLAT -O3 --x-assign unique \
    --x-initial unique -Itestbench/signoff/mutation
export ABC := $(or $(shell command -v yosys-abc),berkeley-abc)
YOSYS_VERSION := $(shell yosys -V 2>/dev/null)

$(JUDGE): $(call objects,testbench/signoff/mutation/main.c testbench/signoff/mutation/processes.c) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK) $(filter %.o,$^) -o $@

# A plain run of the suite tells which cases use which design.
$(MUTATION)/%.survey/cases.txt: $(PROGRAMS)/%/verilator $(DRIVER) $(call stamp,build/stamps/seed,$(SEED))
	$(call say,SURVEY,$*) { $(DRIVER) -j 1 -b -s $(call quoted,$(SEED)) -o $(@D) $< >$(@D)/log || \
	    { cat $(@D)/log; false; }; } && \
	    awk -F '\t' '$$4 == "design" { print $$5, $$3, $$6 }' $(@D)/results.tsv | sort -u >$@

$(MUTATION)/%/mutants.tsv: testbench/signoff/mutation/describe.awk $(MUTATION)/%/mutations.txt
	@awk -f $< $(@D)/design.il $(@D)/mutations.txt >$@

$(MUTATION)/%/design.o: $(MUTATION)/%/design.cpp $(PRECOMPILED).gch $(VERILATOR_HEADERS)
	$(call say,CXX,mutants of $(*D)) $(CXX) $(CXX_OPTIONS) $(CXXFLAGS) -w -include $(PRECOMPILED) -c $< -o $@

# $(call mutate,TARGET,DESIGN,MODULE,CHIP)
define mutate
$(MUTATION)/$2/netlist/mutations.txt: $(call rtl_beside,$3) $(NETLIST_TOOLS) \
    $(call stamp,$(MUTATION)/stamps/$2,$1 $(MUTANTS_DRAWN) $(YOSYS_VERSION))
	$$(call say,MUTATE,$2) testbench/signoff/mutation/netlist.sh $$(@D) $(call rtl_file,$3) \
	    $$(call target_share,$1,$(MUTANTS_DRAWN)) $(call target_parameters,$1)

$(MUTATION)/$2/verilated/design.cpp: $(MUTATION)/$2/netlist/mutations.txt \
    testbench/signoff/mutation/select.vh testbench/simulators/verilate.sh $(VERILATOR_STAMP)
	$$(call say,VERILATE,mutants of $2) testbench/simulators/verilate.sh $$(@D) $2 $(NETLIST_OPTIONS) $$(<D)/$3.v

$(MUTATION)/$2/program: $(MUTATION)/$2/verilated/design.o $(HARNESS_OBJECTS) $(VERILATOR_OBJECTS) \
    $(filter-out $(VERILATED)/$2/%,$(call verilated_designs,$4)) $(LIBRARY) $(LINK_STAMP) \
    $(call objects,$(filter testbench/suites/$4/%,$(ALL_C)) build/generated/$4/design_table.c \
    testbench/signoff/mutation/select.c)
	$$(call say,LINK,$$@) $(CXX) $(CFLAGS) $(INSTRUMENT) $(LDFLAGS) $$(LINK_INPUTS) $$(VERILATOR_LIBS) -o $$@

$(MUTATION)/$2/verdicts.tsv: $(MUTATION)/$2/program $(MUTATION)/$4.survey/cases.txt $(JUDGE) \
    $(MUTATION)/$2/netlist/mutants.tsv testbench/signoff/mutation/prove.sh
	@cat $$@ $$@.part >$$(@D)/hints.tsv 2>/dev/null || true
	$$(call say,JUDGE,mutants of $2) sed -n 's/^$2 //p' $(MUTATION)/$4.survey/cases.txt | \
	    $(JUDGE) $4 $2 $(call quoted,$(SEED)) $$< $$(@D)/netlist \
	    $$(call target_share,$1,$(MUTANTS_COUNTED)) $$(@D)/hints.tsv >$$@.part && \
	    mv $$@.part $$@
endef
$(foreach target,$(MUTATED),$(eval $(call mutate,$(target),$(call design_name,$(target)),$(call \
    design_module,$(target)),$(call target_chip,$(target)))))

target_verdicts = $(MUTATION)/$(call design_name,$1)/verdicts.tsv

.PHONY: signoff-mutation
signoff-mutation: $(foreach target,$(MUTATED),$(call target_verdicts,$(target)))
	$(if $(MARKED_BY_MISTAKE),$(error "# mutate:" names no device or host: $(MARKED_BY_MISTAKE)))
	$(if $(MUTATED),,$(error DESIGN=$(DESIGN) matches nothing; the choices are: $(sort \
	    $(foreach target,$(MUTATION_TARGETS),$(call target_names,$(target))))))
	@mkdir -p build/signoff
	@awk -f testbench/signoff/mutation/report.awk -v table=build/signoff/mutation.tsv \
	    $(foreach target,$(MUTATED),chip=$(call target_chip,$(target)) \
	    module=$(call design_module,$(target)) design=$(call design_name,$(target)) \
	    wanted=$(call target_share,$(target),$(MUTANTS_COUNTED)) $(call target_verdicts,$(target)))
