/* The two H loops, the drive and the clamp gate: Notes 2 and 56 to 71. */
#include "tb/judges/procedures/ta8845/rig.h"

static void report_pump(tv_bench *bench, const char *row, const char *pin)
{
    const tv_level current = tv_measure_level(bench, pin, 3 * LINE);
    tv_report_worst(bench, row, (double[]){current.max, -current.min}, 2);
}

TV_DECLARED(ta8845, "IDET[12] 2IDET1",
            "The core gives a small whole number; the pin's declared scale makes it this current.");

/* Holding a pin opens its loop, so both lobes are read before the phase slips. */
TV_PROCEDURE(ta8845, pump_currents, "IDET[12] 2IDET1", 0.012)
{
    lock_to_black(bench);
    wait_lines(bench, LINES_TO_SETTLE);
    tv_drive_dc(bench, "afc1", tv_measure_level(bench, "afc1", 4 * LINE).mean);
    report_pump(bench, "IDET1", "afc1_current");
    tv_write(bench, 0x12, 0x63);
    report_pump(bench, "2IDET1", "afc1_current");
    tv_drive_dc(bench, "afc2", tv_measure_level(bench, "afc2", 4 * LINE).mean);
    report_pump(bench, "IDET2", "afc2_current");
}

TV_ADAPTED(ta8845, "TCO4_*",
           "The note's figure is lost. Lines count from the V pulse, and the core was built to that reading.");

/* With V_PHASE at 0 the V pulse marks count 0. The two fields together try the mask at every half line. */
TV_PROCEDURE(ta8845, detector_mask, "TCO4_*", 0.052)
{
    lock_to_black(bench);
    tv_set(bench, "V_PHASE", 0);
    wait_until(bench, FIELD - 20 * LINE);
    const tv_edges *bursts = tv_arm_crossings(bench, "afc1_current", 100e-6), *v_pulse = tv_arm_edges(bench, "vp_out");
    tv_acquire(bench, 2 * FIELD + 40 * LINE);

    double first_ignored = NAN, first_heard = NAN;
    const double *at = bursts->at[TV_RISING], *zero = v_pulse->at[TV_FALLING];
    for (size_t field = 1; field < v_pulse->count[TV_FALLING]; field++)
        for (size_t i = 1; i < bursts->count[TV_RISING]; i++) {
            if (at[i - 1] > zero[field] || at[i] < zero[field]) continue;
            first_ignored = fmin(first_ignored, (at[i - 1] - zero[field - 1]) / LINE + 1);
            first_heard = fmin(first_heard, (at[i] - zero[field]) / LINE);
        }
    tv_report(bench, "TCO4_start", first_ignored);
    tv_report(bench, "TCO4_end", first_heard);
}

static double line_rate(tv_bench *bench)
{
    wait_lines(bench, LINES_TO_SETTLE);
    return tv_frequency(bench, "h_out", 3 * TV_MS);
}

static double line_rate_at(tv_bench *bench, double volts)
{
    tv_drive_dc(bench, "afc1", volts);
    return line_rate(bench);
}

TV_ADAPTED(ta8845, "fHMAX fHMIN",
           "The note pulls pin 4 towards a rail through a resistor. The pin has no impedance here, so it is held at "
           "the rail.");

TV_PROCEDURE(ta8845, line_oscillator, "fHO TH8 fHMAX fHMIN betaH", 0.03)
{
    const double hz = line_rate(bench), rest = tv_peek(bench, "afc1");
    tv_report(bench, "fHO", hz);
    tv_report(bench, "TH8", tv_pulse_width(bench, "h_out", TV_RISING, 1 * TV_MS) * hz);
    const double faster = line_rate_at(bench, rest + 0.05);
    tv_report(bench, "betaH", (faster - line_rate_at(bench, rest - 0.05)) / 0.1);
    tv_report(bench, "fHMAX", line_rate_at(bench, 9));
    tv_report(bench, "fHMIN", line_rate_at(bench, 0));
}

TV_PROCEDURE(ta8845, detector_off, "TFR8", 0.033)
{
    tv_write(bench, 0x12, 0x03);
    lock_to_black(bench);
    /* The note's signal has the free-running rate, with which a loop that is still closed would pass too. */
    const double on_rate = line_rate(bench);
    play_sync(bench, (tv_video){.line_hz = 1.02 / LINE});
    tv_wait(bench, 15 * TV_MS);
    tv_report_worst(bench, "TFR8", (double[]){on_rate, line_rate(bench)}, 2);
}

static double flyback_lead(tv_bench *bench, int h_phase)
{
    tv_set(bench, "H_PHASE", h_phase);
    wait_lines(bench, LINES_TO_SETTLE);
    next_picture_line(bench, 10);
    const tv_edges *sync = tv_arm_crossings(bench, "sync_in", SYNC_SLICE), *flyback = tv_arm_edges(bench, "h_blk_in");
    tv_acquire(bench, 10 * LINE);
    return -tv_offsets(sync, TV_FALLING, flyback, TV_RISING).mean;
}

TV_ADAPTED(ta8845, "SPH1",
           "The note's figure is lost. The time runs between the leading edges of sync and of a 12 us flyback, which "
           "the bench makes.");
TV_ADAPTED(ta8845, "TCL[12]",
           "The note's figure is lost. The gate is read on a port that the chip does not have, from the trailing edge "
           "of sync.");

TV_PROCEDURE(ta8845, line_phases, "SPH1 dHSFT TCL[12]", 0.022)
{
    lock_to_black(bench);
    tv_report(bench, "SPH1", flyback_lead(bench, 0x10));
    const tv_edges *sync = tv_arm_crossings(bench, "sync_in", SYNC_SLICE), *gate = tv_arm_edges(bench, "y_clamp_gate");
    tv_acquire(bench, 10 * LINE);
    tv_report(bench, "TCL1", tv_delays(sync, TV_RISING, gate, TV_RISING).mean);
    tv_report(bench, "TCL2", tv_delays(sync, TV_RISING, gate, TV_FALLING).mean);
    const double earliest = flyback_lead(bench, 0x00);
    tv_report(bench, "dHSFT", earliest - flyback_lead(bench, 0x1f));
}
