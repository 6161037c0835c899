.PHONY: formal
PROVED_BLOCKS := $(patsubst tb/signoff/formal/%_proof.sv,%,$(wildcard tb/signoff/formal/*_proof.sv))
PROOF_FILES := $(wildcard tb/signoff/formal/*) $(addprefix rtl/,$(file <tb/signoff/formal/sources.f)) scripts/prove.sh

formal: $(PROVED_BLOCKS:%=$(BUILD)/formal/%.block.txt) $(patsubst %,$(BUILD)/formal/%.chip.txt,$(or $(CHIP),$(CHIPS))) ## prove the bus target and the counters ([CHIP=name])
	@cat $^

$(BUILD)/formal/%.block.txt: $(PROOF_FILES)
	@echo "SMT  $*"
	@mkdir -p $(@D)
	@scripts/prove.sh $(@D)/$* block $* >$@

$(BUILD)/formal/%.chip.txt: rtl/%/$$*.f $$(call rtl_files,$$*) $(PROOF_FILES)
	@echo "SMT  $*"
	@mkdir -p $(@D)
	@scripts/prove.sh $(@D)/$* chip $* $(call rtl_files,$*) >$@
