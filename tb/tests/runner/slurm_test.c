/* scripts/slurm-check.sh against a stand-in for sbatch, on one row of the build's first chip. */
#include "tb/tests/runner/quick_row.h"

/* Runs each job at once, from a copy of its script as Slurm does. $LOSE is a task that never runs, and $REFUSE the name
 * of a job that is not taken. */
static const char mock_sbatch[] =
    "#!/usr/bin/env bash\n"
    "echo \"$*\" >>calls\n"
    "tasks=1 waits=0\n"
    "while [[ $1 == --* ]]; do\n"
    "    case $1 in\n"
    "    --array=*) tasks=${1#*-*-*-} ;; --output=*) log=${1#*=} ;; --wait) waits=1 ;;\n"
    "    --job-name=$REFUSE) exit 1 ;;\n"
    "    esac\n"
    "    shift\n"
    "done\n"
    "cp \"$1\" spooled && shift\n"
    "echo \"4$(wc -l <calls);cluster\"\n"
    "for task in $(seq $tasks); do\n"
    "    file=${log/\\%a/$task}\n"
    "    [[ $task == \"$LOSE\" ]] || SLURM_ARRAY_TASK_ID=$task ./spooled \"$@\" >\"${file//%%/%}\" 2>&1\n"
    "    status=$?\n"
    "done\n"
    "exit $((waits ? status : 0))\n";

static tv_test_outcome submit(const char *environment, const char *arguments)
{
    pick_a_row();
    tv_test_file("sbatch", mock_sbatch);
    tv_test_file("scancel", "#!/bin/sh\necho \"$*\" >cancelled\n");
    return tv_test_shell(
        "chmod +x sbatch scancel; %s PATH=\"$PWD:$PATH\" TVSIM=tvsim \"$TOP/scripts/slurm-check.sh\" %s", environment,
        arguments);
}

TV_TEST(slurm, the_merged_table_is_that_of_a_single_run)
{
    const tv_test_outcome run = submit("", "--out 'a & 5%' --shards 3 --cpus 2 --wait -- $ROW --on model");
    TV_CHECK_INT(run.status, 0);
    TV_CHECK_CONTAINS(run.out, "1 of 1 rows pass on the model");
    const char *calls = tv_test_read(tv_test_path("calls"));
    TV_CHECK_CONTAINS(calls, "--array=1-3 --cpus-per-task=2 ");
    TV_CHECK_CONTAINS(calls, "--dependency=afterany:41 ");
    TV_CHECK_CONTAINS(calls, "/a & 5%%/shards.");
    TV_CHECK_INT(tv_test_shell("tvsim check $ROW --on model --out one && cmp one/*.csv a*/conformance.csv").status, 0);
}

TV_TEST(slurm, a_failing_row_is_merged_and_gives_status_1)
{
    pick_a_row();
    tv_test_shell("printf 'id,unit,low,high,class\\n%%s,%%s,1e9,,core\\n' $ID $UNIT >$CHIP.limits.csv");
    TV_CHECK_INT(submit("", "--out out --shards 2 --wait -- $CHIP --on model --limits .").status, 1);
    TV_CHECK_CONTAINS(tv_test_read(tv_test_path("out/conformance.csv")), ",fail,");
}

TV_TEST(slurm, a_lost_shard_is_not_made_up_for_by_an_earlier_run)
{
    TV_CHECK_INT(submit("", "--out out --shards 2 -- $ROW --on model").status, 0);
    TV_CHECK_INT(tv_test_shell("rm out/conformance.csv").status, 0);
    const tv_test_outcome run = submit("LOSE=2", "--out out --shards 2 --wait -- $ROW --on model");
    TV_CHECK_INT(run.status, 2);
    TV_CHECK_CONTAINS(run.out, "/2");
    TV_CHECK(!tv_test_read(tv_test_path("out/conformance.csv")));
}

TV_TEST(slurm, an_array_without_its_merge_is_cancelled)
{
    TV_CHECK_INT(submit("REFUSE=tvsim-merge", "--out out --shards 1 -- $ROW --on model").status, 2);
    TV_CHECK_TEXT(tv_test_read(tv_test_path("cancelled")), "41\n");
}

TV_TEST(slurm, bad_usage_submits_nothing)
{
    static const char *const cases[][2] = {{"-- $ROW", "--out is needed"},
                                           {"--out", "needs a value"},
                                           {"--out out $ROW", "go after --"},
                                           {"--out out --shards 0", "from 1 up"},
                                           {"--out out -- $ROW --out other", "cannot be passed on"},
                                           {"--out out -- $CHIP:no-such-row", "has no row"}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i][0]);
        const tv_test_outcome run = submit("", cases[i][0]);
        TV_CHECK_INT(run.status, 2);
        TV_CHECK_CONTAINS(run.err, cases[i][1]);
    }
    TV_CHECK_INT(tv_test_shell("test ! -e calls && test ! -e out").status, 0);
}
