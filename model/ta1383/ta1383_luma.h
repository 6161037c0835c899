/* NTSC luma: the delay line that waits for the chroma decoder, and the chroma trap, (-3 8 22 8 -3) / 32 on taps half a
 * subcarrier cycle apart. The delay is the same with the trap off: 77 clocks, and what Y_DL2 adds. */
#ifndef TVSIM_TA1383_LUMA_H
#define TVSIM_TA1383_LUMA_H

#include "model/common/pipeline.h"
#include "model/ta1383/ta1383_registers.h"

/* In clocks. A wire remembers fewer than 32, so the wait for the decoder takes two. */
enum { CYCLE = 32, HALF_CYCLE = 16, FIRST_WAIT = 30, SECOND_WAIT = 12, TRAP_ADDERS = 2 };
static const int Y_DL2_CLOCKS[] = {0, 5, 9, 14};

static inline tv_wire luma_delay(tv_pipeline *p, tv_wire x, int clocks)
{
    return tv_registered(p, tv_delayed(x, clocks - 1));
}

/* The three wires are a cycle apart. */
TV_STAGE luma_trap(tv_pipeline *p, tv_wire early, tv_wire middle, tv_wire late)
{
    const tv_wire before = tv_delayed(early, HALF_CYCLE), after = tv_delayed(middle, HALF_CYCLE);
    TV_REGISTER(p, (-3 * early[i] + 8 * before[i] + 22 * middle[i] + 8 * after[i] - 3 * late[i] + 16) >> 5);
}

static inline tv_wire tv_ta1383_luma(tv_pipeline *p, const int *fields, tv_wire luma)
{
    const tv_wire early = luma_delay(p, luma_delay(p, luma, FIRST_WAIT), SECOND_WAIT + Y_DL2_CLOCKS[fields[Y_DL2]]);
    const tv_wire middle = luma_delay(p, early, CYCLE), late = luma_delay(p, middle, CYCLE);
    if (!fields[C_TRAP]) return tv_registered(p, tv_delayed(middle, TRAP_ADDERS));
    return luma_trap(p, tv_delayed(early, TRAP_ADDERS), tv_delayed(middle, TRAP_ADDERS), tv_delayed(late, TRAP_ADDERS));
}
TV_HAS_KERNEL(tv_ta1383_luma);

#endif
