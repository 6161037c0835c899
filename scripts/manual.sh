#!/usr/bin/env bash
# manual.sh man PROGRAM PREFIX | completion PROGRAM: prints the man page or the bash completion, from the program's help.
set -euo pipefail
program=$2
commands=$("$program" --help | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p')

roff() { sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/^[.']/\\\\\\&&/"; }

man_page() {
    printf '.TH TVSIM 1 "" "%s"\n.nh\n.ad l\n.SH NAME\n' "$("$program" --version)"
    printf 'tvsim \\- models and cores of Toshiba TV chips, measured against their datasheets\n'
    printf '.SH SYNOPSIS\n.B tvsim\nCOMMAND [ARGUMENT]...\n.SH COMMANDS\n'
    for command in $commands; do
        printf '.SS %s\n' "$command"
        "$program" "$command" --help | roff | sed -E -e '1s/^usage: (tvsim [^ ]+)/\\fB\1\\fR/' -e 's/^$/.PP/' \
            -e 's/^  (\\-\\-[^ ]+( [^ a-z][^ ]*)?) +/.TP\n.B \1\n/' -e 's/^ +//'
    done
    printf '.SH CHIPS\n.nf\n%s\n.fi\n' "$("$program" info | roff)"
    printf '.SH EXIT STATUS\n%s\n' "$("$program" --help | sed -n 's/^Exit status: //p' | roff)"
    printf '.SH FILES\n.TP\n%s/share/tvsim\nExample scenarios and programs, the RTL and the tables.\n' "$(roff <<<"$1")"
    printf '.TP\n%s/share/doc/tvsim/docs\nThe manual.\n' "$(roff <<<"$1")"
}

# One case for each command, with its options, and one for each option that takes one of a few words or a folder.
cases() {
    local help
    for command in $commands; do
        help=$("$program" "$command" --help)
        grep -oE -- '--[a-z-]+ [a-z]+(\|[a-z]+)+' <<<"$help" | tr '|' ' ' | while read -r option words; do
            echo "    '$command $option') values='$words' ;;"
        done || true
        grep -oE -- '--[a-z-]+ DIR' <<<"$help" | sort -u | sed "s/\(.*\) DIR/    '$command \1') folders=1 ;;/" || true
        sed -nE "s/^  (--[a-z-]+) [^ a-z].*/    '$command \1') ;;/p" <<<"$help"
        printf "    '%s '*) options='%s--help'" "$command" \
            "$(sed -nE 's/^  (--[a-z-]+).*/\1/p' <<<"$help" | tr '\n' ' ')"
        [[ ${help%%$'\n'*} != *CHIP* ]] || printf " values='%s'" "$("$program" info | grep -oE '^[a-z]+[0-9]\w*' | xargs)"
        echo ' ;;'
    done
}

completion() {
    cat <<EOF
# Bash completion for tvsim, made from its help. With no match, bash offers files.
_tvsim() {
    local word=\${COMP_WORDS[COMP_CWORD]} options='' values='' folders=''
    case "\${COMP_WORDS[1]} \${COMP_WORDS[COMP_CWORD - 1]}" in
$(cases)
    esac
    ((COMP_CWORD > 1)) || options='--help --version' values='$(xargs <<<"$commands")'
    [[ \$word != -* ]] || values=\$options
    mapfile -t COMPREPLY < <(compgen -W "\$values" -- "\$word")
    [[ -z \$folders ]] || compopt +o default -o dirnames 2>/dev/null || true
}
complete -o default -F _tvsim tvsim
EOF
}

if [[ $1 == man ]]; then man_page "$3"; else completion; fi
