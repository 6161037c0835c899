/* The example scenarios. */
#include "tb/tests/harness/test.h"

TV_TEST(tb1328_examples, meet_their_expectations)
{
    const tv_test_outcome run = tv_test_shell("for example in \"$TOP\"/vectors/scenarios/tb1328/*.scn; do\n"
                                              "    tvsim run \"$example\" --on model || exit\n"
                                              "done");
    TV_CHECK_TEXT(run.err, "");
    TV_CHECK_INT(run.status, 0);
    TV_CHECK_CONTAINS(run.out, "HV_OUT_FORMAT = 5");
}
