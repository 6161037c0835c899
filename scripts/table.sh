#!/usr/bin/env bash
# table.sh OUT HEADER FILE...: joins lines of CSV under a header into OUT, and prints them as a Markdown table.
set -euo pipefail
out=$1 header=$2
shift 2
mkdir -p "$(dirname "$out")"
{ echo "$header" && cat "$@"; } >"$out.new"
mv "$out.new" "$out"
awk -F, '
    FNR == NR { for (i = 1; i <= NF; i++) if (length($i) > width[i]) width[i] = length($i); next }
    { for (i = 1; i <= NF; i++) printf "| %-" width[i] "s ", $i; print "|" }
    FNR == 1 { for (i = 1; i <= NF; i++) { rule = sprintf("|%" width[i] + 2 "s", ""); gsub(/ /, "-", rule); printf "%s", rule }
               print "|" }' "$out" "$out"
