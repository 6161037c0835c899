.PHONY: bench
BENCH_SECONDS ?= 5

bench: $(BUILD)/tvsim-bench $(BUILD)/tvsim ## speeds of model, bare RTL, lockstep and generator ([CHIP=name])
	@$(BUILD)/tvsim-bench $(BENCH_SECONDS) $(CHIP)
	@$(if $(wildcard $(COCOTB_VENV)/installed),$(cocotb_speeds))

test: $(BUILD)/tvsim-bench

$(BUILD)/tvsim-bench: $$(PRODUCT_OBJECTS) $(call objects,$(call c_files,tb/signoff/benchmark))
	@echo "LINK $@"
	@$(CXX) $(LDFLAGS) -o $@ $^ $(LIBRARIES)
