/* The vertical countdown and its pulse: Notes 73 and 76 to 82. */
#include "tb/judges/procedures/ta8845/rig.h"

enum { LINES_FOR_A_WRITE = 5 };

/* Straight after reset, so that two pulses come soon. */
static double free_run_period(tv_bench *bench, int v_freq)
{
    tv_power_cycle(bench);
    const tv_edges *pulse = tv_arm_edges(bench, "vp_out");
    tv_set(bench, "V_FREQ", v_freq);
    tv_acquire(bench, 360 * LINE);
    return tv_periods(pulse, TV_RISING).mean;
}

TV_PROCEDURE(ta8845, field_rates, "fVO fV[56]0", 0.07)
{
    tv_report(bench, "fVO", 1 / free_run_period(bench, 0));
    tv_report(bench, "fV60", 1 / free_run_period(bench, 1));
    tv_report(bench, "fV50", 1 / free_run_period(bench, 3));
}

static double pulse_lines(tv_bench *bench, int field)
{
    wait_until(bench, field * FIELD - 2 * LINE);
    return tv_pulse_width(bench, "vp_out", TV_FALLING, 14 * LINE) / LINE;
}

TV_ADAPTED(ta8845, "Tr[12]", "The note's figure is lost. The two rows are read as the two fields.");

TV_PROCEDURE(ta8845, v_pulse_widths, "Tr[12] VPUN VPLI_*", 0.045)
{
    enum { CODES = 8 };
    lock_to_black(bench);
    tv_report(bench, "Tr2", pulse_lines(bench, 1));
    wait_until(bench, 2 * FIELD - 10 * LINE);
    const tv_checkpoint *before_v_sync = tv_save(bench);
    tv_report(bench, "Tr1", pulse_lines(bench, 2));

    double widths[CODES], steps[CODES - 1];
    for (int code = 0; code < CODES; code++) {
        tv_restore(bench, before_v_sync);
        tv_set(bench, "V_PHASE", code);
        widths[code] = pulse_lines(bench, 2);
        if (code) steps[code - 1] = widths[code - 1] - widths[code];
    }
    tv_report_worst(bench, "VPUN", steps, CODES - 1);
    tv_report(bench, "VPLI_wide", widths[0]);
    tv_report(bench, "VPLI_narrow", widths[CODES - 1]);
}

/* A field that equals the chip's own free run is not pulled in, although the two periods agree. */
static bool locks(tv_bench *bench, double half_lines, const void *free_run)
{
    const double field = half_lines / 2 * LINE;
    const tv_video video = {.field_lines = half_lines / 2, .start_line = 4 + LINES_FOR_A_WRITE};
    tv_drive(bench, "sync_in", tv_video_source(video));
    tv_wait(bench, field - 15 * LINE);
    const tv_edges *pulse = tv_arm_edges(bench, "vp_out");
    tv_acquire(bench, 2 * field + 20 * LINE);
    const tv_spread period = tv_periods(pulse, TV_FALLING);
    tv_discard_instruments(bench);
    return period.count == 2 && fmax(period.max - field, field - period.min) < 0.2 * LINE &&
           fabs(field - *(const double *)free_run) > 0.2 * LINE;
}

/* The searches halve whole numbers of half lines, and end midway between two. */
static void report_pull_in(tv_bench *bench, int v_freq, const char *shortest, const char *longest)
{
    const double free_run = free_run_period(bench, v_freq);
    tv_power_cycle(bench);
    const double reset = tv_now(bench);
    tv_set(bench, "V_FREQ", v_freq);
    wait_until(bench, reset + LINES_FOR_A_WRITE * LINE);
    tv_report(bench, shortest, (tv_search(bench, 400, 528, 1, locks, &free_run) + 0.5) / 2);
    tv_report(bench, longest, (tv_search(bench, 784, 528, 1, locks, &free_run) - 0.5) / 2);
}

TV_ADAPTED(ta8845, "fP[LH][12]",
           "The signal starts in step with the count and must be held for three fields. Pull-in from another phase "
           "would take seconds, and is not tried.");

TV_PROCEDURE(ta8845, normal_window, "fP[LH]1", 0.23)
{
    report_pull_in(bench, 0, "fPL1", "fPH1");
}

TV_PROCEDURE(ta8845, wide_window, "fP[LH]2", 0.25)
{
    report_pull_in(bench, 2, "fPL2", "fPH2");
}
