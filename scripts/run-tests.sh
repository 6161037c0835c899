#!/usr/bin/env bash
# run-tests.sh PROGRAM JOBS FILTER: runs GoogleTest shards side by side and sums them up. XML goes to results/tests/.
set -euo pipefail
program=$1 jobs=$2 filter=$3
out=results/tests
[[ ${TVSIM_ON:-both} =~ ^(model|both)$ ]] || { echo "the tests run with ON=model or ON=both, not '$TVSIM_ON'" >&2; exit 2; }
unset ON # some tests run make themselves
rm -rf "$out" && mkdir -p "$out"

# Many more shards than jobs, so that no core waits for a slow one.
export GTEST_TOTAL_SHARDS=$((jobs * 16))
status=0
# shellcheck disable=SC2016 # the inner shell expands these
seq 0 $((GTEST_TOTAL_SHARDS - 1)) | xargs -P "$jobs" -I{} sh -c '
    GTEST_SHARD_INDEX=$1 "$2" --gtest_filter="$3" --gtest_output="xml:$4/shard-$1.xml" >"$4/shard-$1.log" 2>&1
    code=$?
    grep -vE "^(\[(=+|-+| RUN +|  PASSED  )\]|Note: |$)" "$4/shard-$1.log"
    [ $code -eq 0 ] || { echo "shard $1 ended with status $code: see $4/shard-$1.log"; exit 1; }' \
    shard {} "$program" "$filter" "$out" || status=1

count() { cat "$out"/*.log | grep -cE "^\[ +$1 +\] .*\([0-9]+ ms\)$" || true; }
passed=$(count OK) skipped=$(count SKIPPED)
started=$(cat "$out"/*.log | grep -c '^\[ RUN ' || true)
# For each test: its CPU seconds, and whether ON changes what it does.
awk -F '"' '/<testcase / { for (i = 1; i < NF; i++) { if ($i ~ / name=$/) name = $(i + 1); if ($i ~ /classname=$/) suite = $(i + 1) }
        follows = "" }
    /<property name="follows"/ { follows = " follows-ON" }
    /<property name="cpu_seconds"/ { print $4, suite "." name follows }' "$out"/*.xml | sort -rn >"$out/cpu-seconds.txt" || true
echo "$passed passed, $((started - passed - skipped)) failed, $skipped skipped"
[ "$started" -gt 0 ] || { echo "no test matches '$filter'" >&2; exit 2; }
exit "$status"
