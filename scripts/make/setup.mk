# Packages are installed while make reads this file: before any $(shell) asks for them, and before any job starts.
GOALS := $(filter-out clean help uninstall,$(or $(MAKECMDGOALS),all))
PACKAGE_GROUPS := $(if $(filter-out format,$(GOALS)),build) $(filter-out $(BUILD)/%,$(GOALS)) \
	$(if $(filter mutate-%,$(GOALS)),mutate) \
	$(if $(filter $(BUILD)/tvsim-tests,$(GOALS)),test) $(if $(filter $(BUILD)/lint/%,$(GOALS)),lint)
# make -n and make -q (shell completion) must change nothing.
ONE_LETTER_FLAGS := $(filter-out --%,$(firstword $(MAKEFLAGS)))
ifeq ($(findstring n,$(ONE_LETTER_FLAGS))$(findstring q,$(ONE_LETTER_FLAGS)),)
$(shell NO_INSTALL='$(NO_INSTALL)' CXX='$(CXX)' VERILATOR='$(VERILATOR)' scripts/setup.sh $(PACKAGE_GROUPS))
ifneq ($(.SHELLSTATUS),0)
$(error the set-up is not complete: see above)
endif
endif

# $(call new_venv,ARGUMENTS OF PIP INSTALL) makes the target's folder a venv.
new_venv = $(if $(filter-out 0,$(NO_INSTALL)),echo "NO_INSTALL is set. Without it run: make $@" >&2 && exit 1;) \
	echo "PIP  $(lastword $(1))" && python3 -m venv --clear $(@D) && \
	$(@D)/bin/pip install --quiet --disable-pip-version-check --no-compile $(1)

# $(call once,NAME,COMMAND), as the value of NAME, runs the command at NAME's first use and never again.
once = $(eval $(1) := $$(shell $(2)))$($(1))
