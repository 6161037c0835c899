# The ready set of golden vectors, exported from the model; `make sim` and the replay hold the RTL to it.
.PHONY: vectors vectors-accept vectors-replay vectors-portable
VECTOR_CHIPS = $(or $(CHIP),$(CHIPS))
READY_SET := smoke free_run lock counters bars
ready_vectors = $(patsubst vectors/scenarios/%.scn,%,$(wildcard $(2:%=vectors/scenarios/$(1)/%.scn)))
chip_manifests = $(patsubst %,$(VECTORS)/%/manifest.json,$(call ready_vectors,$(1),$(READY_SET)))
VECTORS ?= $(BUILD)/vectors

vectors: $(VECTOR_CHIPS:%=$(VECTORS)/%.sha256) ## export the golden vectors into build/vectors, and hold them to their checksums ([CHIP=name])
	@stale=; for chip in $(VECTOR_CHIPS); do \
		diff -U0 -N vectors/checksums/$$chip.sha256 $(VECTORS)/$$chip.sha256 >&2 || stale="$$stale $$chip"; done; \
	[ -z "$$stale" ] || { echo "The golden vectors of$$stale differ from their checksums. If that is meant, run" \
		"'make vectors-accept' and commit vectors/checksums" >&2; exit 1; }
	@echo "The vectors in $(VECTORS) match their checksums"

vectors-accept: $(VECTOR_CHIPS:%=$(VECTORS)/%.sha256) ## take the present golden vectors' checksums as the right ones ([CHIP=name])
	@mkdir -p vectors/checksums && cp $^ vectors/checksums

$(VECTORS)/%/manifest.json: vectors/scenarios/%.scn $(BUILD)/tvsim
	@echo "VEC  $*"
	@$(BUILD)/tvsim export $< --out $(@D) --on model >/dev/null

# The signals alone: a new comment in the RTL or in a scenario is no change to a vector.
$(VECTORS)/%.sha256: $$(call chip_manifests,$$*)
	@cd $(VECTORS) && find $(patsubst $(VECTORS)/%,%,$(^D)) -name '*.hex' -o -name '*.wav' -o -name logic.vcd -o -name i2c.sh | \
		LC_ALL=C sort | xargs sha256sum >$(@F)

vectors-replay: $(foreach chip,$(VECTOR_CHIPS),$(patsubst %,$(VECTORS)/%.replay,$(call ready_vectors,$(chip),$(or $(VECTOR),$(READY_SET))))) ## replay them under Icarus ([CHIP=name VECTOR=smoke])
	@cd $(VECTORS) && grep -H PASS $(^:$(VECTORS)/%=%)

$(VECTORS)/%.replay: $(VECTORS)/%/manifest.json
	@echo "SIM  $*"
	@MAKEFLAGS= make -s -C $(<D) >$@ || { cat $@ >&2; exit 1; }

PORTABLE_BUILDS := gcc-O0 gcc-O3 clang-O0 clang-O3

vectors-portable: $(PORTABLE_BUILDS:%=$(BUILD)/portable/%.same) ## show that gcc and clang, at -O0 and -O3, export the same bytes ([CHIP=name])
	@cat $^

# An export from the model runs neither a core nor a procedure: the former are borrowed, the latter left out.
$(BUILD)/portable/%.same: $(VECTOR_CHIPS:%=$(VECTORS)/%.sha256) FORCE
	@$(MAKE) BUILD=$(@D)/$* VECTORS=$(@D)/$*/vectors CC=$(firstword $(subst -, ,$*)) CFLAGS=-$(lastword $(subst -, ,$*)) \
		RTL_OBJECTS='$(RTL_OBJECTS)' BENCH_SOURCES='$(filter-out $(addsuffix /%,$(CHIP_JUDGES)),$(BENCH_SOURCES))' \
		$(VECTOR_CHIPS:%=$(@D)/$*/vectors/%.sha256) >/dev/null
	@for chip in $(VECTOR_CHIPS); do diff -rq -x '*.replay' $(VECTORS)/$$chip $(@D)/$*/vectors/$$chip || exit 1; done
	@echo "$*: every file of every bundle is the same" >$@
