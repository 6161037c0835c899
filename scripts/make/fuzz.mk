# libFuzzer, with AddressSanitizer and UBSan, on every parser. What it learns stays in build/fuzz for the next run.
.PHONY: fuzz
FUZZ_SECONDS ?= 600
FUZZ_TARGETS = $(or $(PARSER),$(notdir $(wildcard tb/tests/fuzz/corpus/*)))
FUZZED_SOURCES := $(call c_files,support support/files vectors/generator tb/tools/formats tb/tools/scenario tb/judges/runner tb/judges/report \
	tb/tools/decode tb/bench/traffic) model/common/meaning.c tb/tools/compare/vector.c tb/tests/fuzz/targets.c
FUZZ_FLAGS := -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all

fuzz: $(FUZZ_TARGETS:%=$(BUILD)/fuzz/%.txt) ## fuzz each parser for ten minutes ([PARSER=csv FUZZ_SECONDS=600])
	@cat $^

# The time is CPU time, so that a busy machine does not shorten the search. The limit's SIGXCPU gives status 152.
$(BUILD)/fuzz/%.txt: $(BUILD)/fuzz/fuzzer $(BUILD)/fuzz/words FORCE
	@echo "FUZZ $*"
	@mkdir -p $(@D)/$*/corpus $(@D)/$*/files
	@exec 3>&2 2>$(@D)/$*/log; TVSIM_FUZZ_TARGET=$* TVSIM_FUZZ_FOLDER=$(@D)/$*/files prlimit --core=0 --cpu=$(FUZZ_SECONDS): \
		$< -max_len=4096 -timeout=60 -dict=$(@D)/words -artifact_prefix=$(@D)/$*/ \
		$(@D)/$*/corpus tb/tests/fuzz/corpus/$*; \
		[ $$? = 152 ] || { grep -v '^#[0-9]' $(@D)/$*/log | tail -n 60 >&3; exit 1; }
	@awk '/^#[0-9]/ { runs = substr($$1, 2) } END { print "$*: " runs " inputs or more in $(FUZZ_SECONDS) s, nothing found" }' \
		$(@D)/$*/log >$@

# The words that the manual sets as code. Without them libFuzzer seldom spells an option.
$(BUILD)/fuzz/words: $(patsubst %,docs/%.md,scenarios generator pictures captures regression vectors decode)
	@mkdir -p $(@D)
	@grep -ohP '(?<=`)[\w=.%-]+(?=`)' $^ | sort -u | sed 's/.*/"&"/' >$@

$(BUILD)/fuzz/fuzzer: $(FUZZED_SOURCES:%.c=$(BUILD)/fuzz/%.o) $$(filter-out $(call objects,$(FUZZED_SOURCES)),$$(PRODUCT_OBJECTS))
	@echo "LINK $@"
	@clang++ $(FUZZ_FLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/fuzz/%.o: %.c | $(BUILD)/generated/chips.inc
	@echo "CC   $<, for fuzzing"
	@mkdir -p $(@D)
	@clang $(C_LANGUAGE) $(INCLUDES) -DTV_PORTABLE $(FUZZ_FLAGS) -MMD -MP -c -o $@ $<
