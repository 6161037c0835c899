# `make help` lists the targets.
BUILD ?= build
JOBS := $(or $(JOBS),$(shell nproc))
MAKEFLAGS += --jobs=$(JOBS) --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:
.PHONY: all clean help FORCE

all: $(BUILD)/tvsim ## build build/tvsim (PLAIN=1, for any goal: with the plain models)

include chips.mk
READ_FIRST := $(patsubst %,scripts/make/%.mk,setup build rtl library test signoff)
include $(READ_FIRST) $(filter-out $(READ_FIRST),$(wildcard scripts/make/*.mk))

clean: ## remove the build folder
	rm -rf $(BUILD)

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-16s %s\n", $$1, $$2 }' Makefile scripts/make/*.mk
