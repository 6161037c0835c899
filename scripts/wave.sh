#!/usr/bin/env bash
# wave.sh TVSIM: records $T, a scenario or CHIP:ROW, from $FROM to $TO on side $ON, and opens GTKWave on it.
set -euo pipefail
tvsim=$1
if [[ -z ${T-} ]]; then
    echo "usage: make wave T=<scenario file or CHIP:ROW> [FROM=40ms] [TO=41ms] [ON=model|rtl|both]" >&2
    exit 2
fi
command=check
if [[ -f $T || $T == *.scn || $T == */* ]]; then command=run; fi
name=$(basename -- "$T" .scn)
stem=${WAVES:-results/waves}/${name//[^A-Za-z0-9_.-]/-}

# A failed limit or expectation (status 1) is the usual reason to look.
status=0
"$tvsim" "$command" --wave "$stem.fst" ${FROM:+--from "$FROM"} ${TO:+--to "$TO"} ${ON:+--on "$ON"} -- "$T" || status=$?
((status <= 1)) || exit "$status"

if [[ -n ${DISPLAY-}${WAYLAND_DISPLAY-} ]]; then
    gtkwave "$stem.fst" "$stem.gtkw"
else
    printf 'There is no display. To see the waveform, run:\n    gtkwave %q %q\n' "$stem.fst" "$stem.gtkw"
fi
exit "$status"
