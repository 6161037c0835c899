#!/usr/bin/env bash
# estimate-timing.sh FOLDER TOP SPEED FILE...: estimates a module's paths on an ECP5 of that speed grade without placing
# it. Writes paths.txt, the longest path into each register.
set -euo pipefail
out=$1 top=$2 speed=$3
shift 3
timing=$(dirname "$0")/timing
mkdir -p "$out"

yosys -q -w 'Replacing memory' -l "$out/yosys.log" -p "
    read_verilog -sv -defer -DTV_PORTS_V2 $*; hierarchy -check -top $top; script $timing/sketch.ys
    write_json $out/sketch.json"
python3 -B "$timing/estimate.py" "$out/sketch.json" "$speed" >"$out/paths.txt"
