#!/usr/bin/env bash
# place-ecp5.sh FOLDER NETLIST MHZ NEXTPNR OPTION...: places and routes an ECP5 netlist. Writes nextpnr.log, paths.txt
# (the longest path into each register) and result.csv (one line: LUTs, flip-flops, block RAMs, multipliers, the clock
# needed, the clock reached, verdict). A design that is too slow is a result; one that cannot be routed is an error.
set -euo pipefail
out=$1 netlist=$2 mhz=$3 nextpnr=$4
shift 4
scripts=$(realpath "$(dirname "$0")")

# PyPI's nextpnr sees only the current folder.
mkdir -p "$out"
cp "$netlist" "$out/netlist.json"
cd "$out"
# The default placer crowds the logic around one row of multipliers, and sends those that do not fit there to the next
# row without their registers. The static one needs nextpnr 0.7 or later.
"$nextpnr" --json netlist.json --freq "$mhz" --timing-allow-fail --sdf routed.sdf --placer static "$@" >nextpnr.log 2>&1 ||
    { tail -n 5 nextpnr.log >&2 && echo "nextpnr failed: see $out/nextpnr.log" >&2 && exit 1; }
python3 -B "$scripts/timing/routed.py" netlist.json routed.sdf >paths.txt
rm -f netlist.json routed.sdf out_*.csv # nextpnr 0.7 leaves 100 MB of density maps

used() { sed -nE "s,^Info:\s+$1: +([0-9]+)/.*,\1,p" nextpnr.log; }
final=$(grep 'Max frequency for clock' nextpnr.log | tail -n 1) ||
    { echo "no path between registers was timed: see $out/nextpnr.log" >&2 && exit 1; }
reached=$(sed -E 's/.*: ([0-9.]+) MHz \(.*/\1/' <<<"$final")
verdict='too slow'
if [[ $final == *'(PASS at'* ]] && awk "BEGIN { exit $reached < $mhz }"; then verdict='meets timing'; fi
echo "$(used TRELLIS_COMB),$(used TRELLIS_FF),$(used DP16KD),$(used MULT18X18D),$mhz,$reached,$verdict" >result.csv
