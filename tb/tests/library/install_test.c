/* The installed copy that `make test` stages, used as a user would use it. */
#include <stdlib.h>
#include <string.h>

#include "tb/bench/device/catalog.h"
#include "tb/tests/library/installed.h"

TV_TEST(install, the_example_builds_against_either_library)
{
    const char *out =
        installed("cp \"$ROOT/share/tvsim/examples/count_lines.c\" .; wc -l <count_lines.c\n"
                  "${CC:-cc} $LDFLAGS -o shared count_lines.c $(pkg-config --cflags --libs tvsim); ./shared\n"
                  "objdump -p shared | grep -o 'libtvsim.*'\n"
                  "${CC:-cc} $LDFLAGS -o static count_lines.c -I\"$ROOT/include\" \"$ROOT/lib/libtvsim.a\"; ./static")
            .out;
    TV_CHECK_TEXT(out, "30\nH 45 kHz, V 58.6 to 60.3 Hz\nlibtvsim.so.1\nH 45 kHz, V 58.6 to 60.3 Hz\n");
}

TV_TEST(install, the_libraries_export_the_public_names_alone_and_cxx_can_link_them)
{
    const char *names =
        installed(
            "nm -D --defined-only -j \"$ROOT/lib/libtvsim.so\" | sort >shared\n"
            "nm -g --defined-only -j \"$ROOT/lib/libtvsim.a\" | grep '^[a-z]' | grep -v : | sort | diff - shared\n"
            "for header in \"$ROOT\"/include/tvsim/*.h; do\n"
            "  case $header in *systemc.h) continue; esac\n"
            "  echo \"#include <tvsim/${header##*/}>\" | tee -a all.cpp |\n"
            "    c++ -xc++ -Wall -Wextra -pedantic -fsyntax-only -I\"$ROOT/include\" -\n"
            "done\n"
            "{ sed 's/.*/auto *use_& = \\&&;/' shared; echo 'int main() {}'; } >>all.cpp\n"
            "${CXX:-c++} $LDFLAGS all.cpp $(pkg-config --cflags --libs tvsim); cat shared")
            .out;
    TV_CHECK_CONTAINS(names, "tv_rig_transfer\n");
    TV_CHECK(!strstr(names, "tv_lane_xor"));
    for (int i = 0; i < tv_catalog_count(); i++) {
        const char *chip = tv_catalog_chip(i)->name;
        TV_CHECK_CONTAINS(names, tv_test_keep(tv_format("tv_%s_chip\ntv_%s_reset\ntv_%s_run\n", chip, chip, chip)));
    }
}

TV_TEST(install, the_systemc_example_locks)
{
    const char *out = installed("${CXX:-c++} -std=c++17 $LDFLAGS \"$ROOT/share/tvsim/examples/line_lock.cpp\" "
                                "$(pkg-config --cflags --libs tvsim-systemc); ./a.out block")
                          .out;
    const char *volts = strstr(out, " is at ");
    TV_REQUIRE(volts);
    TV_CHECK_NEAR(strtod(volts + 7, NULL), 6.3 - 500 / 6000.0, 0.015); /* -6 kHz/V at 31.5 kHz */
}

TV_TEST(install, a_systemc_design_does_the_same_on_either_clock)
{
    const char *out =
        installed("${CXX:-c++} -std=c++17 $LDFLAGS \"$TOP/tb/tests/library/design.cpp\" $(pkg-config --cflags --libs "
                  "tvsim-systemc); ./a.out edge >edge; ./a.out block | diff edge - >&2; cat edge")
            .out;
    TV_CHECK_CONTAINS(out, "chips: sent 2, absent -6, read 80 80, loop 6.2 V, dac 7 V, after reset 5 V\n");
    TV_CHECK_CONTAINS(out, "chips.first: ta1318 cannot be strapped for address 0x44\n");
    TV_CHECK_CONTAINS(out, "chips.first: chips.second.sync2_in is not one of its inputs\n");
    TV_CHECK_CONTAINS(out, "481i");
}

TV_TEST(install, the_program_scenarios_and_file_lists_stand_alone)
{
    TV_CHECK_CONTAINS(
        installed("tvsim run \"$ROOT/share/tvsim/scenarios/ta1318/smoke.scn\" >log 2>&1\n"
                  "cd \"$ROOT/share/tvsim/rtl\"; for list in */*.f; do\n"
                  "  for file in $(cat $list); do\n"
                  "    test -f $file; cat common.core ${list%/*}.core | grep -cx \" *- $file\" | grep -qx 1\n"
                  "  done\n"
                  "done; verilator --lint-only -Wall --top-module ta1318 -f ta1318/ta1318.f; cat ta1318.core")
            .out,
        "name: tvsim:cores:ta1318:" TV_VERSION "\n");
}

TV_TEST(install, the_man_page_and_the_completion_follow_the_help)
{
    const char *page = installed("cat \"$ROOT/share/man/man1/tvsim.1\"").out;
    TV_CHECK_CONTAINS(page, ".SS export\n");
    TV_CHECK_CONTAINS(page, ".TP\n.B \\-\\-shard I/N\nrun part I of N");

    tv_test_file("try.bash",
                 ". \"$1\"\n"
                 "try() { COMP_WORDS=(tvsim \"$@\"); COMP_CWORD=$#; _tvsim; echo \"${COMPREPLY[*]}\"; }\n"
                 "try ch; try check ta131; try check ta1318 --li; try run x.scn --on ''; try check --wave ''\n");
    TV_CHECK_TEXT(installed("bash try.bash \"$ROOT/share/bash-completion/completions/tvsim\"").out,
                  "check\nta1318\n--limits --list\nmodel rtl both\n\n");
}

TV_TEST(install, uninstall_removes_what_was_installed_and_nothing_else)
{
    TV_CHECK_TEXT(installed("cp -r \"$PKG_CONFIG_SYSROOT_DIR\" 'a copy'; cd 'a copy'\n"
                            "touch opt/tvsim/bin/other opt/tvsim/share/tvsim/scenarios/mine.scn\n"
                            "make -s -C \"$TOP\" uninstall DESTDIR=\"$PWD\" PREFIX=/opt/tvsim; find . ! -type d | sort")
                      .out,
                  "./opt/tvsim/bin/other\n./opt/tvsim/share/tvsim/scenarios/mine.scn\n");
}

TV_TEST(install, an_upgrade_keeps_the_library_of_an_earlier_soname)
{
    TV_CHECK_TEXT(
        installed("cp -r \"$PKG_CONFIG_SYSROOT_DIR\" copy; cd copy; touch opt/tvsim/lib/libtvsim.so.0\n"
                  "echo /opt/tvsim/lib/libtvsim.so.0 >>opt/tvsim/share/tvsim/installed-files.txt\n"
                  "export DESTDIR=$PWD PREFIX=/opt/tvsim LIBDIR=/opt/tvsim/lib BUILD=${PKG_CONFIG_SYSROOT_DIR%/*}\n"
                  "export VERSION=1 SONAME=$(readlink opt/tvsim/lib/libtvsim.so) CHIPS=ta1318\n"
                  "(cd \"$TOP\"; HEADERS=model/include/tvsim/chip.h scripts/install.sh install >/dev/null)\n"
                  "ls opt/tvsim/lib/*.so.*; \"$TOP/scripts/install.sh\" uninstall; find . ! -type d")
            .out,
        "opt/tvsim/lib/libtvsim.so.0\nopt/tvsim/lib/libtvsim.so.1\n");
}
