.PHONY: install uninstall deb fusesoc staged
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
export PREFIX LIBDIR DESTDIR
INSTALL_SCRIPT = BUILD='$(BUILD)' VERSION=$(VERSION) SONAME=$(SONAME) CHIPS='$(CHIPS)' HEADERS='$(PUBLIC_HEADERS)' \
	scripts/install.sh
INSTALLED := $(BUILD)/tvsim library $(CHIPS:%=$(BUILD)/dpi/%_model.sv) $(CHIPS:%=$(BUILD)/dpi/%_checker.sv)

install: $(INSTALLED) ## install program, libraries, RTL, examples and manual ([PREFIX=/usr/local] [DESTDIR=])
	@$(INSTALL_SCRIPT) install

uninstall: ## remove what install put there
	@$(INSTALL_SCRIPT) uninstall

deb: $(INSTALLED) ## build a Debian package in build/
	@rm -rf $(BUILD)/deb
	@DESTDIR=$(BUILD)/deb/debian/tvsim PREFIX=/usr LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH) \
		$(INSTALL_SCRIPT) install
	@scripts/package.sh $(BUILD)/deb $(VERSION) $(BUILD)

# The tests use this copy.
test: staged
staged: $(INSTALLED)
	@rm -rf $(BUILD)/staged
	@DESTDIR=$(BUILD)/staged PREFIX=/opt/tvsim LIBDIR=/opt/tvsim/lib $(INSTALL_SCRIPT) install

$(BUILD)/fusesoc/venv/installed:
	@$(call new_venv,'fusesoc~=2.4') && touch $@

fusesoc: $(BUILD)/fusesoc/venv/installed ## put the cores with their .core files in build/fusesoc/rtl, and lint them with FuseSoC
	@rm -rf $(BUILD)/fusesoc/rtl
	@scripts/copy-cores.sh $(BUILD)/fusesoc/rtl $(VERSION) $(CHIPS)
	@cd $(BUILD)/fusesoc && for chip in $(CHIPS); do \
		venv/bin/fusesoc --cores-root rtl run --target lint tvsim:cores:$$chip || exit 1; done
