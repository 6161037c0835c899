# Lines of every model and RTL file, and toggles of every core, over the tests that tb/signoff/coverage.txt names.
.PHONY: coverage
COVERED := $(BUILD)/coverage

coverage: $(COVERED)/ran tb/signoff/coverage.py ## line and toggle coverage, as a gate
	@$(PYTHON) tb/signoff/coverage.py report $(COVERED)

$(COVERED)/ran: $(call programs_in,$(COVERED)) tb/signoff/coverage.txt
	@rm -rf $(@D)/counts && mkdir $(@D)/counts && find $(@D) -name '*.gcda' -delete
	@$(PYTHON) tb/signoff/coverage.py run $(@D) $(JOBS)
	@touch $@

$(COVERED)/model/%.o: model/%.c
	@$(call compile_c,-Og --coverage -DTV_PORTABLE)

# Where a kernel stands in, only the plain build runs the plain form.
$(COVERED)/plain/model/%.o: model/%.c
	@$(call compile_c,-Og --coverage -DTV_PORTABLE -DTV_PLAIN)

# Verilator 5.006 would split the counts in a function from its arguments, and count the first case alone.
$(COVERED)/%/fast/core.cpp: $$(call rtl_files,$$*) tb/signoff/covered_core.h
	@$(call verilate,$*,fast,$(filter-out --savable,$(VERILATOR_FLAGS)) --flatten --coverage-line -fno-split \
		$(VERILATOR_FLAGS_open) $(call rtl_files,$*))
	@sed -i 's/\.fetch_add(1, std::memory_order_relaxed)/.store(1, std::memory_order_relaxed)/' $(@D)/V*.cpp # no bus locks
	@sed -i 's|^using Core = \(.*\);|#include "tb/signoff/covered_core.h"\nusing Core = Covered<\1>;|' $(@D)/core.h

$(COVERED)/%/core.o: $(COVERED)/%/core.cpp tb/bench/device/verilated_core.cpp
	@$(call compile_core,-O1)

$(eval $(call signoff_programs,$(COVERED),$(call fast_cores,$(CHIPS)) $(call objects,$(MODEL_SOURCES)) $(BUILD)/plain/models.o,\
	$(COVERED)/plain/models.o $(CHIPS:%=$(COVERED)/%/fast/core.o) $(MODEL_SOURCES:%.c=$(COVERED)/%.o) $(BUILD)/rtl/verilated_cov.o,--coverage))
