#!/usr/bin/env bash
# prove.sh FOLDER chip CHIP FILE...   proves each block of tb/signoff/formal/ at every parameter set that the core uses
# prove.sh FOLDER block BLOCK         proves it at the proof's defaults, reaches its covers and refutes its broken copies
# Logs and traces go to FOLDER.
set -euo pipefail
out=$1 mode=$2 name=$3
shift 3
rm -rf "$out" && mkdir -p "$out"
mapfile -t sources < <(sed 's,^,rtl/,' tb/signoff/formal/sources.f)
search_depth=48 # clocks: a START and two bytes at two clocks a bit

# model STEM BLOCK DEFINES PARAMETERS EDIT
model() {
    yosys -q -p "read_verilog -sv -defer ${sources[*]}; read_verilog -sv -formal -defer $3 tb/signoff/formal/*.sv
        hierarchy -check -top $2_proof $4; proc; flatten; $5; opt -keepdc -fast; check -assert; wreduce -keepdc; dffunmap
        write_smt2 -wires $out/$1.smt2"
}

# solve STEM OPTION...
solve() {
    yosys-smtbmc -s z3 --unroll --logic QF_BV --noprogress --dump-vcd "$out/$1%.vcd" "${@:2}" "$out/$1.smt2" >"$out/$1.log"
}

stop() {
    tail -n 8 "$out/$1.log" >&2
    echo "$2: see $out/$1.log" >&2
    exit 1
}

# prove STEM BLOCK [NAME=VALUE]...: the base case, then the induction step.
prove() {
    local stem=$1 block=$2 parameters='' pair
    for pair in "${@:3}"; do parameters+=" -chparam ${pair/=/ }"; done
    model "$stem" "$block" -DLEMMAS "$parameters" ''
    solve "$stem" --presat -t 3 || stop "$stem" "$block breaks a rule"
    solve "$stem" -i -t 2 || stop "$stem" "the induction fails for $block"
    echo "proved   $name: ${*:2}"
}

# Prints "BLOCK NAME=VALUE..." for each use of a block that has a proof, with the parameters that the proof takes.
parameter_sets() {
    local block proof
    for proof in tb/signoff/formal/*_proof.sv; do
        block=$(basename "$proof" _proof.sv)
        awk -v block="$block" '
            FNR == NR { if ($1 == "parameter") taken["\\" $3] = 1; next }
            $1 == "module" { inside = $2 ~ "\\\\" block "(\\\\|$)"; line = block }
            inside && $1 == "parameter" && $2 in taken { sub(/\047/, "\047b", $3); line = line " " substr($2, 2) "=" $3 }
            inside && /^end/ { print line }' "$proof" "$out/core.il"
    done | sort -u
}

refute() {
    local block=$1 rule=$2 file=$3 edit=$4 sources=("${sources[@]}")
    sed -e "$edit" "rtl/$file" >"$out/$rule.sv"
    if cmp -s "rtl/$file" "$out/$rule.sv"; then
        echo "tb/signoff/formal/faults.txt: the edit for $rule no longer changes $file" >&2
        exit 1
    fi
    sources=("${sources[@]/rtl\/$file/$out/$rule.sv}")
    model "$rule" "$block" '' '' "chformal -remove t:* c:*$rule %d"
    solve "$rule" -t "$search_depth" || true
    grep -q "Assert failed.*$rule" "$out/$rule.log" || stop "$rule" "$rule misses its broken copy"
    echo "refuted  $block: a broken copy fails $rule"
}

if [[ $mode == chip ]]; then
    yosys -q -w 'Replacing memory' -p "read_verilog -sv -defer $*; hierarchy -top $name; write_rtlil $out/core.il"
    parameter_sets >"$out/sets.txt"
    [[ -s $out/sets.txt ]] || { echo "$name uses no block that has a proof" >&2 && exit 1; }
    count=0
    while read -ra set; do prove "${set[0]}-$((++count))" "${set[@]}"; done <"$out/sets.txt"
else
    prove defaults "$name"
    model covers "$name" '' '' 'chformal -assert -remove'
    solve covers -c -t "$search_depth" || stop covers "a cover of $name is out of reach"
    echo "covered  $name: $(grep -c 'Reached cover' "$out/covers.log") cover statements"
    while IFS='|' read -r block rule file edit; do
        if [[ $block == "$name" ]]; then refute "$block" "$rule" "$file" "$edit"; fi
    done <tb/signoff/formal/faults.txt
fi
