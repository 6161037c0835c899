.PHONY: report

report: $(BUILD)/tvsim ## make results/report.html of the table and the pictures in results/
	@$(BUILD)/tvsim report
