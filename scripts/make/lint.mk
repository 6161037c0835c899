# A stamp for each file keeps a second run short.
.PHONY: lint format
LINTED_C = $(MODEL_SOURCES) $(BENCH_SOURCES) $(CLI_SOURCES) $(TEST_SOURCES) $(call c_files,tb/signoff/benchmark tb/signoff)
SOURCE_FOLDERS := model support tb vectors examples
FORMATTED := $(shell find $(SOURCE_FOLDERS) -name '*.[ch]' -o -name '*.cpp')
FIRST_CORE := $(BUILD)/rtl/$(firstword $(CHIPS))/fast
# Each version of these two judges differently. The style is that of version 14; another only shows its findings.
TIDY_VERSION = $(call once,TIDY_VERSION,clang-tidy --version)
FORMAT_VERSION = $(call once,FORMAT_VERSION,clang-format --version)
CLANG_TIDY = clang-tidy --quiet $(if $(filter 14.%,$(TIDY_VERSION)),,'--warnings-as-errors=-*')
CHECK_FORMAT = clang-format --dry-run $(if $(filter 14.%,$(FORMAT_VERSION)),--Werror)

lint: $$(addprefix $(BUILD)/lint/,$$(addsuffix .ok,$$(LINTED_C))) $(CHIPS:%=$(BUILD)/lint/%.rtl.ok) $(BUILD)/lint/shims.ok ## the strict checks: formatting, warnings as errors, clang-tidy, includes, RTL lint
	$(CHECK_FORMAT) $$(find $(SOURCE_FOLDERS) -name '*.[ch]' -o -name '*.cpp')
	scripts/check-includes.sh
	shellcheck scripts/*.sh $(wildcard .ci/run)

format: ## apply clang-format
	@clang-format -i $(FORMATTED)

$(BUILD)/lint/%.c.ok: %.c .clang-tidy | $(BUILD)/generated/chips.inc
	@echo "LINT $<"
	@mkdir -p $(@D)
	@$(CC) $(C_LANGUAGE) $(INCLUDES) $(WARNINGS) -Werror -fsyntax-only -MMD -MP -MT $@ -MF $@.d $<
	@$(CLANG_TIDY) $< -- $(C_LANGUAGE) $(INCLUDES) -fno-caret-diagnostics
	@touch $@

$(BUILD)/lint/shims.ok: tb/bench/device/verilated_core.cpp tb/tests/harness/gtest_shim.cpp $(FIRST_CORE)/core.cpp .clang-tidy
	@echo "LINT C++ shims"
	@mkdir -p $(@D)
	@$(VERILATED_CXX) -isystem $(FIRST_CORE) $(WARNINGS) -Werror -fsyntax-only $(wordlist 1,2,$^)
	@$(CLANG_TIDY) $(wordlist 1,2,$^) -- $(wordlist 2,99,$(VERILATED_CXX)) -isystem $(FIRST_CORE) -fno-caret-diagnostics
	@touch $@

lint: $(if $(filter ta1318,$(CHIPS)),$(BUILD)/lint/selftest.ok)

$(BUILD)/lint/selftest.ok: $$(SELFTEST_INPUTS)
	@echo "LINT fpga"
	@$(VERILATOR) --lint-only -Wall -I$(SELFTEST) --top-module selftest $(filter-out %/breakout.sv,$(SELFTEST_RTL))
	@mkdir -p $(@D) && touch $@

# The RTL stays in the subset that all three tools accept.
$(BUILD)/lint/%.rtl.ok: rtl/%/$$*.f $$(call rtl_files,$$*)
	@echo "LINT rtl/$*"
	@mkdir -p $(@D)
	@$(VERILATOR) --lint-only -Wall --top-module $* $(call rtl_files,$*)
	@iverilog -g2012 -Wimplicit -tnull -s $* $(call rtl_files,$*) 2>$@.log || { cat $@.log; exit 1; }
	@! grep implicit $@.log
	@yosys -q -w 'Replacing memory' -e . -p 'read_verilog -sv -defer $(call rtl_files,$*); hierarchy -check -top $*; proc; check -assert; select -assert-none t:$$dlatch t:$$div t:$$mod'
	@touch $@
