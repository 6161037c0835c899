# The self-test of any core on Lattice's ECP5 evaluation board. It takes the core from the vector's bundle, so that the
# core and the signature always come from one build of tvsim.
.PHONY: selftest-ecp5 selftest-sim
ECP5_TEST := $(BUILD)/selftest-ecp5
ECP5_HARNESS := $(abspath $(patsubst %,rtl/fpga/ecp5/%.sv,page_player signature signature_test evaluation_board))
PLL_OSCILLATOR_MHZ := 576

selftest-sim: $(foreach chip,$(or $(CHIP),$(CHIPS)),$(ECP5_TEST)/$(chip)/rtl.log) ## only simulate the ECP5 self-tests ([CHIP=name])
	@grep -H PASS $^

selftest-ecp5: selftest-sim $(CHIP:%=$(ECP5_TEST)/%/selftest.bit)
	@for chip in $(CHIP); do echo "$$chip: the longest paths"; head -n 5 $(ECP5_TEST)/$$chip/paths.txt; done
	@scripts/table.sh $(ECP5_TEST)/table.csv 'chip,LUTs,flip-flops,block RAMs,multipliers,MHz of the PLL,MHz reached,verdict' \
		$(CHIP:%=$(ECP5_TEST)/%/row.csv)
	@printf 'To load it: openFPGALoader -b ecp5_evn %s\n' $(filter %.bit,$^)

$(ECP5_TEST)/%/vector.sum: rtl/fpga/ecp5/%.scn $(BUILD)/tvsim
	@$(call refresh,rm -rf $(@D)/vector && $(BUILD)/tvsim export $< --on model --out $(@D)/vector >$(@D)/export.log && \
		(cd $(@D)/vector && cksum *.hex pins.svh $$(grep '\.sv$$' core.f)) || { cat $(@D)/export.log >&2; exit 1; })

$(ECP5_TEST)/%/core.svh: $(ECP5_TEST)/%/vector.sum scripts/selftest/pack.py
	@python3 -B scripts/selftest/pack.py $(@D)/vector $(@D)

# These are for a recipe that works in the chip's folder. The PLL gives the nearest clock that is not slower than the core's.
pll_divider = $$(awk '{ print int($(PLL_OSCILLATOR_MHZ) / $$1) }' $(abspath $(BUILD))/fpga/$*/mhz)
selftest_sources = -DTV_PORTS_V2 -DPLL_DIVIDER=$(pll_divider) -I. $$(sed -n 's,.*\.sv$$,vector/&,p' vector/core.f | xargs) $(ECP5_HARNESS)

$(ECP5_TEST)/%/rtl.log: rtl/fpga/ecp5/evaluation_board_test.sv $(ECP5_TEST)/%/core.svh $(BUILD)/fpga/%/mhz $(ECP5_HARNESS)
	@echo "SIM  selftest, $*"
	@cd $(@D) && MAKEFLAGS= $(VERILATOR) --binary -Wno-fatal -Wno-lint -Wno-BLKANDNBLK --timescale 1ns/1ps --x-initial unique \
		--top-module evaluation_board_test -MAKEFLAGS 'OPT_FAST=-O1' $(selftest_sources) $(abspath $<) \
		-DPLANTED=$$(sed -n 's/^# Planted fault: //p' $(abspath rtl/fpga/ecp5/$*.scn)) >verilator.log 2>&1 || \
		{ cat verilator.log >&2; exit 1; }
	@cd $(@D) && obj_dir/Vevaluation_board_test +verilator+rand+reset+2 >$(@F) || { cat $(@F) >&2; exit 1; }

# The core stays a module of its own until it is mapped, or Yosys would drop whatever the vector leaves idle.
$(ECP5_TEST)/%/board.json: $(ECP5_TEST)/%/core.svh $(BUILD)/fpga/%/mhz $(ECP5_HARNESS)
	@echo "SYN  selftest, $*"
	@cd $(@D) && yosys -q -w 'Replacing memory' -l yosys.log -p "read_verilog -sv -defer $(selftest_sources)" \
		-p 'read_verilog -lib +/ecp5/cells_bb.v; hierarchy -top evaluation_board; setattr -mod -set keep_hierarchy 1 $*' \
		-p 'synth_ecp5 -abc9 -top evaluation_board -run :check; setattr -mod -unset keep_hierarchy; flatten' \
		-p 'blackbox =A:whitebox; hierarchy -check -top evaluation_board; write_json $(@F)'

$(ECP5_TEST)/%/row.csv: $(ECP5_TEST)/%/board.json rtl/fpga/ecp5/evaluation_board.lpf $$(PLACE_ECP5)
	@echo "PNR  selftest, $*"
	@cp rtl/fpga/ecp5/evaluation_board.lpf $(@D)
	@scripts/place-ecp5.sh $(@D) $< $$(awk "BEGIN { print $(PLL_OSCILLATOR_MHZ) / $(pll_divider) }") $(ECP5_TOOLS)nextpnr-ecp5 \
		--um5g-85k --package CABGA381 --speed 8 --seed $(firstword $(SEEDS)) --lpf evaluation_board.lpf --textcfg selftest.config
	@grep -q 'meets timing' $(@D)/result.csv || \
		{ head -n 5 $(@D)/paths.txt; echo "the self-test of $* misses its clock: see $(@D)/paths.txt"; exit 1; } >&2
	@echo "$*,$$(cat $(@D)/result.csv)" >$@

$(ECP5_TEST)/%/selftest.bit: $(ECP5_TEST)/%/row.csv
	@cd $(@D) && $(ECP5_TOOLS)ecppack --compress selftest.config $(@F)

lint: $(if $(filter ta1318,$(CHIPS)),$(BUILD)/lint/selftest-ecp5.ok)

$(BUILD)/lint/selftest-ecp5.ok: $(ECP5_TEST)/ta1318/core.svh $(ECP5_HARNESS)
	@echo "LINT fpga/ecp5"
	@$(VERILATOR) --lint-only -Wall -DTV_PORTS_V2 -I$(<D) --top-module signature_test $(call rtl_files,ta1318) \
		$(filter-out %/evaluation_board.sv,$(ECP5_HARNESS))
	@mkdir -p $(@D) && touch $@
