#!/usr/bin/env bash
# sim.sh TVSIM JOBS [BOARD]: the rows and, beside them, the board with model and RTL in every socket; then a
# short stress run of the models, and the report.
set -uo pipefail
tvsim=$1 jobs=$2 board=${3-}

run_board() {
    [[ -n $board ]] || { echo "no board run: it needs all five chips" && return; }
    rm -f results/board/ta1383.png results/board/ta8845.png # the report must not show an earlier run's
    echo "The board, in lockstep:"
    "$board" --on both 2>&1
}

run_rows() {
    "$tvsim" check --jobs "$jobs" </dev/null
    local status=$?
    echo
    cat
    return $status
}

# The pipe holds the board's few lines back until the rows are done.
run_board | run_rows
statuses=("${PIPESTATUS[@]}")
# Failing rows (status 1) still get their report. After any other failure the table is that of an earlier run.
((statuses[1] <= 1)) || exit "${statuses[1]}"
echo
rm -f results/stress.csv results/*.scn # the report must not show an earlier run's
"$tvsim" stress --on model --seconds 6 --jobs "$jobs" --out results
stress=$?
((stress <= 1)) || exit "$stress"
"$tvsim" report || exit
exit $((statuses[1] ? statuses[1] : statuses[0] ? statuses[0] : stress))
