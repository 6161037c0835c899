/* The wires inside the TA1383's sync kernel: sample k is what the span's tick k sees. Most are low throughout most
 * spans. Those all share one still lane, which nobody has to draw or search. */
#ifndef TVSIM_TUNED_TA1383_SYNC_WIRE_H
#define TVSIM_TUNED_TA1383_SYNC_WIRE_H

#include "model/ta1383/ta1383_registers.h"
#include "model/tuned/sync_skips.h"

typedef struct {
    const tv_lane *lane; /* what readers take */
    tv_lane room;
} sync_wire;

static const tv_lane ALWAYS_LOW = {.still = true};

/* Makes a lane on the stack ready to draw on. */
static inline tv_lane *fresh(tv_lane *lane)
{
    lane->still = false;
    return lane;
}

static inline tv_pen wire_pen(sync_wire *wire, int32_t value)
{
    return tv_pen_at(fresh(&wire->room), 0, value);
}

static inline void wire_finish(sync_wire *wire, tv_pen *pen, int ticks)
{
    const bool low = !pen->since && !pen->value;
    if (!low) tv_pen_flush(pen, ticks);
    wire->lane = low ? &ALWAYS_LOW : &wire->room;
}

/* For a wire whose room a shared block has drawn. There is at least one tick. */
static inline void wire_adopt(sync_wire *wire, int ticks)
{
    wire->lane = !wire->room.at[0] && tv_lane_run_end(&wire->room, 0, ticks) == ticks ? &ALWAYS_LOW : &wire->room;
}

static inline void integrate(tv_integrator *integrator, tv_integrator_rates rates, const tv_lane *level,
                             sync_wire *tripped, int ticks)
{
    tv_pen pen = wire_pen(tripped, integrator->tripped);
    tv_integrator_draw(integrator, rates, level, &pen, 0, ticks);
    wire_finish(tripped, &pen, ticks);
}

/* How many of a span's ticks come before a clock of that span, or before its end. */
static inline int ticks_before(tv_ticks ticks, int clock)
{
    return (clock - ticks.first + TV_CLOCKS_PER_TICK - 1) / TV_CLOCKS_PER_TICK;
}

/* What the ticks see of a wire that was drawn at clock rate. */
static inline void wire_at_ticks(sync_wire *wire, const tv_lane *clocked, const ta1383_span *span)
{
    tv_pen pen = wire_pen(wire, 0);
    for (int at = span->from; at < span->to; at = tv_lane_run_end(clocked, at, span->to))
        tv_pen_set(&pen, ticks_before(span->ticks, at), clocked->at[at]);
    wire_finish(wire, &pen, span->ticks.count);
}

#endif
