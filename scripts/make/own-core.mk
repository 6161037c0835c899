# tvsim builds a user's core with the shim and the flags of the built-in ones, so it carries both.
BUILT_IN_FILES += tb/bench/device/verilated_core.cpp tb/bench/device/verilated_core.h tb/bench/cores/runtime.cpp
CORE_FLAGS := $(BUILD)/generated/core_flags.inc

$(CORE_FLAGS): FORCE
	@$(call refresh,printf '#define TV_%s "%s"\n' VERILATOR_FLAGS '$(VERILATOR_FLAGS)' OPTIMIZE_FAST '$(OPTIMIZE_fast)' \
		OPTIMIZE_OPEN '$(OPTIMIZE_open)')

$(BUILD)/tb/bench/cores/build.o $(BUILD)/lint/tb/bench/cores/build.c.ok: $(CORE_FLAGS)

lint: $(BUILD)/lint/own-core.ok

$(BUILD)/lint/own-core.ok: tb/bench/cores/runtime.cpp $(wildcard examples/own-core/*)
	@echo "LINT examples/own-core"
	@$(VERILATED_CXX) $(WARNINGS) -Werror -fsyntax-only $<
	@$(VERILATOR) --lint-only -Wall -F examples/own-core/ta1318.f
	@cd examples/own-core && iverilog -g2012 -tnull -f ta1318.f
	@cd examples/own-core && yosys -q -e . -p "read_verilog -sv $$(xargs <ta1318.f); hierarchy -check -auto-top; proc; check -assert"
	@mkdir -p $(@D) && touch $@
