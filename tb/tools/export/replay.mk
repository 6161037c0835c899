# Replays the vector under Icarus Verilog, and fails at the first difference.
#   make                   with the core in this folder
#   make CORE="a.v b.v"    with another that has the same module name and ports, such as a netlist
#   make WAVE=replay.vcd   and keep a waveform of every signal
# Another simulator needs TV_PORTS_V2 defined too: with it, a core has every pin as a port.
CORE = -f core.f
IVERILOG ?= iverilog
VVP ?= vvp

.PHONY: replay
replay:
	@program=$$(mktemp) && trap 'rm -f "$$program"' EXIT && \
	$(IVERILOG) -g2012 -DTV_PORTS_V2 -s replay -o "$$program" replay.sv $(CORE) && \
	$(VVP) -N "$$program" $(if $(WAVE),"+wave=$(WAVE)")
