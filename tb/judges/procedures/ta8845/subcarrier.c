/* The killer and the subcarrier loop: Notes 28 to 32. */
#include "tb/judges/procedures/ta8845/rig.h"

static const double CW_MIDWAY = 2.15; /* volts, between its levels with and without colour */

static bool shows_color(tv_bench *bench, double burst, const void *context)
{
    (void)context;
    play_rainbow(bench, burst, burst);
    wait_lines(bench, 2 * LINES_TO_SETTLE);
    return picture_swing(bench, "i_out") > 0.5 * TV_MV;
}

TV_PROCEDURE(ta8845, killer_input_levels, "VB[KC]", 0.04)
{
    tv_set(bench, "UNI_COLOR", 0x40);
    lock_to_rainbow(bench);
    tv_report(bench, "VBK", tv_search(bench, 0.01 * TV_MV, 10 * TV_MV, 0.01 * TV_MV, shows_color, NULL));
    tv_release(bench, "chroma_in");
    wait_lines(bench, LINES_TO_SETTLE);
    tv_report(bench, "VBC", tv_search(bench, 0.01 * TV_MV, 10 * TV_MV, 0.01 * TV_MV, shows_color, NULL));
}

static bool cw_is_high(tv_bench *bench, double volts, const void *context)
{
    (void)context;
    hold(bench, "killer", volts);
    return tv_measure_level(bench, "cw_out", LINE).mean > CW_MIDWAY;
}

static double carrier_at(tv_bench *bench, double volts)
{
    hold(bench, "apc_filter", volts);
    const tv_edges *cycles = tv_arm_crossings(bench, "cw_out", tv_measure_level(bench, "cw_out", LINE).mean);
    tv_acquire(bench, 2 * TV_MS);
    return 1 / tv_periods(cycles, TV_RISING).mean;
}

TV_PROCEDURE(ta8845, subcarrier_pins, "VKC dVK beta VF", 0.018)
{
    lock_to_black(bench);
    const double killed = tv_measure_level(bench, "killer", LINE).mean, rest = tv_peek(bench, "apc_filter");
    const double threshold = tv_search(bench, killed, 10, 2 * TV_MV, cw_is_high, NULL);
    tv_report(bench, "VKC", threshold);
    tv_report(bench, "dVK", threshold - killed);

    double carrier[2] = {picture_sine(bench, "cw_out", TV_FSC_HZ)};
    const double faster = carrier_at(bench, rest + 0.1);
    tv_report(bench, "beta", (faster - carrier_at(bench, rest - 0.1)) / 0.2);

    tv_release(bench, "apc_filter");
    tv_drive(bench, "chroma_in", tv_sine_source((tv_sine){.hz = TV_FSC_HZ, .vpp = NOTE_BURST}));
    wait_lines(bench, 2 * LINES_TO_SETTLE);
    carrier[1] = picture_sine(bench, "cw_out", TV_FSC_HZ);
    tv_report_worst(bench, "VF", carrier, 2);
}

static const double SWEEP_REACH = 3 * TV_KHZ, SWEEP_RATE = 10 / (4 * LINE); /* 10 Hz in four lines */

static double swept_carrier(const void *direction, double seconds)
{
    const double gained = *(const double *)direction * (SWEEP_RATE * seconds / 2 - SWEEP_REACH) * seconds;
    return NOTE_BURST / 2 * sin(2 * TV_PI * (TV_FSC_HZ * seconds + gained));
}

/* Colour counts from when it comes to stay until it first goes. */
static void report_sweep(tv_bench *bench, double direction, const char *pull_in, const char *hold_range)
{
    lock_to_black(bench);
    tv_drive(bench, "chroma_in", tv_function_source(swept_carrier, &direction, sizeof direction));
    const double on_frequency = tv_now(bench) + SWEEP_REACH / SWEEP_RATE;
    const tv_edges *color = tv_arm_crossings(bench, "cw_out", CW_MIDWAY);
    tv_acquire(bench, 2 * SWEEP_REACH / SWEEP_RATE);

    double came = NAN, went = NAN;
    for (size_t i = 0; i < color->count[TV_RISING] && i < color->count[TV_FALLING]; i++) {
        if (color->at[TV_RISING][i] > on_frequency || color->at[TV_FALLING][i] < on_frequency) continue;
        came = color->at[TV_RISING][i];
        went = color->at[TV_FALLING][i];
    }
    tv_report(bench, pull_in, (on_frequency - came) * SWEEP_RATE);
    tv_report(bench, hold_range, (went - on_frequency) * SWEEP_RATE);
}

TV_ADAPTED(ta8845, "f[PH][HL]",
           "The note steps by 10 Hz and watches the I output. Here the carrier glides by 10 Hz in four lines, and the "
           "level of cw_out shows colour.");

TV_PROCEDURE(ta8845, rising_sweep, "f[PH]H", 0.16)
{
    report_sweep(bench, 1, "fPH", "fHH");
}

TV_PROCEDURE(ta8845, falling_sweep, "f[PH]L", 0.16)
{
    report_sweep(bench, -1, "fPL", "fHL");
}
