# GTKWave's FST library, which Debian's Verilator ships. The newest Verilators do not, so they borrow it.
FST_INCLUDE ?= $(if $(wildcard $(VERILATOR_INCLUDE)/gtkwave/fstapi.c),$(VERILATOR_INCLUDE),/usr/share/verilator/include)

$(BUILD)/fst/%.o:
	@echo "CC   $*"
	@mkdir -p $(@D)
	@[ -f $(FST_INCLUDE)/gtkwave/$*.c ] || { echo "$(VERILATOR) has no gtkwave/$*.c: install Debian's verilator too," \
		"or set FST_INCLUDE to the include folder of an older one" >&2; exit 1; }
	@$(CC) -D_GNU_SOURCE -DFST_CONFIG_INCLUDE='"fst_config.h"' -O2 -w -c -o $@ $(FST_INCLUDE)/gtkwave/$*.c

BUILT_IN_FILES += $(wildcard $(foreach chip,$(CHIPS),rtl/$(chip)/$(chip).signals))

.PHONY: wave
wave: $(BUILD)/tvsim ## record T=<scenario or CHIP:ROW> [FROM=40ms TO=41ms ON=model] and open it in GTKWave
	@scripts/wave.sh $(BUILD)/tvsim
