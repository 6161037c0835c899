/* How `make sim` joins the rows, the board, the contracts and the report, with stand-ins that end as they are told to.
 */
#include "tb/tests/harness/test.h"

TV_TEST(sim_script, a_failure_of_rows_board_or_contracts_fails_the_run)
{
    static const struct {
        int rows, board, stress, status;
        const char *after_the_board;
    } cases[] = {{0, 0, 0, 0, "stress\nreport\n"}, {0, 1, 0, 1, "stress\nreport\n"}, {1, 0, 0, 1, "stress\nreport\n"},
                 {0, 0, 1, 1, "stress\nreport\n"}, {0, 0, 2, 2, "stress\n"},         {2, 0, 0, 2, NULL}};
    tv_test_file("fake", "#!/bin/sh\necho \"$1\"\ncase $1 in check) exit \"$ROWS\" ;; --on) exit \"$BOARD\" ;; "
                         "stress) exit \"$STRESS\" ;; esac\n");
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("rows %d, board %d, stress %d", cases[i].rows, cases[i].board, cases[i].stress);
        const tv_test_outcome outcome =
            tv_test_shell("chmod +x fake; ROWS=%d BOARD=%d STRESS=%d \"$TOP/scripts/sim.sh\" ./fake 1 ./fake",
                          cases[i].rows, cases[i].board, cases[i].stress);
        TV_CHECK_INT(outcome.status, cases[i].status);
        const char *rest = cases[i].after_the_board;
        TV_CHECK_TEXT(outcome.out, tv_test_keep(tv_format("check\n\nThe board, in lockstep:\n--on\n%s%s",
                                                          rest ? "\n" : "", rest ? rest : "")));
    }
}
