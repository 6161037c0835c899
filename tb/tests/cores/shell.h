/* Shell commands for the tests of users' cores. They share a cache in the build folder, so that Verilator's library is
 * compiled once. */
#ifndef TVSIM_TEST_CORES_SHELL_H
#define TVSIM_TEST_CORES_SHELL_H

#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/test.h"

#define BUILD_FOLDER "$(dirname \"$(command -v tvsim)\")"
#define SHELL(...) \
    tv_test_shell("export TVSIM_CACHE=\"" BUILD_FOLDER "/test-cache\" " \
                  "EXAMPLE=\"$TOP/examples/own-core\"; " __VA_ARGS__)

static inline const tv_chip *need_chip(const char *name)
{
    tv_error error;
    const tv_chip *chip = tv_catalog_find(name, &error);
    if (!chip) tv_test_skip(error.text);
    return chip;
}

#endif
