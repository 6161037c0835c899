#!/usr/bin/env bash
# place.sh FOLDER CHIP NETLIST MHZ: places and routes an iCE40 netlist on an HX8K. Prints one line of CSV: chip, logic
# cells, block RAMs, pins, the clock needed, the clock reached, the longest logic path of a core that does not fit, verdict.
set -euo pipefail
out=$1 chip=$2 netlist=$3 mhz=$4
log=$out/nextpnr.log
mkdir -p "$out"

routed=true
nextpnr-ice40 --hx8k --package ct256 --json "$netlist" --freq "$mhz" --seed 1 --timing-allow-fail >"$log" 2>&1 || routed=false
used() { sed -nE "s,^Info:\s+$1: +([0-9]+)/.*,\1,p" "$log"; }
cells=$(used ICESTORM_LC) rams=$(used ICESTORM_RAM) pins=$(used SB_IO)
reached='' path=''

if $routed; then
    reached=$(sed -nE 's/.*Max frequency for clock .*: ([0-9.]+) MHz.*/\1/p' "$log" | tail -n 1)
    verdict='too slow'
    if grep 'Max frequency for clock' "$log" | tail -n 1 | grep -q PASS; then verdict='meets timing'; fi
elif ((${cells:-0} > 7680 * 9 / 10 || ${rams:-0} > 32 || ${pins:-0} > 206)); then # a chip over 90 % full may not place
    yosys -q -p "read_json $netlist; delete =A:blackbox; read_verilog -D ICE40_HX -lib -specify +/ice40/cells_sim.v
        hierarchy -top $chip; tee -q -o $out/path.txt sta" 2>"$out/path.log"
    path=$(awk '/^Latest arrival/ { ns = $NF / 1000 } /\(SB_LUT4\./ { luts++ } /\(SB_CARRY\./ { carries++ }
        END { printf "%d LUTs and %d carries: %.1f ns without wires", luts, carries, ns }' "$out/path.txt")
    verdict='does not fit; timing unverified'
else
    tail -n 5 "$log" >&2
    echo "nextpnr failed on $chip: see $log" >&2
    exit 1
fi
echo "$chip,$cells,$rams,$pins,$mhz,$reached,$path,$verdict"
