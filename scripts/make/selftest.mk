# The TA1318's self-test on the iCE40-HX8K breakout board.
.PHONY: selftest selftest-ice40
SELFTEST := $(BUILD)/selftest
SELFTEST_RTL = $(abspath $(call rtl_files,ta1318) rtl/fpga/record_player.sv rtl/fpga/selftest.sv rtl/fpga/breakout.sv)
SELFTEST_INPUTS = $(SELFTEST)/vector.sum $(SELFTEST)/core.svh $(SELFTEST_RTL)

selftest: $(if $(CHIP),selftest-ecp5,selftest-ice40) ## simulate a self-test and build its bitstream: the TA1318's for an iCE40 board, or any core's for an ECP5 board ([CHIP=name])

selftest-ice40: $(SELFTEST)/selftest.bin $(SELFTEST)/rtl.log $(SELFTEST)/netlist.log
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
