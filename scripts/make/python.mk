# The venvs of cocotb and of the Python linters, and those linters' run.
PYTHON_FOLDERS := tb/signoff tb/signoff/cocotb scripts/timing scripts/selftest

$(BUILD)/venv/%/installed: tb/signoff/cocotb/%-requirements.txt tb/signoff/cocotb/cocotb-requirements.txt
	@$(call new_venv,--requirement $<)
	@touch $@

lint: $(BUILD)/lint/python.ok

$(BUILD)/lint/python.ok: $(BUILD)/venv/lint/installed $(wildcard $(PYTHON_FOLDERS:%=%/*.py)) pyproject.toml
	@echo "LINT $(PYTHON_FOLDERS)"
	@mkdir -p $(@D)
	@$(<D)/bin/ruff format --quiet --no-cache --diff $(PYTHON_FOLDERS)
	@$(<D)/bin/ruff check --quiet --no-cache $(PYTHON_FOLDERS)
	@$(<D)/bin/mypy --no-error-summary --cache-dir $(@D)/mypy $(PYTHON_FOLDERS)
	@touch $@
