# Synthesis, and the replay of its netlists. A run with CHIP= or FAMILY= leaves the whole tables in results/ alone.
.PHONY: synth
SYNTH_CHIPS = $(or $(CHIP),$(CHIPS))
FAMILIES = $(or $(FAMILY),ice40 ecp5 xc7)
CELL_MODELS = $(dir $(realpath $(shell command -v yosys)))../share/yosys
MODELS_ice40 = -DNO_ICE40_DEFAULT_ASSIGNMENTS $(CELL_MODELS)/ice40/cells_sim.v
MODELS_ecp5 = -DNO_INCLUDES $(CELL_MODELS)/ecp5/cells_sim.v $(abspath rtl/fpga/hard_blocks.sv)
MODELS_xc7 = $(CELL_MODELS)/xilinx/cells_sim.v $(abspath rtl/fpga/hard_blocks.sv)
table_for = $(if $(CHIP)$(FAMILY),$(BUILD)/$(1)/partial.csv,results/$(1).csv)

synth: $(foreach chip,$(SYNTH_CHIPS),$(FAMILIES:%=$(BUILD)/synth/$(chip)/%/row.csv)) ## synthesize for iCE40, ECP5 and Xilinx 7, and replay the netlists ([CHIP=name FAMILY=ice40|ecp5|xc7])
	@scripts/table.sh $(call table_for,synth) 'chip,family,LUTs,flip-flops,block RAMs,multipliers,clocks replayed' $^

# The stem is <top>/<family>.
$(BUILD)/synth/%/cells.csv: rtl/$$(call chip_of,$$(*D))/$$(call chip_of,$$(*D)).f \
		$$(call rtl_files,$$(call chip_of,$$(*D))) scripts/synthesize.sh
	@echo "SYN  $*"
	@scripts/synthesize.sh $(@D) $(*D) $(*F) $(filter %.sv,$^)

$(BUILD)/synth/%/row.csv: $(BUILD)/synth/%/cells.csv $(BUILD)/synth/$$(*D)/vector.sum rtl/fpga/hard_blocks.sv
	@echo "SIM  $*"
	@MAKEFLAGS= make -s -C $(BUILD)/synth/$(*D)/vector CORE='$(MODELS_$(*F)) $(abspath $(@D))/netlist.v' >$(@D)/replay.log || \
		{ cat $(@D)/replay.log >&2; exit 1; }
	@echo "$(*D),$(*F),$$(cat $<),$$(sed -nE 's/^PASS.* ([0-9]+) clocks/\1/p' $(@D)/replay.log)" >$@

# A new tvsim seldom means a new vector, so later steps hang on the checksum.
export_vector = rm -rf $(@D)/vector && $(BUILD)/tvsim export $< --out $(@D)/vector >$(@D)/export.log && \
	(cd $(@D)/vector && cksum *.hex *.sv *.svh)

$(BUILD)/synth/%/vector.sum: $$(firstword $$(wildcard vectors/scenarios/$$*/netlist.scn) vectors/scenarios/$$*/smoke.scn) \
		$(BUILD)/tvsim
	@$(call refresh,$(export_vector))
