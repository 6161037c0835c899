# The seeded random lockstep test, for as long as asked. Each chip is a job; a failure names its seed.
.PHONY: soak
SOAK_CLOCKS ?= 1000000000
SEED := $(or $(SEED),$(shell date +%s))

soak: $(addprefix soak-,$(or $(CHIP),$(CHIPS))) ## a billion clocks of random lockstep a chip ([CHIP= SEED= SOAK_CLOCKS=])

soak-%: $(BUILD)/tvsim-tests FORCE
	@TVSIM_CHIP=$* TVSIM_SEED=$(SEED) TVSIM_CLOCKS=$(SOAK_CLOCKS) $< --gtest_brief=1 \
		--gtest_filter=lockstep.random_abuse_finds_no_difference
	@echo "$*: $(SOAK_CLOCKS) clocks with no difference, SEED=$(SEED)"
