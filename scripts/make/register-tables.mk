# The register tables of the chips' pages come from the descriptors. A test fails while a page is stale.
.PHONY: register-tables

register-tables: $(BUILD)/tvsim ## write the register tables of the chips' pages again
	@set -e; for chip in $(CHIPS); do \
		$< info $$chip --registers >$(BUILD)/$$chip.registers.md; \
		sed -i -e '/^<!-- make register-tables/,/^<!-- end/{/^<!--/!d}' \
			-e "/^<!-- make register-tables/{G;r $(BUILD)/$$chip.registers.md" -e '}' -e '/^<!-- end/{x;p;x}' docs/$$chip.md; \
	done
