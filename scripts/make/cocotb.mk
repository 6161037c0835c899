# The cores under cocotb, which comes from PyPI.
.PHONY: cocotb cocotb-speed
COCOTB_CHIPS = $(or $(CHIP),$(CHIPS))
COCOTB_VENV := $(BUILD)/venv/cocotb
PYTHON_FILES := $(wildcard tb/signoff/cocotb/*.py)
run_cocotb = TVSIM=$(abspath $(BUILD)/tvsim) PYTHONDONTWRITEBYTECODE=1 $(COCOTB_VENV)/bin/python tb/signoff/cocotb/run.py

cocotb: $(COCOTB_CHIPS:%=$(BUILD)/cocotb/%/bus.txt) ## let cocotbext-i2c's master talk to each core ([CHIP=name])
	@cat $^

$(BUILD)/cocotb/%/bus.txt: $(COCOTB_VENV)/installed $(BUILD)/tvsim $(PYTHON_FILES) $$(call rtl_files,$$*)
	@echo "SIM  $*, cocotb"
	@mkdir -p $(@D)
	@$(run_cocotb) $(@D) $* bus_test $(call rtl_files,$*) >$@

# One core after another, so that they do not slow each other.
cocotb_speeds = printf '\ncocotb on Icarus, smoke vector, every output checked\n%-8s %9s %7s\n' chip clocks/s rounds \
	$(foreach chip,$(COCOTB_CHIPS),&& SCENARIO=$(abspath vectors/scenarios/$(chip)/smoke.scn) \
	SECONDS_A_CHIP=$(BENCH_SECONDS) $(run_cocotb) $(BUILD)/cocotb/$(chip)/speed $(chip) speed_test \
	$(call rtl_files,$(chip)) >/dev/null && cat $(BUILD)/cocotb/$(chip)/speed/speed.txt)

cocotb-speed: $(COCOTB_VENV)/installed $(BUILD)/tvsim ## clocks a second when cocotb drives a core clock by clock ([CHIP=name])
	@$(cocotb_speeds)
