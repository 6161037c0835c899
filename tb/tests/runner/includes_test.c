#include "tb/tests/harness/test.h"

TV_TEST(includes, one_that_points_up_the_layers_is_named)
{
    const char *check = "\"$TOP/scripts/check-includes.sh\"";
    tv_test_shell("mkdir -p tb/tools tb/bench model/tuned model/common");
    tv_test_file("tb/tools/a.c", "#include \"tb/bench/bench.h\"\n");
    tv_test_file("model/tuned/b.c", "#include \"model/tuned/search.h\"\n");
    TV_CHECK_INT(tv_test_shell("%s", check).status, 0);

    tv_test_file("tb/bench/c.c", "#include <math.h>\n#include \"tb/tools/cli/options.h\"\n");
    tv_test_file("model/common/d.h", "#include \"model/tuned/search.h\"\n");
    const tv_test_outcome run = tv_test_shell("%s", check);
    TV_CHECK_INT(run.status, 1);
    TV_CHECK_CONTAINS(run.err, "tb/bench/c.c:2:");
    TV_CHECK_CONTAINS(run.err, "model/common/d.h:1:");
}
