# What the sign-off builds share. Each is a tvsim and a tvsim-tests in a folder of its own, with other cores or models.
SIGNOFF_CHIPS = $(or $(CHIP),$(CHIPS))
PYTHON := PYTHONDONTWRITEBYTECODE=1 python3

# $(call signoff_programs,FOLDER,OBJECTS LEFT OUT,OBJECTS ADDED,LINKER FLAGS)
define signoff_programs
$(1)/tvsim: $$$$(call objects,$$$$(CLI_SOURCES))
$(1)/tvsim-tests: $$$$(filter-out $(2),$$$$(TEST_OBJECTS))
$(1)/tvsim $(1)/tvsim-tests: $$$$(filter-out $(2),$$$$(PRODUCT_OBJECTS)) $(3)
	@echo "LINK $$@"
	@$$(CXX) $$(LDFLAGS) $(4) -o $$@ $$^ $$(LIBRARIES) -lgtest
endef

fast_cores = $(1:%=$(BUILD)/rtl/%/fast/core.o)
programs_in = $(1)/tvsim $(1)/tvsim-tests

# $(call compile_core,FLAGS)
compile_core = echo "CXX  $(@D)" && $(VERILATED_CXX) $(1) -w -I$(@D) -c -o $@ $<
