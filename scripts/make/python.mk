# The Python package, its tests and the Python linters. Their tools come from PyPI, each set in a venv of its own.
.PHONY: wheel python-test python-speed
PYTHON_FOLDERS := tb/signoff tb/signoff/cocotb scripts/timing scripts/selftest tb/tests/python model/bindings/python/tvsim
LINTED_PYTHON := $(wildcard $(PYTHON_FOLDERS:%=%/*.py) examples/*.py) setup.py
PYTHON_VENV := $(BUILD)/venv/python
PIP := $(PYTHON_VENV)/bin/pip --quiet --disable-pip-version-check
PYTHON_ON_WHEEL := TVSIM_PREFIX='$(abspath $(BUILD))/staged/opt/tvsim' PYTHONDONTWRITEBYTECODE=1 $(PYTHON_VENV)/bin/python

$(BUILD)/venv/%/installed: tb/signoff/cocotb/%-requirements.txt $(wildcard tb/signoff/cocotb/*-requirements.txt)
	@$(call new_venv,--requirement $<)
	@touch $@

wheel: $(BUILD)/wheel/built ## build the Python package's wheel in build/wheel

$(BUILD)/wheel/built: $(PYTHON_VENV)/installed setup.py pyproject.toml chips.mk $(shell find model -type f)
	@echo "PIP  wheel"
	@rm -rf $(@D) build/python
	@$(PIP) wheel --no-deps --wheel-dir $(@D) .
	@$(PIP) install --no-index --no-deps --force-reinstall $(@D)/*.whl
	@touch $@

python-test: $(BUILD)/wheel/built staged ## test the wheel and its cocotb scoreboard against an installed tvsim
	@$(PYTHON_ON_WHEEL) -m pytest --quiet -p no:cacheprovider tb/tests/python

python-speed: $(BUILD)/wheel/built staged $(BUILD)/tvsim-bench ## the Python package's speed beside the model's ([CHIP=name])
	@$(PYTHON_ON_WHEEL) tb/tests/python/speed.py $(BUILD)/tvsim-bench $(or $(CHIP),$(CHIPS))

lint: $(BUILD)/lint/python.ok

$(BUILD)/lint/python.ok: $(BUILD)/venv/lint/installed $(LINTED_PYTHON) pyproject.toml
	@echo "LINT Python"
	@mkdir -p $(@D)
	@$(<D)/bin/ruff format --quiet --no-cache --diff $(LINTED_PYTHON)
	@$(<D)/bin/ruff check --quiet --no-cache $(LINTED_PYTHON)
	@$(<D)/bin/mypy --no-error-summary --cache-dir $(@D)/mypy $(LINTED_PYTHON)
	@touch $@
