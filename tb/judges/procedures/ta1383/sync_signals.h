/* The signals and modes of the TA1383's sync test notes. */
#ifndef TVSIM_TA1383_SYNC_SIGNALS_H
#define TVSIM_TA1383_SYNC_SIGNALS_H

#include <stdio.h>

#include "tb/judges/procedures/procedure.h"
#include "tb/judges/procedures/stimuli.h"

#define PIN_2 "y1_sync1_in"
#define PIN_4 "y2_sync2_in"
#define PIN_30 "d_sync1_y3_g_in"
#define PIN_6 "d_sync2_in"

#define SYNC_DEPTH 0.286
#define NTSC_LINE (1001 / 15.75e6)
#define MONITOR_MIDDLE 2.5 /* volts */
#define SOME_CURRENT 20e-6 /* between none and the smallest that the pump could give */

enum { RATES = 4, LINES_TO_LOCK = 250 };

/* By HV_FREQ: the notes' line period, and the width of signal c. */
static const struct {
    double period, width;
} rates[RATES] = {
    {NTSC_LINE, 4.7 * TV_US}, {31.75 * TV_US, 2.35 * TV_US}, {29.63 * TV_US, 2 * TV_US}, {22.22 * TV_US, 1.65 * TV_US}};

/* Signals a and c. */
static inline tv_source *sync_pulses(double period, double width)
{
    return tv_pulse_source((tv_pulse){.hz = 1 / period, .width = width, .top = -SYNC_DEPTH});
}

/* Drives NTSC and waits for lock, which leaves 80 lines before V sync. */
static inline void lock_to_ntsc(tv_bench *bench, const char *pin)
{
    tv_drive(bench, pin,
             tv_video_source((tv_video){.signal = TV_SIGNAL_Y, .pattern = TV_PATTERN_STAIRCASE, .start_line = 22}));
    tv_wait(bench, 160 * NTSC_LINE);
}

/* Reports the row whose id has `number` between two fixed parts. */
static inline void report_nth(tv_bench *bench, const char *prefix, int number, const char *suffix, double value)
{
    char row[32];
    snprintf(row, sizeof row, "%s%d%s", prefix, number, suffix);
    tv_report(bench, row, value);
}

/* The same where the id has a register code, in binary. */
static inline void report_code(tv_bench *bench, const char *prefix, int code, int bits, const char *suffix,
                               double value)
{
    char row[32];
    const char digits[] = {code & 4 ? '1' : '0', code & 2 ? '1' : '0', code & 1 ? '1' : '0', 0};
    snprintf(row, sizeof row, "%s%s%s", prefix, digits + 3 - bits, suffix);
    tv_report(bench, row, value);
}

#endif
