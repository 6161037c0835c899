# Each core is Verilated twice: `fast` for the regression, and `open`, which keeps every signal for waveforms.
VERILATOR ?= verilator
VERILATOR_HOME = $(call once,VERILATOR_HOME,$(VERILATOR) --getenv VERILATOR_ROOT)
VERILATOR_INCLUDE = $(VERILATOR_HOME)/include
VERILATED_CXX = $(CXX) -std=c++17 -I. -Imodel/include -isystem $(VERILATOR_INCLUDE) \
	-isystem $(VERILATOR_INCLUDE)/vltstd $(CPPFLAGS) $(CXXFLAGS)
# Registers start at random, so that a missing reset shows as a lockstep difference.
VERILATOR_FLAGS = --cc --savable -O3 --x-assign fast --x-initial unique --noassert -Wno-fatal --no-MMD
VERILATOR_FLAGS_open := tb/bench/device/internals.vlt
OPTIMIZE_fast ?= -O3
OPTIMIZE_open ?= -O1

rtl_files = $(addprefix rtl/,$(file <rtl/$(1)/$(1).f))
# $(call verilate,CHIP,fast or open,FLAGS AND FILES) writes the target, a core.cpp, and all else in its folder.
verilate = rm -rf $(@D) && mkdir -p $(@D) && $(VERILATOR) -DTV_PORTS_V2 \
	--top-module $(1) --prefix V$(1)_$(2) --Mdir $(@D) $(3) >$(@D)/statistics.txt && \
	scripts/join-verilated.sh $(@D) $(1)_$(2)

VERILATOR_RUNTIME := verilated verilated_save verilated_threads verilated_dpi
# `make sim` records no inner signals, so it goes without the open cores.
OPEN_CORES := $(if $(filter-out sim,$(GOALS)),$(CHIPS:%=$(BUILD)/rtl/%/open/core.o))
RTL_OBJECTS := $(CHIPS:%=$(BUILD)/rtl/%/fast/core.o) $(OPEN_CORES) $(VERILATOR_RUNTIME:%=$(BUILD)/rtl/%.o)

# A tvsim that was linked without them leaves a mark, and the next other goal links it again.
$(BUILD)/tvsim: $(if $(and $(OPEN_CORES),$(wildcard $(BUILD)/tvsim.lacks-open-cores)),FORCE)

# The stem is <chip>/<fast or open>.
$(BUILD)/rtl/%/core.cpp: rtl/$$(*D)/$$(*D).f $$(call rtl_files,$$(*D)) scripts/join-verilated.sh scripts/make/rtl.mk \
		tb/bench/device/internals.vlt
	@echo "VLT  $*"
	@$(call verilate,$(*D),$(*F),$(VERILATOR_FLAGS) $(VERILATOR_FLAGS_$(*F)) $(call rtl_files,$(*D)))

$(BUILD)/rtl/%/core.o: $(BUILD)/rtl/%/core.cpp tb/bench/device/verilated_core.cpp tb/bench/device/verilated_core.h
	@echo "CXX  $*"
	@$(VERILATED_CXX) $(OPTIMIZE_$(*F)) -w -I$(@D) -c -o $@ $<

$(BUILD)/rtl/verilate%.o:
	@echo "CXX  $(basename $(@F))"
	@mkdir -p $(@D)
	@$(VERILATED_CXX) -w -c -o $@ $(VERILATOR_INCLUDE)/verilate$*.cpp
