/* NTSC chroma to two colour differences, ticking at 8 fsc: band-pass, demodulators, burst-locked APC, ACC, killer, CW.
 *
 * Start from a zeroed tv_chroma_decoder. The band-pass removes any DC, so the input needs no clamp. The outputs are 3
 * dB down at 1.15 MHz, and zero while colour is killed. From reset, colour is on within about 15 gated lines and the
 * hue is within a degree after 30. Leave the gate low on lines that carry no burst; up to 16 of them may still be
 * gated.
 *
 * Amplitudes below are peak values in codes. The RTL's parameters have the same names and meanings. */
#ifndef TVSIM_MODEL_CHROMA_DECODER_H
#define TVSIM_MODEL_CHROMA_DECODER_H

#include "tvsim/detail/chroma_state.h"

/* What tick i takes from `chroma` is centred on u->at[i + TV_CHROMA_DELAY]. */
enum { TV_CHROMA_DELAY = 17 };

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

/* All lanes are at the tick rate, and the outputs are wires. */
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

/* One tick a sample of [from, to). */
void tv_chroma_decoder_run(tv_chroma_decoder *decoder, const tv_chroma_values *values, const tv_chroma_wiring *wiring,
                           int from, int to);
bool tv_chroma_color(const tv_chroma_decoder *decoder, const tv_chroma_values *values);
/* The ACC's gain is below its ceiling. */
bool tv_chroma_acc_reducing(const tv_chroma_decoder *decoder, const tv_chroma_values *values);

#endif
