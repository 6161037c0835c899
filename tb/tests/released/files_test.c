/* What version 0.1.0 wrote or shipped: a bundle of ta1318.scn, two scenarios, the TC90A80's results whole and in two
 * shards, and the names that its library exported. Never make them afresh. */
#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/test.h"

static bool is_built(const char *chip)
{
    tv_error absent;
    return tv_catalog_find(chip, &absent) != NULL;
}

/* $OLD is this folder. */
static const char *output_of(const char *command)
{
    const tv_test_outcome outcome = tv_test_shell("set -e; OLD=\"$TOP/tb/tests/released\"; %s", command);
    TV_CHECK_INT(outcome.status, 0);
    TV_CHECK_TEXT(outcome.err, "");
    return outcome.out;
}

TV_TEST(released_files, a_bundle_is_compared_to_its_end)
{
    const char *out = output_of("tar -xzf \"$OLD/bundle.tar.gz\"; tvsim compare bundle bundle/logic.vcd");
    TV_CHECK_CONTAINS(out, "to 0.694083 ms of the vector's 0.694083");
    TV_CHECK_CONTAINS(out, "PASS");
}

TV_TEST(released_files, an_export_replaces_a_bundle)
{
    if (!is_built("ta1318")) tv_test_skip("this build has no TA1318");
    TV_CHECK_CONTAINS(output_of("tar -xzf \"$OLD/bundle.tar.gz\"; tvsim export \"$OLD/ta1318.scn\" --out bundle\n"
                                "grep tvsim_version bundle/manifest.json"),
                      "\"" TV_VERSION "\"");
}

TV_TEST(released_files, scenarios_run_and_hold)
{
    if (!is_built("ta1318") && !is_built("tc90a80")) tv_test_skip("this build has no TA1318 and no TC90A80");
    if (is_built("ta1318")) TV_CHECK_CONTAINS(output_of("tvsim run \"$OLD/ta1318.scn\""), "hd2_out frequency");
    if (is_built("tc90a80")) TV_CHECK_CONTAINS(output_of("tvsim run \"$OLD/tc90a80.scn\""), "hdpvout frequency");
}

TV_TEST(released_files, shards_merge_into_the_table_of_a_whole_run)
{
    TV_CHECK_CONTAINS(output_of("tvsim merge \"$OLD/results/shard1\" \"$OLD/results/shard2\" --out merged\n"
                                "diff \"$OLD/results/whole/conformance.csv\" merged/conformance.csv >&2"),
                      "26");
}

TV_TEST(released_files, a_report_shows_every_row_of_a_table)
{
    TV_CHECK_TEXT(output_of("tvsim report \"$OLD/results/whole\" --no-plots --out page.html 2>log\n"
                            "tail -n +2 \"$OLD/results/whole/conformance.csv\" | cut -d, -f2 |\n"
                            "  while read -r id; do grep -o \">$id <\" page.html | head -1; done | wc -l"),
                  "56\n");
}

TV_TEST(released_files, the_library_exports_every_released_name)
{
    if (tv_test_shell("ls \"$(dirname \"$(command -v tvsim)\")\"/lib/libtvsim.so.*").status)
        tv_test_skip("there is no library: run 'make library'");
    const char *lost = output_of("lib=$(dirname \"$(command -v tvsim)\")/lib; cp \"$OLD/exports.txt\" wanted\n"
                                 "for ports in \"$OLD\"/ports/*.txt; do chip=$(basename \"$ports\" .txt)\n"
                                 "  tvsim info $chip >info 2>&1 || sed -i \"/^tv_${chip}_/d\" wanted\n"
                                 "done\n"
                                 "nm -D --defined-only -j \"$(ls -t \"$lib\"/libtvsim.so.* | head -1)\" >exported\n"
                                 "grep -vxFf exported wanted || true");
    TV_CHECK_TEXT(lost, "");
}
