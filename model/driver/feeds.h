/* What reaches a chip's inputs: held levels, signals through a capacitor and a converter, and the application circuit's
 * links from the outputs. The rig and the bench, and through it the SystemC modules, run each block of clocks so:
 *
 *     clocks = tv_feeds_longest_block(feeds, wanted);
 *     tv_feeds_before_block(feeds, clocks, inputs, render, owner);
 *     ...run the chip...
 *     tv_feeds_after_block(feeds, clocks, inputs, outputs);
 *     feeds->clock += clocks;
 */
#ifndef TVSIM_MODEL_FEEDS_H
#define TVSIM_MODEL_FEEDS_H

#include "tvsim/detail/feed_state.h"

/* Every input starts idle. */
void tv_feeds_init(tv_feeds *feeds, const tv_chip *chip);
/* The chip has been reset, while its inputs run on. */
void tv_feeds_after_reset(tv_feeds *feeds);
/* The nearest whole number of clocks; 0 for a negative time or NaN. */
int64_t tv_clocks_in(const tv_chip *chip, double seconds);

/* Each of these replaces what was on the input. Idle is as in the application circuit. */
void tv_feed_idle(tv_feeds *feeds, int input);
void tv_feed_hold(tv_feeds *feeds, int input, tv_sample code);
void tv_feed_link(tv_feeds *feeds, tv_link link);
/* A signal that the owner renders. It passes the pin's coupling capacitor, if there is one, unless it is `direct`. */
void tv_feed_signal(tv_feeds *feeds, int input, double threshold, bool direct);

/* Writes the signal on an input for the block that starts at feeds->clock. Returns true if it is the same throughout,
 * in which case only volts[0] need be written. */
typedef bool tv_feed_render(void *owner, int input, int clocks, float *volts);

/* From 1 to TV_BLOCK_CLOCKS, and no more than `wanted`. */
int tv_feeds_longest_block(const tv_feeds *feeds, int64_t wanted);
void tv_feeds_before_block(tv_feeds *feeds, int clocks, tv_lane *inputs, tv_feed_render *render, void *owner);
void tv_feeds_after_block(tv_feeds *feeds, int clocks, tv_lane *inputs, const tv_lane *outputs);

#endif
