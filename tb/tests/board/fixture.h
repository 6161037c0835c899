/* The TV set's program, for its tests. */
#ifndef TVSIM_BOARD_FIXTURE_H
#define TVSIM_BOARD_FIXTURE_H

#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/test.h"

static inline tv_test_outcome board(const char *arguments)
{
    static const char *const chips[] = {"tb1328", "tc90a80", "ta1383", "ta8845", "ta1318"};
    tv_error error;
    for (size_t i = 0; i < TV_COUNT(chips); i++)
        if (!tv_catalog_find(chips[i], &error)) tv_test_skip("the board needs all five chips");
    return tv_test_shell("tvsim-board %s", arguments);
}

static inline const char *run(const char *arguments)
{
    const tv_test_outcome outcome = board(arguments);
    TV_CHECK_TEXT(outcome.err, "");
    TV_REQUIRE(outcome.status == 0);
    return outcome.out;
}

#endif
