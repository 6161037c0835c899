/* A chip simple enough that every answer is known, with a stand-in for its RTL in which a fault can be planted.
 *
 * Its clock is 1 MHz. `out` is `in` five clocks later, three of them the declared latency; `half` is half of `level`.
 */
#ifndef TVSIM_TOY_CHIP_H
#define TVSIM_TOY_CHIP_H

#include "tb/bench/device/device.h"

extern const tv_chip tv_toy_chip;

/* As tv_device_open. The internals are toy.delay_line.taps and toy.clock. */
tv_device *tv_toy_open(const tv_chip *chip, tv_side side, bool internals, tv_error *error);

/* The same, but the stand-in's `half` is one code too high on one clock. */
enum { TV_TOY_FAULT_CLOCK = 20000 };
tv_device *tv_faulty_toy_open(const tv_chip *chip, tv_side side, bool internals, tv_error *error);

#endif
