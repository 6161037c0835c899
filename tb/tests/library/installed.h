/* The installed copy that `make test` stages. */
#ifndef TVSIM_TESTS_INSTALLED_H
#define TVSIM_TESTS_INSTALLED_H

#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/test.h"

/* $ROOT is the prefix. A sanitizer's flags come in LDFLAGS. */
static inline tv_test_outcome installed(const char *command)
{
    tv_error error;
    if (!tv_catalog_find("ta1318", &error)) tv_test_skip("this build has no ta1318");
    const tv_test_outcome outcome =
        tv_test_shell("export PKG_CONFIG_SYSROOT_DIR=$(dirname \"$(command -v tvsim)\")/staged; "
                      "ROOT=$PKG_CONFIG_SYSROOT_DIR/opt/tvsim\n"
                      "[ -d \"$ROOT\" ] || exit 77\n"
                      "export PKG_CONFIG_PATH=$ROOT/lib/pkgconfig LD_LIBRARY_PATH=$ROOT/lib PATH=$ROOT/bin:$PATH\n"
                      "export SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1; set -e; %s",
                      command);
    if (outcome.status == 77) tv_test_skip("there is no staged install: run 'make staged'");
    TV_CHECK_INT(outcome.status, 0);
    TV_CHECK_TEXT(outcome.err, "");
    return outcome;
}

#endif
