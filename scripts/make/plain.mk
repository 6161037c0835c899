# The plain models: without model/tuned/, skipping or wider vectors. PLAIN=1 puts them in the place of the usual ones.
$(BUILD)/plain/%.o: %.c
	@$(call compile_c,$(CFLAGS) -fPIC -DTV_PLAIN -DTV_PORTABLE)

# Whatever holds the models is linked again when PLAIN changes.
$(BUILD)/model-kind: FORCE
	@$(call refresh,echo $(MODEL_KIND))

$(BUILD)/generated/built_in.o $(LIB)/$(SONAME) $(LIB)/libtvsim.a: $(BUILD)/model-kind

# The tests hold the usual models to these, which they know as tv_plain_<chip>_chip.
%/plain/models.o: $$(addprefix $$*/plain/,$(PLAIN_SOURCES:.c=.o)) $(BUILD)/generated/chips.inc
	@$(LD) -r --force-group-allocation -o $@ $(filter %.o,$^)
	@objcopy $(foreach chip,$(CHIPS),--redefine-sym tv_$(chip)_chip=tv_plain_$(chip)_chip -G tv_plain_$(chip)_chip) $@
