#!/usr/bin/env bash
# judge-paths.sh TITLE PATHS MHZ SHOWN: prints the SHOWN longest paths of a paths.txt, or, if some are longer than the
# clock's period, prints those (20 at most) and fails.
set -euo pipefail
title=$1 paths=$2 mhz=$3 shown=$4

awk -v title="$title" -v file="$paths" -v mhz="$mhz" -v shown="$shown" '
    BEGIN { period = 1000 / mhz }
    $1 > period { late++ }
    NR <= shown || ($1 > period && NR <= 20) { lines = lines "\n  " $0 }
    END {
        if (late) printf "%s: paths into %d registers take over %.2f ns; all are in %s%s\n", title, late, period, file, lines
        else if (shown) printf "%s: the longest paths, of %.2f ns allowed%s\n", title, period, lines
        exit late > 0
    }' "$paths"
