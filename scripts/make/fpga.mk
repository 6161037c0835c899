# Synthesis, place and route, and the self-test. A run with CHIP= or FAMILY= leaves the whole tables in results/ alone.
.PHONY: synth fpga selftest
SYNTH_CHIPS = $(or $(CHIP),$(CHIPS))
FAMILIES = $(or $(FAMILY),ice40 ecp5 xc7)
MUST_MEET_TIMING := ta1318 tc90a80
CELL_MODELS = $(dir $(realpath $(shell command -v yosys)))../share/yosys
MODELS_ice40 = -DNO_ICE40_DEFAULT_ASSIGNMENTS $(CELL_MODELS)/ice40/cells_sim.v
MODELS_ecp5 = -DNO_INCLUDES $(CELL_MODELS)/ecp5/cells_sim.v $(abspath rtl/fpga/hard_blocks.sv)
MODELS_xc7 = $(CELL_MODELS)/xilinx/cells_sim.v $(abspath rtl/fpga/hard_blocks.sv)
table_for = $(if $(CHIP)$(FAMILY),$(BUILD)/$(1)/partial.csv,results/$(1).csv)

synth: $(foreach chip,$(SYNTH_CHIPS),$(FAMILIES:%=$(BUILD)/synth/$(chip)/%/row.csv)) ## synthesize for iCE40, ECP5 and Xilinx 7, and replay the netlists ([CHIP=name FAMILY=ice40|ecp5|xc7])
	@scripts/table.sh $(call table_for,synth) 'chip,family,LUTs,flip-flops,block RAMs,multipliers,clocks replayed' $^

fpga: $(SYNTH_CHIPS:%=$(BUILD)/fpga/%/row.csv) ## place and route on an iCE40 HX8K ([CHIP=name])
	@scripts/table.sh $(call table_for,fpga) \
		'chip,logic cells,block RAMs,pins,MHz needed,MHz reached,longest logic path,verdict' $^
	@for chip in $(filter $(MUST_MEET_TIMING),$(SYNTH_CHIPS)); do grep -q 'meets timing' $(BUILD)/fpga/$$chip/row.csv || \
		{ echo "$$chip must fit and meet its clock: see $(BUILD)/fpga/$$chip/nextpnr.log" >&2; exit 1; }; done

# The stem is <chip>/<family>.
$(BUILD)/synth/%/cells.csv: rtl/$$(*D)/$$(*D).f $$(call rtl_files,$$(*D)) scripts/synthesize.sh
	@echo "SYN  $*"
	@scripts/synthesize.sh $(@D) $(*D) $(*F) $(call rtl_files,$(*D))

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

$(BUILD)/fpga/%/mhz: $(BUILD)/tvsim
	@$(call refresh,$< info $* | awk '$$1 == "clock" { print int(100 * $$2 + 0.5) / 100 }' | grep .)

$(BUILD)/fpga/%/row.csv: $(BUILD)/synth/%/ice40/cells.csv $(BUILD)/fpga/%/mhz scripts/place.sh
	@echo "PNR  $*"
	@scripts/place.sh $(@D) $* $(<D)/netlist.json "$$(cat $(@D)/mhz)" >$@

SELFTEST := $(BUILD)/selftest
SELFTEST_RTL = $(abspath $(call rtl_files,ta1318) rtl/fpga/record_player.sv rtl/fpga/selftest.sv rtl/fpga/breakout.sv)
SELFTEST_INPUTS = $(SELFTEST)/vector.sum $(SELFTEST)/core.svh $(SELFTEST_RTL)

selftest: $(SELFTEST)/selftest.bin $(SELFTEST)/rtl.log $(SELFTEST)/netlist.log ## the TA1318's self-test for the iCE40-HX8K breakout board: simulate it and build the bitstream
	@cd $(SELFTEST) && grep PASS rtl.log netlist.log
	@grep -E 'ICESTORM_(LC|RAM): +[0-9]+/' $(SELFTEST)/nextpnr.log; grep 'Max frequency' $(SELFTEST)/nextpnr.log | tail -n 1
	@echo "To load it: iceprog $<"

$(SELFTEST)/vector.sum: rtl/fpga/selftest.scn $(BUILD)/tvsim
	@$(call refresh,$(export_vector))

$(SELFTEST)/core.svh: $(SELFTEST)/vector.sum
	@sed '/^task/,/^endtask/d' $(@D)/vector/pins.svh >$@

# The core stays a module of its own, or Yosys would drop whatever the vector leaves idle.
$(SELFTEST)/netlist.json: $(SELFTEST_INPUTS)
	@echo "SYN  selftest"
	@cd $(@D)/vector && yosys -q -w 'Replacing memory' -l ../yosys.log -p 'read_verilog -sv -defer -I.. $(SELFTEST_RTL)' \
		-p 'hierarchy -top breakout; setattr -mod -set keep_hierarchy 1 ta1318' \
		-p 'synth_ice40 -top breakout -json ../netlist.json; splitnets; opt_clean -purge; write_verilog -noattr ../netlist.v'

$(SELFTEST)/selftest.bin: $(SELFTEST)/netlist.json rtl/fpga/breakout.pcf
	@echo "PNR  selftest"
	@nextpnr-ice40 -q -l $(@D)/nextpnr.log --hx8k --package ct256 --seed 1 --json $< --pcf rtl/fpga/breakout.pcf \
		--asc $(@D)/selftest.asc
	@icepack $(@D)/selftest.asc $@

simulate_selftest = echo "SIM  selftest, $(basename $(@F))" && cd $(@D)/vector && \
	iverilog -g2012 -I.. -s breakout_test -o ../$(@F).vvp $(MODELS_ice40) $(abspath rtl/fpga/breakout_test.sv) $(1) && \
	{ vvp -N ../$(@F).vvp >../$(@F) || { cat ../$(@F) >&2; exit 1; }; }

$(SELFTEST)/rtl.log: rtl/fpga/breakout_test.sv $(SELFTEST_INPUTS)
	@$(call simulate_selftest,$(SELFTEST_RTL))

$(SELFTEST)/netlist.log: rtl/fpga/breakout_test.sv $(SELFTEST)/netlist.json
	@$(call simulate_selftest,-DNETLIST ../netlist.v)
