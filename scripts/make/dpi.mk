# Each chip's DPI-C model and checker, written from its descriptor. Their C side is in libtvsim.
DPI_WRITER := tb/bench/cores/tools/write_dpi.c

$(BUILD)/write-dpi: $(call objects,$(DPI_WRITER) tb/bench/cores/ports.c tb/bench/device/catalog.c support/base.c \
		support/files/built_in.c) $(BUILD)/generated/built_in.o $(MODEL_OBJECTS)
	@$(CC) $(LDFLAGS) -o $@ $^

# The stem is <chip>_model or <chip>_checker.
$(BUILD)/dpi/%.sv: $(BUILD)/write-dpi
	@mkdir -p $(@D)
	@$< $(subst _, ,$*) >$@

lint: $(patsubst %,$(BUILD)/lint/%.ok,$(DPI_WRITER) $(call c_files,model/bindings model/bindings/*)) \
	$(CHIPS:%=$(BUILD)/lint/%.dpi.ok)

$(BUILD)/lint/%.dpi.ok: $(BUILD)/dpi/%_model.sv $(BUILD)/dpi/%_checker.sv $(wildcard model/bindings/dpi/*.sv)
	@echo "LINT dpi/$*"
	@for module in $(wordlist 1,2,$^); do for ports in -U -D; do \
		$(VERILATOR) --lint-only -Wall $${ports}TV_PORTS_V2 -y model/bindings/dpi $$module || exit 1; done; done
	@mkdir -p $(@D) && touch $@
