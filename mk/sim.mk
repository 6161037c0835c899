.PHONY: sim

# Failing rows (status 1) still get their report. After any other failure the table is that of an earlier run.
sim: $(BUILD)/tvsim ## the full regression: every datasheet row on the model and the RTL, into results/
	@$(BUILD)/tvsim check --jobs $(JOBS); status=$$?; [ $$status -le 1 ] || exit $$status; \
	$(BUILD)/tvsim report || status=$$?; \
	exit $$status
