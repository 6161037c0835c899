/* The AFC loop at its filter pin: notes SY01, SY02 and SY09 to SY11. */
#include <math.h>

#include "tb/judges/procedures/ta1383/sync_signals.h"

/* From the input's leading edge to the reversal of the pump. */
static double reversal_delay(tv_bench *bench, const tv_edges *input, tv_slope leading, double period)
{
    const tv_edges *sourcing = tv_arm_crossings(bench, "afc_filter_current", SOME_CURRENT);
    tv_acquire(bench, 40 * period);
    return tv_delays(input, leading, sourcing, TV_RISING).mean;
}

static double ntsc_phase(tv_bench *bench, const char *pin, uint8_t reg00)
{
    tv_write(bench, 0x00, reg00);
    lock_to_ntsc(bench, pin);
    const double phase = reversal_delay(bench, tv_arm_crossings(bench, pin, -SYNC_DEPTH / 2), TV_FALLING, NTSC_LINE);
    tv_release(bench, pin);
    return phase;
}

TV_ADAPTED(ta1383, "SPH DS1PH HDPH",
           "The note's figure is lost. The phase is taken from the leading edge of sync to the reversal of the pump "
           "current, and the core was built to that reading.");

TV_PROCEDURE(ta1383, sync_input_phases, "SPH DS1PH HDPH", 0.045)
{
    const double pin_2 = ntsc_phase(bench, PIN_2, 0x80);
    tv_report_worst(bench, "SPH", (double[]){pin_2, ntsc_phase(bench, PIN_4, 0x90)}, 2);

    tv_write(bench, 0x00, 0xc4);
    tv_drive(bench, PIN_30, sync_pulses(rates[2].period, 0.593 * TV_US));
    tv_wait(bench, LINES_TO_LOCK * rates[2].period);
    tv_report(bench, "DS1PH",
              reversal_delay(bench, tv_arm_crossings(bench, PIN_30, -SYNC_DEPTH / 2), TV_FALLING, rates[2].period));

    tv_write(bench, 0x00, 0xe2);
    tv_drive(bench, "hd_in", logic_pulses(rates[1].period, 2.35 * TV_US));
    tv_write(bench, 0x02, 0x02);
    tv_wait(bench, LINES_TO_LOCK * rates[1].period);
    tv_report(bench, "HDPH", reversal_delay(bench, tv_arm_edges(bench, "hd_in"), TV_RISING, rates[1].period));
}

static double line_rate(tv_bench *bench)
{
    tv_wait(bench, 0.15 * TV_MS);
    return tv_frequency(bench, "hd_out", 1 * TV_MS);
}

TV_PROCEDURE(ta1383, h_free_run, "FA??? FF000", 0.03)
{
    for (int mode = 0; mode < 8; mode++) {
        tv_write(bench, 0x00, (uint8_t)(0x80 | mode << 1));
        if (mode == 6) {
            tv_write(bench, 0x02, 0x83);
            tv_write(bench, 0x03, 0x82);
        }
        report_code(bench, "FA", mode, 3, "", line_rate(bench));
    }
    tv_write(bench, 0x00, 0x80);
    tv_write(bench, 0x02, 0xe0);
    tv_write(bench, 0x03, 0x80);
    /* The note has no input, with which a loop that is still closed would pass too. */
    const double without_input = line_rate(bench);
    tv_drive(bench, PIN_2, sync_pulses(NTSC_LINE / 1.02, rates[0].width));
    tv_wait(bench, LINES_TO_LOCK * NTSC_LINE);
    tv_report_worst(bench, "FF000", (double[]){without_input, line_rate(bench)}, 2);
}

static double rest_voltage(tv_bench *bench)
{
    tv_wait(bench, 0.2 * TV_MS);
    return tv_measure_level(bench, "afc_filter", 0.2 * TV_MS).mean;
}

static double line_rate_at(tv_bench *bench, double volts)
{
    tv_drive_dc(bench, "afc_filter", volts);
    return line_rate(bench);
}

TV_ADAPTED(ta1383, "F??MIN F??MAX F15nM??",
           "The note pulls the loop filter towards a rail through 10 kohm. The pin has no impedance here, so it is "
           "held at the rail.");

TV_PROCEDURE(ta1383, h_range_and_slope, "F??MIN F??MAX F15nM?? BH*", 0.025)
{
    static const struct {
        uint8_t reg00;
        const char *lowest, *highest, *slope;
    } modes[] = {{0x80, "F15MIN", "F15MAX", "BH1573"},
                 {0x82, "F31MIN", "F31MAX", "BH315"},
                 {0x84, "F33MIN", "F33MAX", "BH3375"},
                 {0x86, "F45MIN", "F45MAX", "BH45"},
                 {0x81, "F15nMIN", "F15nMAX", NULL}};

    const double rest = rest_voltage(bench);
    for (size_t i = 0; i < TV_COUNT(modes); i++) {
        tv_write(bench, 0x00, modes[i].reg00);
        tv_report(bench, modes[i].lowest, line_rate_at(bench, 9));
        tv_report(bench, modes[i].highest, line_rate_at(bench, 0));
        if (!modes[i].slope) continue;
        const double slower = line_rate_at(bench, rest + 0.05);
        tv_report(bench, modes[i].slope, (line_rate_at(bench, rest - 0.05) - slower) / 0.1);
    }
}

TV_DECLARED(ta1383, "ID?_*", "The core gives a small whole number; the pin's declared scale makes it this current.");

/* Holding the pin opens the loop, so the two lobes are read before the phase slips. */
TV_PROCEDURE(ta1383, pump_currents, "ID?_*", 0.025)
{
    tv_write(bench, 0x00, 0xc0);
    tv_write(bench, 0x02, 0xa0);
    const double rest = rest_voltage(bench);
    tv_drive(bench, PIN_30, sync_pulses(NTSC_LINE, rates[0].width));
    tv_wait(bench, 160 * NTSC_LINE);
    tv_drive_dc(bench, "afc_filter", rest);
    for (int row = 1; row <= 2; row++) {
        const tv_level in_phase = tv_measure_level(bench, "afc_filter_current", 4 * NTSC_LINE);
        report_nth(bench, "ID", row, "_plus", in_phase.max);
        report_nth(bench, "ID", row, "_minus", -in_phase.min);
        tv_write(bench, 0x02, row == 1 ? 0xc0 : 0x80);
    }
    tv_drive_dc(bench, "afc_filter", rest - 0.1);
    tv_report(bench, "ID3_plus", tv_measure_level(bench, "afc_filter_current", 70 * NTSC_LINE).max);
    tv_drive_dc(bench, "afc_filter", rest + 0.1);
    tv_report(bench, "ID3_minus", -tv_measure_level(bench, "afc_filter_current", 70 * NTSC_LINE).min);
}

TV_ADAPTED(
    ta1383, "TVMASK?",
    "The datasheet gives no method, and misnames the pin. The mask is taken as the longest pause of the pump current.");

/* The longest pause of the pump around the start of a frame, in line numbers. */
TV_PROCEDURE(ta1383, pump_pause, "TVMASK?", 0.027)
{
    const tv_video video = {.pattern = TV_PATTERN_BARS, .start_line = 150};
    const double line_1 = tv_now(bench) + tv_video_line_time(video, 526);
    tv_drive(bench, PIN_2, tv_video_source(video));
    wait_until(bench, line_1 - 15 * NTSC_LINE);
    const tv_edges *bursts = tv_arm_crossings(bench, "afc_filter_current", -SOME_CURRENT);
    tv_acquire(bench, 40 * NTSC_LINE);

    const double *starts = bursts->at[TV_FALLING];
    double stops = NAN, resumes = NAN, longest = 1.5 * NTSC_LINE;
    for (size_t i = 1; i < bursts->count[TV_FALLING]; i++) {
        if (starts[i] - starts[i - 1] <= longest) continue;
        longest = starts[i] - starts[i - 1];
        stops = starts[i - 1] + NTSC_LINE;
        resumes = starts[i];
    }
    tv_report(bench, "TVMASK1", 1 + (stops - line_1) / NTSC_LINE);
    tv_report(bench, "TVMASK2", 1 + (resumes - line_1) / NTSC_LINE);
}
