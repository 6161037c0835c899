/* The pump gate, HD, the clamp pulse and the monitor pin: notes SY03 and SY12 to SY14. */
#include <math.h>

#include "tb/judges/procedures/ta1383/sync_signals.h"

/* Measures HD and the clamp pulse against the input for the rows that end in `number`. */
static void report_pulses(tv_bench *bench, int number, const tv_edges *input, tv_slope leading, double period)
{
    const tv_edges *hd = tv_arm_edges(bench, "hd_out");
    const tv_edges *clamp = tv_arm_crossings(bench, "monitor_out", MONITOR_MIDDLE);
    tv_acquire(bench, 20 * period);
    report_nth(bench, "HDS", number, "", tv_offsets(input, leading, hd, TV_RISING).mean);
    report_nth(bench, "HDW", number, "", tv_widths(hd, TV_RISING).mean);
    report_nth(bench, "CPS", number, "", tv_offsets(input, leading, clamp, TV_RISING).mean);
    report_nth(bench, "CPW", number, "", tv_widths(clamp, TV_RISING).mean);
}

static const tv_edges *arm_sync(tv_bench *bench)
{
    return tv_arm_crossings(bench, PIN_30, -SYNC_DEPTH / 2);
}

static double hd_offset(tv_bench *bench, uint8_t reg04, double period)
{
    tv_write(bench, 0x04, reg04);
    tv_wait(bench, 16 * period); /* HD may glide to its new place */
    const tv_edges *input = arm_sync(bench), *hd = tv_arm_edges(bench, "hd_out");
    tv_acquire(bench, 12 * period);
    return tv_offsets(input, TV_FALLING, hd, TV_RISING).mean;
}

TV_ADAPTED(ta1383, "Wd_HD?",
           "The note's figure is lost. The width is that of both lobes of the pump current together.");
TV_ADAPTED(ta1383, "HDS? CPS?",
           "The note's figure is lost. The time runs from leading edge to leading edge, and the core was built to that "
           "reading.");
TV_ADAPTED(ta1383, "HDW3", "The note's line of 24.1 us is taken as a misprint for the mode's 22.22 us.");

TV_PROCEDURE(ta1383, locked_pulses, "Wd_HD? HD[SW][0-3] CP[SW][0-3] dHP?_*", 0.065)
{
    tv_write(bench, 0x02, 0x86);
    for (int rate = 0; rate < RATES; rate++) {
        const double period = rates[rate].period;
        tv_write(bench, 0x00, (uint8_t)(0xc0 | rate << 1));
        if (rate == 0) {
            lock_to_ntsc(bench, PIN_30);
        } else {
            tv_drive(bench, PIN_30, sync_pulses(period, rates[rate].width));
            tv_wait(bench, LINES_TO_LOCK * period);
        }
        const tv_edges *sinking = tv_arm_crossings(bench, "afc_filter_current", -SOME_CURRENT);
        const tv_edges *sourcing = tv_arm_crossings(bench, "afc_filter_current", SOME_CURRENT);
        report_pulses(bench, rate, arm_sync(bench), TV_FALLING, period);
        report_nth(bench, "Wd_HD", rate, "", tv_delays(sinking, TV_FALLING, sourcing, TV_FALLING).mean);

        if (rate == 0) tv_wait(bench, 90 * period); /* past V sync */
        const double last = hd_offset(bench, 0x8f, period), middle = hd_offset(bench, 0x88, period);
        report_nth(bench, "dHP", rate, "_plus", fabs(last - middle));
        report_nth(bench, "dHP", rate, "_minus", fabs(middle - hd_offset(bench, 0x80, period)));
    }
}

TV_ADAPTED(ta1383, "CPW4", "The input pulse is the 1 us of note SY12, where note SY14 has 1.15 us.");
TV_ADAPTED(ta1383, "HDW5 CPW5", "The note drives pin 30, but its register value selects hd_in, so that pin is driven.");

TV_PROCEDURE(ta1383, remade_pulses, "HD[SW][45] CP[SW][45] CPV?", 0.008)
{
    const double d5_period = 14.815 * TV_US, rgb_period = rates[1].period;
    tv_write(bench, 0x02, 0x86);
    tv_write(bench, 0x00, 0xcc);
    tv_drive(bench, PIN_30, sync_pulses(d5_period, 1 * TV_US));
    tv_wait(bench, 100 * d5_period);
    report_pulses(bench, 4, arm_sync(bench), TV_FALLING, d5_period);
    tv_report_path(bench, "HDS4", PIN_30, "hd_out");

    tv_write(bench, 0x00, 0xfe);
    tv_drive(bench, "hd_in", logic_pulses(rgb_period, 2.35 * TV_US));
    tv_wait(bench, 100 * rgb_period);
    const tv_level *level = tv_arm_level(bench, "monitor_out");
    report_pulses(bench, 5, tv_arm_edges(bench, "hd_in"), TV_RISING, rgb_period);
    tv_report_path(bench, "HDS5", "hd_in", "hd_out");
    tv_report_path(bench, "CPS5", "hd_in", "monitor_out");
    tv_report(bench, "CPVH", level->max);
    tv_report(bench, "CPVL", level->min);
}

TV_DECLARED(ta1383, "VDACH1 VDACL0 CPV[HL]",
            "The core gives one of two codes; the pin's declared scale of 0.1 V makes it this voltage.");

TV_PROCEDURE(ta1383, monitor_dac, "VDACH1 VDACL0", 0.001)
{
    tv_write(bench, 0x02, 0x80);
    tv_report(bench, "VDACH1", tv_measure_level(bench, "monitor_out", 0.2 * TV_MS).mean);
    tv_write(bench, 0x02, 0x81);
    tv_report(bench, "VDACL0", tv_measure_level(bench, "monitor_out", 0.2 * TV_MS).mean);
}

/* The high share is set; the trial asks whether HD has moved to the given edge of hd_in. */
static bool locks_to_edge(tv_bench *bench, double high_share, const void *edge)
{
    enum { LINES = 10 };
    const double period = rates[1].period;
    tv_adjust(bench, "hd_in", logic_pulses(period, high_share * period));
    tv_wait(bench, 15 * TV_MS);
    const tv_edges *input = tv_arm_edges(bench, "hd_in"), *hd = tv_arm_edges(bench, "hd_out");
    tv_acquire(bench, LINES * period);
    const tv_spread offset = tv_offsets(input, *(const tv_slope *)edge, hd, TV_RISING);
    tv_discard_instruments(bench);
    return offset.count >= LINES - 2 && fmax(-offset.min, offset.max) < 1 * TV_US;
}

TV_ADAPTED(ta1383, "HD_DUTY?",
           "The datasheet gives no method. Duty is read as the high share of the period, and the detector was built to "
           "that reading.");

TV_PROCEDURE(ta1383, polarity_thresholds, "HD_DUTY?", 0.08)
{
    const double period = rates[1].period;
    tv_write(bench, 0x00, 0xe2);
    tv_drive(bench, "hd_in", logic_pulses(period, 0.1 * period));
    tv_wait(bench, LINES_TO_LOCK * period);
    tv_report(bench, "HD_DUTY2", tv_search(bench, 0.1, 0.9, 0.002, locks_to_edge, &(tv_slope){TV_FALLING}));
    tv_adjust(bench, "hd_in", logic_pulses(period, 0.9 * period));
    tv_wait(bench, LINES_TO_LOCK * period);
    tv_report(bench, "HD_DUTY1", tv_search(bench, 0.9, 0.1, 0.002, locks_to_edge, &(tv_slope){TV_RISING}));
}
