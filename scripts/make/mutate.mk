# Does the regression catch faults? Random ones in each core, and design errors planted in model and core alike.
.PHONY: mutate mutate-random mutate-planted
MUTANTS := $(BUILD)/mutants
PLANTED := $(BUILD)/planted
MUTANT_COUNT ?= 100
MUTANT_SEED ?= 1
WITH_SELECTOR := -include tb/signoff/fault_selector.h

mutate: mutate-random mutate-planted ## see that the regression catches random faults and planted design errors ([CHIP=name])

mutate-random: $(SIGNOFF_CHIPS:%=$(MUTANTS)/%/result.txt)
	@cat $^

$(MUTANTS)/%/result.txt: $(call programs_in,$(MUTANTS)) tb/signoff/hunt.py tb/signoff/jobs.py tb/signoff/survivors.txt
	@echo "HUNT $*"
	@$(PYTHON) tb/signoff/hunt.py $(MUTANTS) $* $(if $(QUICK),quick) >$@ || { cat $@; exit 1; }

$(MUTANTS)/%/sample: FORCE
	@$(call refresh,echo $(MUTANT_COUNT) $(MUTANT_SEED))

$(MUTANTS)/%/faults.txt: $(MUTANTS)/%/sample $$(call rtl_files,$$*) tb/signoff/mutants.py
	@echo "MUT  $*"
	@$(PYTHON) tb/signoff/mutants.py $(@D) $$(cat $<) $(call rtl_files,$*)

$(MUTANTS)/%/fast/core.cpp: $(MUTANTS)/%/faults.txt
	@$(call verilate,$*,fast,$(VERILATOR_FLAGS) -Wno-lint $(addprefix $(<D)/,$(call rtl_files,$*)))

$(MUTANTS)/%/core.o: $(MUTANTS)/%/core.cpp tb/bench/device/verilated_core.cpp
	@$(call compile_core,$(WITH_SELECTOR))

$(eval $(call signoff_programs,$(MUTANTS),$(call fast_cores,$(SIGNOFF_CHIPS)),\
	$(SIGNOFF_CHIPS:%=$(MUTANTS)/%/fast/core.o) $(BUILD)/tb/signoff/fault_selector.o))

PLANTED_FILES = $(sort $(MODEL_SOURCES) $(wildcard model/*/*.h) $(foreach chip,$(CHIPS),$(call rtl_files,$(chip))))

mutate-planted: $(SIGNOFF_CHIPS:%=$(PLANTED)/%/result.txt)
	@cat $^

$(PLANTED)/%/result.txt: $(call programs_in,$(PLANTED)) $(PLANTED)/copied tb/signoff/jobs.py
	@echo "HUNT $*, planted"
	@$(PYTHON) tb/signoff/planted.py hunt $(PLANTED) $* >$@ || { cat $@; exit 1; }

$(PLANTED)/copied: tb/signoff/planted.txt tb/signoff/planted.py $(PLANTED_FILES)
	@$(PYTHON) tb/signoff/planted.py plant $(PLANTED)/copy $(PLANTED_FILES) && touch $@

# A change that rewrites a line which planted.txt edits fails at once, and not at the next sign-off.
lint: $(PLANTED)/copied

$(PLANTED_FILES:%=$(PLANTED)/copy/%): $(PLANTED)/copied ;

$(PLANTED)/model/%.o: $(PLANTED)/copy/model/%.c $(addprefix $(PLANTED)/copy/,$(wildcard model/*/*.h))
	@$(call compile_c,-iquote $(PLANTED)/copy $(WITH_SELECTOR) $(CFLAGS) -w)

$(PLANTED)/%/fast/core.cpp: $$(addprefix $(PLANTED)/copy/,$$(call rtl_files,$$*))
	@$(call verilate,$*,fast,$(VERILATOR_FLAGS) -Wno-lint $^)

$(PLANTED)/%/core.o: $(PLANTED)/%/core.cpp tb/bench/device/verilated_core.cpp
	@$(call compile_core,$(WITH_SELECTOR) -O1)

$(eval $(call signoff_programs,$(PLANTED),$(call fast_cores,$(SIGNOFF_CHIPS)) $(call objects,$(MODEL_SOURCES)),\
	$(SIGNOFF_CHIPS:%=$(PLANTED)/%/fast/core.o) $(MODEL_SOURCES:%.c=$(PLANTED)/%.o) $(BUILD)/tb/signoff/fault_selector.o))
