/* Sources known to break sync circuits, video from another encoder, and video off a disc. */
#include "tb/tests/harness/real_signals.h"
#include "tb/tests/ta1383/sync_fixture.h"

static const double HD_LEAD = 0.8 * TV_US;

/* With every register at its preset. One source runs in lockstep, the rest on the model. */
TV_TEST(ta1383_sync_sources, awkward_sources_lock)
{
    for (const tv_awkward_source *source = tv_awkward_sources; source->name; source++) {
        tv_test_case("%s", source->name);
        const bool lockstep = source->video.v_sync == TV_V_SYNC_XOR;
        tv_bench *bench = sync_bench_in(lockstep, FROM_PIN_2, MODE_525I);
        const double started = drive_video(bench, PIN_2, source->video);
        tv_wait(bench, source->event_at + (source->event_at > 0 ? 0.2 : 1.2) * NTSC_FIELD);
        const tv_following following =
            tv_follow(bench, SYNC_OUTPUTS, source->video, started, (lockstep ? 2.1 : 8) * NTSC_FIELD);
        tv_check_match(following.hd, -HD_LEAD - 0.3 * TV_US, -HD_LEAD + 0.3 * TV_US);
        tv_check_match(following.vd, 12 * TV_US, 20 * TV_US);
        tv_test_note("%s: HD %+.2f to %+.2f us, VD %+.1f to %+.1f us", source->name, following.hd.offset.min / TV_US,
                     following.hd.offset.max / TV_US, following.vd.offset.min / TV_US, following.vd.offset.max / TV_US);
    }
}

TV_TEST(ta1383_sync_sources, offsets_noise_and_hum_do_not_break_lock)
{
    static const tv_impairments impairments[] = {{.offset = 2}, {.offset = -2}, {.noise = 25 * TV_MV}, {.hum = 0.1}};
    for (size_t i = 0; i < TV_COUNT(impairments); i++) {
        tv_test_case("impairment %zu", i);
        const tv_video video = {.pattern = TV_PATTERN_BARS, .start_line = 400, .impair = impairments[i]};
        tv_bench *bench = sync_bench_in(false, FROM_PIN_2, MODE_525I);
        tv_set(bench, "H_SEP_LVL", 3);
        const double started = drive_video(bench, PIN_2, video);
        tv_wait(bench, 3 * NTSC_FIELD);
        const tv_following following = tv_follow(bench, SYNC_OUTPUTS, video, started, 4 * NTSC_FIELD);
        tv_check_match(following.hd, -HD_LEAD - 0.4 * TV_US, -HD_LEAD + 0.4 * TV_US);
        tv_check_match(following.vd, 12 * TV_US, 20 * TV_US);
    }
}

/* There is no true HD to hold against, so HD is held against the sync edges in the signal itself. */
static void check_locks_and_counts(tv_source *source, bool lockstep, int guarded)
{
    tv_bench *bench = sync_bench_in(lockstep, FROM_PIN_2, MODE_525I);
    tv_set(bench, "FREQ_DET_SW", 1);
    tv_drive(bench, PIN_2, source);
    const double tip = tv_measure_level(bench, PIN_2, 2.2 * NTSC_FIELD).min;
    TV_CHECK_INT(tv_get(bench, "H_LOCK"), 1);
    const tv_edges *sync = tv_arm_crossings(bench, PIN_2, tip + 0.12);
    const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, 3.1 * NTSC_FIELD);

    const tv_spread lines = tv_periods(hd, TV_RISING), fields = tv_periods(vd, TV_RISING);
    const tv_spread phase = tv_offsets(hd, TV_RISING, sync, TV_FALLING);
    TV_CHECK_NEAR(1 / lines.mean, 1 / NTSC_LINE, 0.1);
    check_spread(phase, HD_LEAD, 0.25 * TV_US);
    TV_CHECK_RANGE(fields.count, 2, 3);
    check_spread(fields, NTSC_FIELD, 4 * TV_US); /* the change to the flywheel delays VD once */

    uint8_t bytes[2];
    tv_read(bench, bytes);
    TV_CHECK_INT(bytes[0] & 0x3f, 0x07 | guarded << 5); /* quiet, standard, locked, HD and VD */
    TV_CHECK_INT(bytes[1] & 0xfd, 0xc4);                /* on pin 2, stable, V sync, no skew */
    tv_set(bench, "READ_SW", 0);
    const counts read = read_counts(bench);
    check_counts(read, 1 / NTSC_LINE, 1 / NTSC_FIELD);
    tv_test_note("HD %.2f Hz, leading sync by %.2f to %.2f us; H count %d, V count %d", 1 / lines.mean,
                 phase.min / TV_US, phase.max / TV_US, read.h, read.v);
}

TV_TEST(ta1383_sync_sources, hacktv_ntsc)
{
    check_locks_and_counts(tv_test_hacktv("-m ntsc", TV_HACKTV_NTSC_HZ, 0.1), false, 0);
}

TV_TEST(ta1383_sync_sources, hacktv_copy_protection_sets_c_guard_and_disturbs_nothing)
{
    check_locks_and_counts(tv_test_hacktv("-m ntsc --acp", TV_HACKTV_NTSC_HZ, 0.1), true, 1);
}

TV_TEST(ta1383_sync_sources, laserdisc)
{
    check_locks_and_counts(tv_test_laserdisc(), false, 0);
}
