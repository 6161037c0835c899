.PHONY: sim

# CORE and TOP are common names, so those of the environment do not count.
ifeq ($(origin CORE),command line)
sim: $(BUILD)/tvsim
	@$(if $(findstring command,$(origin TOP)),,TOP=) scripts/sim-core.sh $(BUILD)/tvsim $(JOBS)
else
sim: $(BUILD)/tvsim $$(SIM_BOARD) ## the full regression: every datasheet row and the board on model and RTL, and the contracts, into results/ ([CHIP=name CORE=FILE]: your own core)
	@scripts/sim.sh $(BUILD)/tvsim $(JOBS) $(SIM_BOARD)
endif
