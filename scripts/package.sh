#!/usr/bin/env bash
# package.sh WORK VERSION OUT: makes a Debian package of the tree installed under WORK/debian/tvsim.
set -euo pipefail
umask 022
version=$2 out=$(realpath "$3") architecture=$(dpkg --print-architecture)
cd "$1"
tree=debian/tvsim

rm "$tree/usr/share/tvsim/installed-files.txt" # dpkg keeps the list
mv "$tree/usr/share/doc/tvsim/LICENSE" "$tree/usr/share/doc/tvsim/copyright"
gzip -9n "$tree/usr/share/man/man1/tvsim.1"
strip --strip-unneeded "$tree/usr/bin/tvsim" "$tree"/usr/lib/*/libtvsim.so.*
strip --strip-debug "$tree"/usr/lib/*/*.a

mkdir "$tree/DEBIAN"
touch debian/control
depends=$(dpkg-shlibdeps -O "$tree/usr/bin/tvsim" "$tree"/usr/lib/*/libtvsim.so.*)
echo "activate-noawait ldconfig" >"$tree/DEBIAN/triggers"
(cd "$tree" && find usr -type f -print0 | sort -z | xargs -0 md5sum) >"$tree/DEBIAN/md5sums"
cat >"$tree/DEBIAN/control" <<EOF
Package: tvsim
Version: $version
Architecture: $architecture
Maintainer: ${DEB_MAINTAINER:-The tvsim contributors}
Installed-Size: $(du -sk "$tree/usr" | cut -f1)
Depends: ${depends#shlibs:Depends=}
Suggests: g++, verilator, ghdl, gtkwave, iverilog, libpng-dev, libsystemc-dev
Section: electronics
Priority: optional
Description: models and cores of Toshiba TV chips, with their test bench
 Bit-exact C models and synthesizable SystemVerilog cores, run in lockstep and
 measured against the datasheets. Holds the tvsim program, the C library, the
 SystemC and DPI-C modules, the RTL and example scenarios.
EOF
dpkg-deb --root-owner-group --build "$tree" "$out/tvsim_${version}_$architecture.deb"
