/* NTSC chroma to two colour differences, ticking at 8 fsc: band-pass, demodulators, burst-locked APC, ACC, killer, CW.
 *
 *   chroma -> band-pass -+-> demodulator -> u        baseband, gate -> burst detector -+-> APC filter -> oscillator
 *                        '-> demodulator -> v                                          '-> killer, ACC -> gain
 *
 * Start from a zeroed tv_chroma_decoder. The band-pass removes any DC, so the input needs no clamp. The outputs are 3
 * dB down at 1.15 MHz, and zero while colour is killed. From reset, colour is on within about 15 gated lines and the
 * hue is within a degree after 30. Leave the gate low on lines that carry no burst; up to 16 of them may still be
 * gated.
 *
 * Amplitudes below are peak values in codes. The RTL's parameters have the same names and meanings. */
#ifndef TVSIM_MODEL_CHROMA_DECODER_H
#define TVSIM_MODEL_CHROMA_DECODER_H

#include "model/common/tv_color_killer.h"

typedef struct {
    /* Ticks. The burst is measured on the 46 input ticks centred gate_delay + 1.5 ticks after the one that first sees
     * the gate high; put that at the middle of the burst, 6.55 us after the leading edge of sync, within 0.3 us. */
    int32_t gate_delay;
    int32_t knee;                /* the burst below which the gain rises no further */
    int32_t burst_out;           /* the output for chroma as large as the burst; up to 9900, and under 16 knees */
    int32_t color_on, color_off; /* the burst that turns colour on, and that keeps it on */
    int32_t killer_step;         /* 1 to 85: the killer pin rests at 0, gives colour from 8 steps and tops out at 24 */
    int32_t control_limit;       /* up to 2047: the APC pin's swing, and with the slope, the pull-in and hold range */
    int32_t step_per_code;       /* the oscillator's slope in 0.02667 Hz a code: 37 for 1 Hz, 64 for 1.7 Hz */
    int32_t loop_gain;           /* 1 to 4; make loop_gain times step_per_code about 70 */
} tv_chroma_values;

/* All lanes are at the tick rate, and the outputs are wires. Chroma reaches u and v 17 ticks later. */
typedef struct {
    const tv_lane *chroma, *gate;
    uint32_t axis; /* of u, from B-Y towards R-Y, 1024 a turn: 0 gives B-Y and R-Y, 94 gives Q and I. Add tint to it */
    const tv_lane *apc_forced, *apc_force;       /* 12 bits */
    const tv_lane *killer_forced, *killer_force; /* 12 bits; both NULL if the chip has no such pin */
    tv_lane *u, *v;                              /* v is 90 degrees on from u */
    tv_lane *cw;                                 /* along B-Y; amplitude 2047 */
    tv_lane *color, *apc;
    tv_lane *killer; /* or NULL */
} tv_chroma_wiring;

static inline bool tv_chroma_color(const tv_chroma_decoder *self, const tv_chroma_values *values)
{
    return self->killer >= TV_KILLER_COLOR_STEPS * values->killer_step;
}

/* The ACC's gain is below its ceiling. */
static inline bool tv_chroma_acc_reducing(const tv_chroma_decoder *self, const tv_chroma_values *values)
{
    return self->acc.level > tv_burst_size(values->knee);
}

/* Tick `at` of the burst detector, the APC filter, the ACC and the killer. `u` and `v` are at baseband. */
void tv_chroma_loops_tick(tv_chroma_decoder *self, const tv_chroma_values *values, const tv_chroma_wiring *wiring,
                          int at, tv_sample u, tv_sample v);
/* The ticks [from, to). */
void tv_chroma_decoder_ticks(tv_chroma_decoder *self, const tv_chroma_values *values, const tv_chroma_wiring *wiring,
                             int from, int to);
TV_HAS_KERNEL(tv_chroma_decoder_ticks);
#define tv_chroma_decoder_run TV_FASTEST(tv_chroma_decoder_ticks)

#endif
