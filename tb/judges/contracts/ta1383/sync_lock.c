/* The line loop and the V countdown: finding a signal, and holding on to it. */
#include <math.h>

#include "tb/judges/contracts/ta1383/sync_reception.h"

#define EVERY_FORMAT "480i 480i 480p 1080i 720p"
#define TIME_TO_LOCK (0.2) /* seconds: a change of channel that a viewer takes as prompt */

/* The loop at +6 or 0 dB, or choosing its own gain about 0 dB (datasheet line 145). */
static void close_the_loop(tv_judge *judge)
{
    tv_put(judge, "AFC_MODE=%s", tv_one_of(judge, "0 1 2 4 5"));
}

/* The narrow range is 4 % each way (rows F15nMIN and F15nMAX); tapes and consoles are within 1 %. */
TV_CONTRACT(ta1383, locks_to_any_valid_signal, TV_AFTER_ANYTHING,
            "Within 0.2 s, a signal of the chosen mode that is up to 2 % off rate and 3 dB off level gives one HD a "
            "line and one VD a field, both in step, and the flags say so.")
{
    ta1383_reception reception = ta1383_tune(judge, EVERY_FORMAT, false);
    close_the_loop(judge);
    const char *pattern = tv_one_of(judge, "black white bars");
    const double gain = tv_between(judge, 0.71, 1.41);
    ta1383_send(judge, bench, &reception, tv_between(judge, 0.98, 1.02), "%s gain=%.3f", pattern, gain);
    tv_wait(bench, TIME_TO_LOCK);

    const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, 2.1 * ta1383_field_s(&reception));
    ta1383_expect_hd(judge, &reception, hd, hd->start, 0);
    ta1383_expect_vd(judge, &reception, vd, vd->start, 0);
    ta1383_expect_flag(judge, bench, "H_LOCK", 1);
    ta1383_expect_flag(judge, bench, "V_SYNC", 1);
    ta1383_expect_flag(judge, bench, "C_GUARD", 0);
    if (reception.cable == &ta1383_hd_vd) return;
    ta1383_expect_flag(judge, bench, "SYNC_IN", 1);
    ta1383_expect_flag(judge, bench, "N_DET", 0);
    ta1383_expect_flag(judge, bench, "H_STAB", 0);
    if (reception.standard->hv_freq == 0) ta1383_expect_flag(judge, bench, "V_STD", 0);
}

/* An ADC's clock is locked to HD. A pixel of 1080i or 720p lasts 13.5 ns, and a kink of two shows. */
TV_CONTRACT(ta1383, hd_is_steady_on_a_clean_signal, TV_AFTER_ANYTHING,
            "On clean 1080i or 720p, HD jitters by at most 20 ns peak to peak over the lines of the picture.")
{
    ta1383_reception reception = ta1383_tune(judge, "1080i 720p", false);
    close_the_loop(judge);
    ta1383_send(judge, bench, &reception, tv_choose(judge, 2) ? 1 : 1000.0 / 1001, "bars");
    const double field = ta1383_field_s(&reception), line = reception.line_s;
    tv_wait(bench, ceil(TIME_TO_LOCK / field) * field);
    const tv_edges *hd = tv_arm_edges(bench, "hd_out");
    tv_acquire(bench, field);
    /* Neither format has picture in the first 20 lines of a field, nor in its last two. */
    const tv_spread phases = ta1383_phases(hd, hd->start + 20 * line, hd->end - 2 * line, reception.started, line);
    tv_expect(judge, phases.max - phases.min, 0, 20 * TV_NS, "s", "the jitter of HD");
}

/* Tapes and discs lose their carrier for some microseconds, and the signal then falls below the sync tip. */
TV_CONTRACT(ta1383, a_dropout_passes_unseen, TV_AFTER_ANYTHING,
            "A dropout of up to an eighth of a line, down to -714 mV, costs at most two line syncs on `sync_out`. HD "
            "and VD stay in step.")
{
    ta1383_reception reception = ta1383_tune(judge, EVERY_FORMAT, true);
    close_the_loop(judge);
    const double line = 1 / reception.standard->line_hz, field = reception.standard->field_lines * line;
    /* Half of them fall in the twenty lines before V sync. */
    const double before_v = tv_between(judge, 2 * line, tv_choose(judge, 2) ? 20 * line : field - 12 * line);
    const double at = (ceil(TIME_TO_LOCK / field) + 1) * field + reception.standard->v_sync_line * line - before_v;
    const double length = tv_between(judge, line / 32, line / 8);
    ta1383_send(judge, bench, &reception, 1, "bars dropout=%.3fus dropout_at=%.4fms dropout_level=%.0fmV",
                length / TV_US, at / TV_MS, tv_between(judge, -714, -430));
    tv_wait(bench, at - line);

    const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
    const tv_edges *sync = tv_arm_edges(bench, "sync_out");
    tv_acquire(bench, 2.1 * field);
    tv_expect(judge, tv_periods(sync, TV_FALLING).max, 0, 3.1 * line, "s", "the longest gap between syncs");
    ta1383_expect_hd(judge, &reception, hd, hd->start, 0);
    ta1383_expect_vd(judge, &reception, vd, vd->start, 0);
}

/* A VCR switches heads some 6 lines before V sync, and the picture starts 20 lines after it. */
TV_CONTRACT(ta1383, follows_a_phase_step, TV_AFTER_ANYTHING,
            "After a step of up to 8 % of a line either way, HD is back in step within 26 lines, and no VD is lost.")
{
    ta1383_reception reception = ta1383_tune(judge, EVERY_FORMAT, false);
    tv_put(judge, "AFC_MODE=%s", tv_one_of(judge, "0 4"));
    const double line = 1 / reception.standard->line_hz, field = reception.standard->field_lines * line;
    const double at = ceil(TIME_TO_LOCK / field) * field + tv_between(judge, 30 * line, field - 30 * line);
    const double step = tv_between(judge, -0.08, 0.08) * line;
    ta1383_send(judge, bench, &reception, 1, "bars phase_step=%.3fus phase_step_at=%.4fms", step / TV_US, at / TV_MS);
    tv_wait(bench, at);

    const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, 2.1 * field);
    ta1383_expect_hd(judge, &reception, hd, hd->start + 26 * line, step);
    ta1383_expect_vd(judge, &reception, vd, vd->start, step);
}

/* The countdown stands in for a V sync that does not come (datasheet line 137); the next real one must be taken. */
TV_CONTRACT(ta1383, a_missing_v_sync_costs_one_field, TV_AFTER_ANYTHING,
            "When one V sync is missing, HD stays in step, and VD is in step again from the next V sync on.")
{
    ta1383_reception reception = ta1383_tune(judge, EVERY_FORMAT, false);
    close_the_loop(judge);
    const double field = reception.standard->field_lines / reception.standard->line_hz;
    const int fields_before = (int)ceil(TIME_TO_LOCK / field) + tv_choose(judge, 2);
    ta1383_send(judge, bench, &reception, 1, "bars missing_v=%d", fields_before + 1);
    tv_wait(bench, (fields_before - 0.1) * field);

    const tv_edges *hd = tv_arm_edges(bench, "hd_out"), *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, 3.2 * field);
    ta1383_expect_hd(judge, &reception, hd, hd->start, 0);
    ta1383_expect_vd(judge, &reception, vd, vd->start + field, 0);
}
