#!/usr/bin/env bash
# install.sh install|uninstall, with the variables of scripts/make/install.mk. The files are gathered in a scratch folder
# first, so that a failure there installs nothing. Their list is installed with them, and is what uninstall removes.
set -euo pipefail
umask 022
for folder in "$PREFIX" "$LIBDIR"; do
    [[ $folder == /* ]] || { echo "PREFIX and LIBDIR must be absolute paths, not '$folder'" >&2 && exit 2; }
done
root=${DESTDIR-} share=$PREFIX/share/tvsim
list=$share/installed-files.txt

# remove [PATTERN]: all that the list names, but for the files that match.
remove() {
    local file files
    mapfile -t files < <(grep -vE "${1:-^$}" "$root$list")
    for file in "${files[@]}"; do rm -f "$root$file"; done
    find "$root$share" "$root$PREFIX/include/tvsim" "$root$PREFIX/share/doc/tvsim" -type d -empty -delete
}

refresh_loader() {
    if [[ -z $root && $(id -u) == 0 ]]; then ldconfig; fi
}

if [[ $1 == uninstall ]]; then
    [[ -f $root$list ]] || { echo "tvsim is not installed under $root$PREFIX" >&2 && exit 2; }
    remove
    refresh_loader
    exit
fi

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
read -ra chips <<<"${CHIPS:?}"
read -ra headers <<<"${HEADERS:?}"
copy() { install -D -m 644 -t "$stage$1" "${@:2}"; }

# pkg_config NAME DESCRIPTION LIBRARIES REQUIRES
pkg_config() {
    printf 'prefix=%s\nlibdir=%s\ndatadir=%s\n\nName: %s\nDescription: %s\nVersion: %s\nRequires: %s\n' \
        "${PREFIX// /\\ }" "${LIBDIR// /\\ }" "${share// /\\ }" "$1" "$2" "$VERSION" "$4"
    # shellcheck disable=SC2016 # pkg-config expands these
    printf 'Cflags: -I${prefix}/include\nLibs: -L${libdir} %s\n' "$3"
}

install -D -t "$stage$PREFIX/bin" "$BUILD/tvsim"
copy "$LIBDIR" "$BUILD"/lib/{libtvsim.a,libtvsim-systemc.a,"$SONAME"}
ln -s "$SONAME" "$stage$LIBDIR/libtvsim.so"
copy "$PREFIX/include/tvsim" "${headers[@]}" tb/board/systemc/include/tvsim/*.h
copy "$PREFIX/include/tvsim/detail" model/include/tvsim/detail/*.h "$BUILD"/generated/tvsim/detail/*.h

mkdir -p "$stage$LIBDIR/pkgconfig" "$stage$PREFIX"/share/{man/man1,bash-completion/completions}
pkg_config tvsim "Bit-exact models of Toshiba TV chips" -ltvsim "" >"$stage$LIBDIR/pkgconfig/tvsim.pc"
pkg_config tvsim-systemc "SystemC modules of Toshiba TV chips, as model, Verilated core or both" \
    "-ltvsim-systemc -lm -pthread" "systemc libpng" >"$stage$LIBDIR/pkgconfig/tvsim-systemc.pc"
scripts/manual.sh man "$BUILD/tvsim" "$PREFIX" >"$stage$PREFIX/share/man/man1/tvsim.1"
scripts/manual.sh completion "$BUILD/tvsim" >"$stage$PREFIX/share/bash-completion/completions/tvsim"

scripts/copy-cores.sh "$stage$share/rtl" "$VERSION" "${chips[@]}"
copy "$share/dpi" model/bindings/dpi/*.sv
shopt -s nullglob
for chip in "${chips[@]}"; do
    copy "$share/dpi" "$BUILD/dpi/$chip"_{model,checker}.sv
    copy "$share/scenarios/$chip" "vectors/scenarios/$chip"/*.*
    copy "$share/tables" "vectors/tables/$chip".*
done
copy "$share/examples" examples/*.* tb/board/firmware.*[ch]
copy "$share/examples/own-core" examples/own-core/*
copy "$PREFIX/share/doc/tvsim" README.md LICENSE
copy "$PREFIX/share/doc/tvsim/docs" docs/*.md
copy "$PREFIX/share/doc/tvsim/docs/images" docs/images/*

touch "$stage$list"
find "$stage" ! -type d -printf '/%P\n' | sort >"$stage$list"
# The library of an earlier soname stays, for the programs that were linked with it.
library='/libtvsim\.so\.[0-9]+$' earlier=
if [[ -f $root$list ]]; then
    earlier=$(grep -E "$library" "$root$list" | grep -vxF "$LIBDIR/$SONAME" || true)
    remove "$library"
fi
# File by file, so that folders which exist keep their owner and mode. The list goes first, for a run that fails.
{ echo "$list" && cat "$stage$list"; } | while read -r file; do
    [[ -d $root${file%/*} ]] || mkdir -p "$root${file%/*}"
    cp -P --remove-destination "$stage$file" "$root$file"
done
if [[ -n $earlier ]]; then echo "$earlier" >>"$root$list"; fi
refresh_loader
echo "installed tvsim $VERSION under $root$PREFIX"
