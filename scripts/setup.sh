#!/usr/bin/env bash
# setup.sh GROUP...: installs what is missing from those groups of packages.txt. It only names the packages, and fails,
# with NO_INSTALL=1 or on a system without apt. It also fails if Verilator is too old.
set -euo pipefail
list=${TVSIM_PACKAGE_LIST:-$(dirname "$0")/packages.txt}
oldest_verilator=5.006
groups=" $* "
exec >&2

declare -A sign_of=()
packages=() wanted=false
while read -r package sign _; do
    case $package in
    '' | '#'*) ;;
    '['*']') [[ $groups == *" ${package:1:-1} "* ]] && wanted=true || wanted=false ;;
    *) if $wanted && [[ -z ${sign_of[$package]-} ]]; then packages+=("$package") && sign_of[$package]=$sign; fi ;;
    esac
done <"$list"
((${#packages[@]})) || exit 0

shows() {
    case $1 in
    *'<'*)
        local compiler=${1%%<*}
        echo "#if !__has_include(<${1#*<})"$'\n#error\n#endif' | ${compiler:-${CXX:-c++}} -E -x c++ - &>/dev/null
        ;;
    *) command -v "$1" >/dev/null ;;
    esac
}

find_missing() {
    local package states
    # shellcheck disable=SC2016 # dpkg-query expands these
    states=$'\n'$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' "${packages[@]}" 2>/dev/null || true)
    missing=()
    for package in "${packages[@]}"; do
        [[ $states == *$'\n'"$package installed"* ]] || shows "${sign_of[$package]}" || missing+=("$package")
    done
}

stop() {
    printf '%s\n    apt-get install %s\n' "$1" "${missing[*]}"
    exit 1
}

# refuse_old_verilator WHOSE TEXT, where the text holds the version. One that shows none gets its chance.
refuse_old_verilator() {
    [[ $2 =~ ([0-9]+)\.([0-9]{3}) ]] || return 0
    ((10#${BASH_REMATCH[1]}${BASH_REMATCH[2]} < ${oldest_verilator/./})) || return 0
    echo "tvsim needs Verilator $oldest_verilator or newer, and $1 is ${BASH_REMATCH[0]}."
    echo "Debian 12, Ubuntu 24.04 and their successors have one. Elsewhere, build it (https://verilator.org) and put"
    echo "it on the PATH, or name it: make VERILATOR=/path/to/verilator"
    exit 1
}

verilator=${VERILATOR:-verilator}
if [[ -n ${sign_of[verilator]-} ]] && shows "$verilator"; then
    refuse_old_verilator "$(command -v "$verilator")" "$("$verilator" --version 2>/dev/null || true)"
fi

find_missing
((${#missing[@]})) || exit 0
if ! shows apt-get; then
    echo "This system has no apt, so nothing is installed. Please install its packages for what is missing:"
    for package in "${missing[@]}"; do
        sign=${sign_of[$package]}
        [[ $sign == *'<'* ]] && sign="the header <${sign#*<}" || sign="the command $sign"
        echo "    $sign, which Debian has in $package"
    done
    exit 1
fi
echo "Missing packages: ${missing[*]}"

[[ ${NO_INSTALL:-0} == 0 ]] || stop "NO_INSTALL is set, so nothing is installed. As root, run:"
apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=600)
if [[ $(id -u) != 0 ]]; then
    shows sudo || stop "There is no sudo to install them with. As root, run:"
    apt=(sudo "${apt[@]}")
fi

# One unreachable repository fails the update, though the others may have all that is needed.
"${apt[@]}" update || echo "apt-get update failed; going on with the package lists at hand"
if [[ " ${missing[*]} " == *' verilator '* ]] && ! shows "$verilator"; then
    refuse_old_verilator "the one that apt offers" "$(LC_ALL=C apt-cache policy verilator | grep Candidate: || true)"
fi
"${apt[@]}" install -y --no-install-recommends "${missing[@]}" || stop "The installation failed. As root, try:"
find_missing
((${#missing[@]} == 0)) || stop "Some are still missing. As root, try:"
