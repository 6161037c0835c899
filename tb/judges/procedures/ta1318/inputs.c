/* Polarity detection and slice levels: notes HA03 and HA04. */
#include <math.h>

#include "tb/judges/procedures/ta1318/signals.h"

/* Whether HD follows this edge of the input, line for line. */
static bool hd_follows(tv_bench *bench, const tv_edges *input, tv_slope slope, double period)
{
    enum { LINES = 40 };
    const tv_edges *hd = tv_arm_edges(bench, "hd1_out");
    tv_acquire(bench, LINES * period);
    const tv_spread offset = tv_offsets(input, slope, hd, TV_FALLING);
    tv_discard_instruments(bench);
    return offset.count >= LINES - 2 && fmax(-offset.min, offset.max) < 1 * TV_US;
}

/* The high share is set; the trial asks whether HD has moved to the given edge. */
static bool locks_to_edge(tv_bench *bench, double high_share, const void *edge)
{
    const double period = modes[1].period;
    tv_adjust(bench, "hd3_in", logic_pulses(period, high_share * period));
    tv_wait(bench, 40 * TV_MS);
    return hd_follows(bench, tv_arm_edges(bench, "hd3_in"), *(const tv_slope *)edge, period);
}

TV_ADAPTED(ta1318, "HD_DUTY?",
           "The note's figure is lost. Duty is read as the high share of the period, and the detector was built to "
           "that reading.");

TV_PROCEDURE(ta1318, polarity_thresholds, "HD_DUTY?", 0.2)
{
    lock_to_hd3(bench, 1, SIGNAL_B_WIDTH, 0x82);
    tv_report(bench, "HD_DUTY1", tv_search(bench, 0.1, 0.9, 0.001, locks_to_edge, &(tv_slope){TV_FALLING}));
    lock_to_hd3(bench, 1, modes[1].period - SIGNAL_B_WIDTH, 0x82);
    tv_report(bench, "HD_DUTY2", tv_search(bench, 0.9, 0.1, 0.001, locks_to_edge, &(tv_slope){TV_RISING}));
}

/* The input runs 0.5 % off the free-running rate, so that HD cannot coast in step. */
static const double DETUNED_PERIOD = 29.63 * TV_US * 1.005;

static tv_source *sync_of_depth(double depth)
{
    return tv_sum_source(sync_pulses(DETUNED_PERIOD, depth), tv_dc_source(depth));
}

static bool stays_locked(tv_bench *bench, double depth, const void *pin)
{
    tv_adjust(bench, pin, sync_of_depth(depth));
    tv_wait(bench, 150 * DETUNED_PERIOD);
    return hd_follows(bench, tv_arm_crossings(bench, pin, depth / 2), TV_FALLING, DETUNED_PERIOD);
}

static void slice_levels(tv_bench *bench, const char *pin, uint8_t reg02, const char *const *rows)
{
    tv_write(bench, 0x00, 0xb0);
    tv_write(bench, 0x02, reg02);
    tv_drive(bench, pin, sync_of_depth(SIGNAL_A_DEPTH));
    tv_wait(bench, LINES_TO_LOCK * DETUNED_PERIOD);
    for (int level = 0; level < 4; level++) {
        tv_write(bench, 0x00, (uint8_t)(0xb0 | level));
        tv_report(bench, rows[level], tv_search(bench, 0.01, SIGNAL_A_DEPTH, 0.5 * TV_MV, stays_locked, pin));
    }
}

TV_ADAPTED(ta1318, "VthS[12]?",
           "The note lifts the sync tip with a current into the coupling capacitor. The core has none, so the sync is "
           "made shallower until lock is lost.");

TV_PROCEDURE(ta1318, sync1_slice_levels, "VthS1?", 0.06)
{
    slice_levels(bench, "sync1_in", 0x60, (const char *[]){"VthS10", "VthS11", "VthS12", "VthS13"});
}

TV_PROCEDURE(ta1318, sync2_slice_levels, "VthS2?", 0.06)
{
    slice_levels(bench, "sync2_in", 0x61, (const char *[]){"VthS20", "VthS21", "VthS22", "VthS23"});
}
