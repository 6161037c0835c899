/* How `make sim` joins the rows, the board and the report, with stand-ins that end as they are told to. */
#include "tb/tests/harness/test.h"

TV_TEST(sim_script, a_failure_of_rows_or_board_fails_the_run)
{
    static const struct {
        int rows, board, status;
        const char *out;
    } cases[] = {{0, 0, 0, "check\n\nThe board, in lockstep:\n--on\nreport\n"},
                 {0, 1, 1, "check\n\nThe board, in lockstep:\n--on\nreport\n"},
                 {1, 0, 1, "check\n\nThe board, in lockstep:\n--on\nreport\n"},
                 {2, 0, 2, "check\n\nThe board, in lockstep:\n--on\n"}};
    tv_test_file("fake", "#!/bin/sh\necho \"$1\"\ncase $1 in check) exit \"$ROWS\" ;; --on) exit \"$BOARD\" ;; esac\n");
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("rows %d, board %d", cases[i].rows, cases[i].board);
        const tv_test_outcome outcome = tv_test_shell(
            "chmod +x fake; ROWS=%d BOARD=%d \"$TOP/scripts/sim.sh\" ./fake 1 ./fake", cases[i].rows, cases[i].board);
        TV_CHECK_INT(outcome.status, cases[i].status);
        TV_CHECK_TEXT(outcome.out, cases[i].out);
    }
}
