.PHONY: sim

sim: $(BUILD)/tvsim ## the full regression: every datasheet row on the model and the RTL, into results/
	@$(BUILD)/tvsim check --jobs $(JOBS)
