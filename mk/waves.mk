# The FST writer that ships with Verilator.
$(BUILD)/fst/%.o:
	@echo "CC   $*"
	@mkdir -p $(@D)
	@$(CC) -D_GNU_SOURCE -DFST_CONFIG_INCLUDE='"fst_config.h"' -O2 -w -c -o $@ $(VERILATOR_INCLUDE)/gtkwave/$*.c

.PHONY: wave
wave: $(BUILD)/tvsim ## record T=<scenario or CHIP:ROW> [FROM=40ms TO=41ms ON=model] and open it in GTKWave
	@scripts/wave.sh $(BUILD)/tvsim
