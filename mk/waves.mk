# The FST writer that ships with Verilator.
$(BUILD)/fst/%.o:
	@echo "CC   $*"
	@mkdir -p $(@D)
	@$(CC) -D_GNU_SOURCE -DFST_CONFIG_INCLUDE='"fst_config.h"' -O2 -w -c -o $@ $(VERILATOR_INCLUDE)/gtkwave/$*.c
