#!/usr/bin/env bash
# sim-core.sh TVSIM JOBS: the rows, the contracts and the report for $CORE, a user's core of $CHIP. $TOP, $ON and
# $LATENCY are tvsim's options of those names. The results have a folder of their own.
set -uo pipefail
tvsim=$1 jobs=$2
if [[ ! ${CHIP-} =~ ^[[:alnum:]]+$ ]]; then
    echo "usage: make sim CHIP=name CORE=FILE [TOP=module] [ON=rtl|both] [LATENCY=clocks]" >&2
    exit 2
fi
out=results/own-core/$CHIP
options=("$CHIP" --core "$CORE" ${TOP:+--top "$TOP"} ${ON:+--on "$ON"} ${LATENCY:+--latency "$LATENCY"} --jobs "$jobs" --out "$out")

# Failing rows or contracts (status 1) still get their report.
"$tvsim" check "${options[@]}"
rows=$?
((rows <= 1)) || exit "$rows"
echo
rm -f "$out"/stress.csv "$out"/*.scn # the report must not show an earlier run's
"$tvsim" stress "${options[@]}" --seconds 6
contracts=$?
((contracts <= 1)) || exit "$contracts"
"$tvsim" report "$out" --no-plots || exit # the plots would be the model's
exit $((rows | contracts))
