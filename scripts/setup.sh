#!/usr/bin/env bash
# setup.sh GROUP...: installs what is missing from those groups of packages.txt. It only names the packages, and fails,
# with NO_INSTALL=1 or on another system than Debian 12.
set -euo pipefail
list=${TVSIM_PACKAGE_LIST:-$(dirname "$0")/packages.txt}
os_release=${TVSIM_OS_RELEASE:-/etc/os-release}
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
    '<'*) echo "#if !__has_include($1)"$'\n#error\n#endif' | ${CXX:-c++} -E -x c++ - &>/dev/null ;;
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

find_missing
((${#missing[@]})) || exit 0
echo "Missing packages: ${missing[*]}"

[[ ${NO_INSTALL:-0} == 0 ]] || stop "NO_INSTALL is set, so nothing is installed. As root, run:"
# shellcheck source=/dev/null
[[ $(. "$os_release" 2>/dev/null && echo "${ID-} ${VERSION_ID-}") == "debian 12" ]] ||
    stop "Packages are installed automatically on Debian 12 only. Install this system's equivalent of:"
apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=600)
if [[ $(id -u) != 0 ]]; then
    shows sudo || stop "There is no sudo to install them with. As root, run:"
    apt=(sudo "${apt[@]}")
fi

# One unreachable repository fails the update, though the others may have all that is needed.
"${apt[@]}" update || echo "apt-get update failed; going on with the package lists at hand"
"${apt[@]}" install -y --no-install-recommends "${missing[@]}" || stop "The installation failed. As root, try:"
find_missing
((${#missing[@]} == 0)) || stop "Some are still missing. As root, try:"
