#!/usr/bin/env bash
# synthesize.sh FOLDER CHIP FAMILY FILE...: maps a core with Yosys. Writes netlist.json, netlist.v, yosys.log and
# cells.csv (one line: LUTs, flip-flops, block RAMs, multipliers). Fails on a latch or a line memory outside block RAM.
set -euo pipefail
out=$1 chip=$2 family=$3
shift 3
mkdir -p "$out"
line_words=256 # a writable memory of this depth or more counts as a line memory

case $family in
ice40) synth=synth_ice40 ;;
ecp5) synth='synth_ecp5 -abc9' ;; # abc9 knows the delays of the carry chains between the LUTs
xc7) synth='synth_xilinx -family xc7 -flatten -noiopad -noclkbuf' ;;
*) echo "unknown family '$family': use ice40, ecp5 or xc7" >&2 && exit 2 ;;
esac

# The last selection finds a memory that the front end has already made registers of.
# Yosys has no model of the cells that chtype renames; rtl/fpga/hard_blocks.sv has. Single-bit nets simulate much faster.
yosys -q -w 'Replacing memory' -w 'Resizing cell port' -l "$out/yosys.log" -p "
    read_verilog -sv -defer -DTV_PORTS_V2 $*; hierarchy -top $chip; $synth -top $chip -run :coarse; proc; flatten
    select -assert-none t:*dlatch*
    select -assert-none w:*[[]$((line_words - 1))]
    memory_collect; select -write $out/line-memories.txt t:\$mem_v2 r:WR_PORTS>0 %i r:SIZE>=$line_words %i
    $synth -top $chip -run coarse:check; hierarchy -check; check -assert; tee -q -o $out/stat.txt stat; blackbox =A:whitebox
    write_json $out/netlist.json
    $(printf 'chtype -map %s model_%s; ' DP16KD{,} MULT18X18D{,} RAMB18E1{,} RAMB36E1{,})
    splitnets; opt_clean -purge; write_verilog -noattr $out/netlist.v"

while IFS=/ read -r _ memory; do
    grep -F "mapping memory $chip.$memory via" "$out/yosys.log" | grep -qE 'RAM4K|16KD|BLOCKRAM' ||
        { echo "$chip on $family: the line memory $memory is not in block RAM" >&2 && exit 1; }
done <"$out/line-memories.txt"

# Carry cells and distributed RAM count as the LUTs that they take; a RAMB36 as two RAMB18.
awk '
    $1 ~ /^(SB_LUT4|LUT[1-6]|INV|SRL16E|SRLC32E)$/ { luts += $2 }
    $1 ~ /^(CCU2C|RAM(32|64)X1D)$/ { luts += 2 * $2 }
    $1 ~ /^(RAM(32|64)M|RAM128X1D)$/ { luts += 4 * $2 }
    $1 == "TRELLIS_DPR16X4" { luts += 6 * $2 }
    $1 ~ /^(SB_DFF|TRELLIS_FF|FD[RSCP]E)/ { flip_flops += $2 }
    $1 ~ /^(SB_RAM40_4K|DP16KD|RAMB18E1)/ { rams += $2 }
    $1 == "RAMB36E1" { rams += 2 * $2 }
    $1 ~ /^(MULT18X18D|DSP48E1)$/ { multipliers += $2 }
    END { printf "%d,%d,%d,%d\n", luts, flip_flops, rams, multipliers }' "$out/stat.txt" >"$out/cells.csv"
