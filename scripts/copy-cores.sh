#!/usr/bin/env bash
# copy-cores.sh FOLDER VERSION CHIP...: copies the cores' RTL and file lists, and writes FuseSoC .core files from the lists.
# The shared blocks are a core of their own, so that a design with two chips gets each block once.
set -euo pipefail
to=$1 version=$2
shift 2

# core NAME DESCRIPTION, with the files on standard input
core() {
    printf 'CAPI=2:\nname: tvsim:cores:%s:%s\ndescription: %s\n\n' "$1" "$version" "$2"
    printf 'filesets:\n  rtl:\n    file_type: systemVerilogSource\n    files:\n'
    sed 's/^/      - /'
    [[ $1 == common ]] || printf '    depend: ["=tvsim:cores:common:%s"]\n' "$version"
    printf '\ntargets:\n  default:\n    filesets: [rtl]\n'
    [[ $1 == common ]] || cat <<EOF
    toplevel: $1
  lint:
    filesets: [rtl]
    toplevel: $1
    flow: lint
    flow_options: {tool: verilator, verilator_options: [-Wall]}
EOF
}

lists=()
for chip in "$@"; do
    lists+=("rtl/$chip/$chip.f")
    while read -r file; do install -D -m 644 "rtl/$file" "$to/$file"; done < <(cat "rtl/$chip/$chip.f" - <<<"$chip/$chip.f")
    grep -v '^common/' "rtl/$chip/$chip.f" | core "$chip" "Toshiba ${chip^^}, from its datasheet" >"$to/$chip.core"
done
{ grep -h '^common/.*_pkg\.sv' "${lists[@]}" && grep -h '^common/' "${lists[@]}"; } | awk '!seen[$0]++' |
    core common "Blocks that the tvsim cores share" >"$to/common.core"
