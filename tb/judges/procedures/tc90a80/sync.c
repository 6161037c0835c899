/* The three-level pin and the HD loop. */
#include "tb/judges/procedures/tc90a80/signals.h"

static const double TABLE_HZ = 15.734 * TV_KHZ, MIDDLE_VOLTS = 2.3;

/* Separated bars cross mid-grey a few times a line; with their subcarrier left in, dozens of times. */
static bool killer_acts(tv_bench *bench, double volts, const void *context)
{
    (void)context;
    tv_drive_dc(bench, "kipvin", volts);
    tv_wait(bench, LINE_TIME);
    const tv_edges *crossings = tv_arm_crossings(bench, "yout", 3.7);
    tv_acquire(bench, LINE_TIME);
    return crossings->count[TV_RISING] > 30;
}

static bool pv_acts(tv_bench *bench, double volts, const void *context)
{
    (void)context;
    tv_drive_dc(bench, "kipvin", volts);
    tv_wait(bench, LINE_TIME);
    return tv_measure_level(bench, "hdpvout", LINE_TIME).min > 0.5;
}

static bool either_acts(tv_bench *bench, double volts, const void *context)
{
    return killer_acts(bench, volts, context) || pv_acts(bench, volts, context);
}

TV_PROCEDURE(tc90a80, three_level_input, "VIML VIMM_lo VIMM_hi VIMH", 0.004)
{
    tv_tc90a80_configure(bench, 0x40000200);
    tv_tc90a80_show(bench, "ycin", (tv_video){.pattern = TV_PATTERN_BARS});
    tv_report(bench, "VIML", tv_search(bench, 0, 5, 5 * TV_MV, either_acts, NULL));
    tv_report(bench, "VIMM_lo", tv_search(bench, 0, MIDDLE_VOLTS, 5 * TV_MV, killer_acts, NULL));
    tv_report(bench, "VIMM_hi", tv_search(bench, 5, MIDDLE_VOLTS, 5 * TV_MV, killer_acts, NULL));
    tv_report(bench, "VIMH", tv_search(bench, 0, 5, 5 * TV_MV, pv_acts, NULL));
}

TV_PROCEDURE(tc90a80, free_running_hd, "HDW HDF", 0.004)
{
    tv_tc90a80_configure(bench, 0x40000000);
    tv_report(bench, "HDW", tv_pulse_width(bench, "hdpvout", TV_RISING, 1 * TV_MS));
    tv_drive_dc(bench, "kipvin", 5);
    tv_report(bench, "HDF", tv_frequency(bench, "hdpvout", 2 * TV_MS));
}

/* From the input's leading edges to HD, over `lines`, after as many to pull in. */
static tv_spread hd_phase(tv_bench *bench, tv_pulse sync, int lines)
{
    tv_adjust(bench, "csyncin", tv_pulse_source(sync));
    tv_wait(bench, lines / sync.hz);
    const tv_edges *input = tv_arm_edges(bench, "csyncin"), *hd = tv_arm_edges(bench, "hdpvout");
    tv_acquire(bench, lines / sync.hz);
    return tv_offsets(input, TV_RISING, hd, TV_RISING);
}

static bool locks_at_rate(tv_bench *bench, double hz, const void *context)
{
    (void)context;
    const tv_spread phase = hd_phase(bench, (tv_pulse){.hz = hz, .width = 4 * TV_US}, 200);
    return phase.max - phase.min < 0.25 * TV_US;
}

TV_PROCEDURE(tc90a80, pull_in_range, "HDFU_plus HDFU_minus", 0.1)
{
    tv_tc90a80_configure(bench, 0x40000000);
    tv_drive_dc(bench, "csyncin", 0);
    tv_report(bench, "HDFU_plus", tv_search(bench, TABLE_HZ + 600, TABLE_HZ, 1, locks_at_rate, NULL) - TABLE_HZ);
    tv_report(bench, "HDFU_minus", TABLE_HZ - tv_search(bench, TABLE_HZ - 600, TABLE_HZ, 1, locks_at_rate, NULL));
}

static bool locks_to_width(tv_bench *bench, double width, const void *context)
{
    (void)context;
    const tv_spread before = hd_phase(bench, (tv_pulse){.hz = TABLE_HZ, .width = width}, 40);
    const tv_spread after = hd_phase(bench, (tv_pulse){.hz = TABLE_HZ, .width = width, .delay = 2 * TV_US}, 40);
    return after.max - before.min < 0.25 * TV_US && before.max - after.min < 0.25 * TV_US;
}

TV_ADAPTED(tc90a80, "HD",
           "The note asks for HD at the input's rate, which it has without lock too. Here HD must follow when the "
           "input is moved by 2 us.");

TV_PROCEDURE(tc90a80, shortest_sync, "HD", 0.02)
{
    tv_tc90a80_configure(bench, 0x40000000);
    tv_drive_dc(bench, "csyncin", 0);
    tv_report(bench, "HD", tv_search(bench, 50 * TV_NS, 1 * TV_US, 2 * TV_NS, locks_to_width, NULL));
}
