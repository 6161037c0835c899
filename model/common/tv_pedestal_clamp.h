/* A keyed clamp: finds the level of a signal while the gate is high, for the chip to subtract. The error is summed over
 * the gate, which averages a burst away, and applied when the gate ends or after 2^shift ticks. So a gate of n ticks
 * corrects n / 2^shift of the error, and the level holds still for the rest of the line.
 *
 * A dropout can fill a gate. So a gate that would move the level by more than 8 codes is ignored, unless the two before
 * it asked for as much.
 *
 * Gate it on the back porch for a pedestal clamp, or inside sync for a tip clamp. Start from zeros: level 0. */
#ifndef TVSIM_MODEL_PEDESTAL_CLAMP_H
#define TVSIM_MODEL_PEDESTAL_CLAMP_H

#include "model/common/tv_tick_rate.h"
#include "tvsim/detail/clamp_state.h"

/* One tick a sample of [from, to). `level` is a wire; it stays still while the level does not change. */
void tv_pedestal_clamp_run(tv_pedestal_clamp *clamp, int shift, const tv_lane *video, const tv_lane *gate,
                           tv_lane *level, int from, int to);
/* The same with `video` at clock rate, and `gate` and `level` at tick rate. */
void tv_pedestal_clamp_run_ticks(tv_pedestal_clamp *clamp, int shift, const tv_lane *video, const tv_lane *gate,
                                 tv_lane *level, tv_ticks ticks);

#endif
