#!/usr/bin/env bash
# check-includes.sh [TREE]: fails on an include that points up the layers of docs/architecture.md.
set -euo pipefail
cd "${1:-.}"
status=0

# forbid FOLDER HEADERS WHY [EXCEPT]: the last names files of the folder that may. Both it and HEADERS are regular expressions.
forbid() {
    local found
    found=$(grep -rsnE --include='*.[ch]' --include='*.cpp' "^#include [\"<]($2)" "$1" | grep -vE "^(${4:-$^})" || true)
    [[ -z $found ]] || { awk -v why="$3" '{ print $0 ": " why }' <<<"$found" >&2 && status=1; }
}

forbid support 'tb/|vectors/|model/|tvsim/' 'support stands on nothing'
forbid model 'tb/|vectors/' 'a model knows neither bench nor generator'
forbid model 'model/tuned/' 'a plain model needs nothing of model/tuned' model/tuned/
forbid vectors 'tb/|model/|tvsim/' 'the generator knows neither bench nor model'
forbid tb/bench 'tb/(judges|tools|board|tests|signoff)/' 'the bench lies below that'
forbid tb/bench 'tb/bench/(instruments|waves)/' 'instruments and waves stand on the bench' 'tb/bench/(instruments|waves)/'
forbid tb/bench/device 'tb/bench/[a-z_0-9]+\.h' 'the bench stands on the devices'
forbid tb/judges 'tb/(tools|board|tests|signoff)/' 'the judges lie below that'
forbid tb/tools 'tb/(board|tests|signoff)/' 'the tools lie below that'
forbid tb/board 'tb/(tests|signoff)/' 'the board lies below that'
forbid tb 'tb/bench/internal\.h' 'that header is private to the bench' 'tb/bench/[a-z_0-9]+\.[ch]'
forbid tb/judges/procedures 'tb/judges/runner/' 'a procedure never sees a limit'
forbid tb/judges/contracts 'model/t[abc]|tvsim/(t[abc]|detail)' 'a contract sees only pins and the bus'
forbid examples 'tb/|vectors/|model/|support/|tvsim/detail/' 'an example uses installed headers alone'
exit "$status"
