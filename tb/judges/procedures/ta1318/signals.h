/* The TA1318's test signals and modes, as its test notes name them. */
#ifndef TVSIM_TA1318_SIGNALS_H
#define TVSIM_TA1318_SIGNALS_H

#include "tb/judges/procedures/procedure.h"
#include "tb/judges/procedures/stimuli.h"

#define SIGNAL_A_WIDTH (0.593 * TV_US)
#define SIGNAL_A_DEPTH 0.285
#define SIGNAL_B_WIDTH (2.35 * TV_US)

/* The loop needs about 200 lines from any phase. */
enum { LINES_TO_LOCK = 400, MODES = 4 };

/* By H_FREQUENCY: register 00 with the synchronized pulses on the first output pair, and the notes' line period. */
static const struct {
    uint8_t reg00;
    double period;
} modes[MODES] = {{0x30, 63.5 * TV_US}, {0x70, 31.75 * TV_US}, {0xb0, 29.63 * TV_US}, {0xf0, 22.22 * TV_US}};

/* Signal a on a sync pin: the negative half of a 1125-line three-level sync. */
static inline tv_source *sync_pulses(double period, double depth)
{
    return tv_pulse_source((tv_pulse){.hz = 1 / period, .width = SIGNAL_A_WIDTH, .top = -depth});
}

/* Signals a and b on hd3_in or vd3_in. */
static inline void lock_to_hd3(tv_bench *bench, int mode, double width, uint8_t reg02)
{
    tv_write(bench, 0x00, modes[mode].reg00);
    tv_write(bench, 0x02, reg02);
    tv_drive(bench, "hd3_in", logic_pulses(modes[mode].period, width));
    tv_wait(bench, LINES_TO_LOCK * modes[mode].period);
}

#endif
