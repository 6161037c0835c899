/* Video from another encoder, and off a disc. */
#include "tb/tests/harness/real_signals.h"
#include "tb/tests/ta1318/fixture.h"

static const double NTSC_LINE_HZ = 4.5e6 / 286;

/* There is no true HD to hold against, so HD is held against the sync edges in the signal itself. */
static void check_locks_and_counts(tv_source *source, int v_frequency, double line_hz, double field_lines)
{
    tv_bench *bench = synchronizing(0, v_frequency, SYNC1);
    const double field = field_lines / line_hz;
    tv_drive(bench, "sync1_in", source);
    const double tip = tv_measure_level(bench, "sync1_in", 30 * TV_MS).min;
    read_counts(bench);
    const tv_edges *sync = tv_arm_crossings(bench, "sync1_in", tip + 0.12);
    const tv_edges *hd = tv_arm_edges(bench, "hd1_out"), *vd = tv_arm_edges(bench, "vd1_out");
    tv_acquire(bench, 4.5 * field);

    const tv_spread lines = tv_periods(hd, TV_FALLING), fields = tv_periods(vd, TV_FALLING);
    const tv_spread phase = tv_offsets(hd, TV_FALLING, sync, TV_FALLING);
    TV_CHECK_NEAR(1 / lines.mean, line_hz, 0.1);
    TV_CHECK_NEAR(phase.min, 0, 0.25 * TV_US);
    TV_CHECK_NEAR(phase.max, 0, 0.25 * TV_US);
    TV_CHECK_RANGE(fields.count, 3, 4);
    TV_CHECK_NEAR(fields.min, field, 1 * TV_US);
    TV_CHECK_NEAR(fields.max, field, 1 * TV_US);
    const counts read = read_counts(bench);
    check_counts(read, 0, line_hz, 1 / field);
    TV_CHECK_INT(tv_get(bench, "HD_IN"), 1);
    tv_test_note("HD %.2f Hz, %+.0f to %+.0f ns from sync; VD %.3f Hz; H count %d, V count %d", 1 / lines.mean,
                 phase.min / TV_NS, phase.max / TV_NS, 1 / fields.mean, read.h, read.v);
}

TV_TEST(ta1318_real_signals, hacktv_ntsc)
{
    check_locks_and_counts(tv_test_hacktv("-m ntsc", TV_HACKTV_NTSC_HZ, 0.11), 6, NTSC_LINE_HZ, 262.5);
}

TV_TEST(ta1318_real_signals, hacktv_ntsc_with_copy_protection)
{
    check_locks_and_counts(tv_test_hacktv("-m ntsc --acp", TV_HACKTV_NTSC_HZ, 0.11), 6, NTSC_LINE_HZ, 262.5);
}

TV_TEST(ta1318_real_signals, hacktv_pal)
{
    check_locks_and_counts(tv_test_hacktv("-m pal", 16 * TV_MHZ, 0.125), 5, 15625, 312.5);
}

TV_TEST(ta1318_real_signals, laserdisc)
{
    check_locks_and_counts(tv_test_laserdisc(), 6, NTSC_LINE_HZ, 262.5);
}
