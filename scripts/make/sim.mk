.PHONY: sim

sim: $(BUILD)/tvsim $$(SIM_BOARD) ## the full regression: every datasheet row and the board on model and RTL, and the contracts, into results/
	@scripts/sim.sh $(BUILD)/tvsim $(JOBS) $(SIM_BOARD)
