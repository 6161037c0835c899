/* The clamped level holds from the end of one gate to the end of the next. Of an unused input, only the end of the
 * chunk is drawn, which is what its wire remembers. */
#include "model/ta1383/ta1383_input.h"

#include "model/tuned/tv_pedestal_clamp.h"

TV_SIMD static void shift_and_limit(const tv_sample *restrict in, tv_sample level, tv_sample low, tv_sample high,
                                    tv_sample *restrict out, int count)
{
    for (int i = 0; i < count; i++)
        out[i] = tv_limit(in[i] - level, low, high);
}

static int ticks_before(tv_ticks ticks, int clock)
{
    return (clock - ticks.first + TV_CLOCKS_PER_TICK - 1) / TV_CLOCKS_PER_TICK;
}

tv_wire tv_ta1383_input_tuned(tv_pipeline *p, tv_pedestal_clamp *clamp, ta1383_input in, tv_ticks ticks, int from)
{
    tv_sample *clamped = tv_new_wire(p);
    const int to = from + p->count, end_tick = ticks_before(ticks, to);
    for (int at = from, tick = ticks_before(ticks, from), end; at < to; at = end) {
        const tv_sample level = (tv_sample)clamp->level;
        end = to;
        if (tick < end_tick) {
            tick = tv_pedestal_clamp_pass(clamp, CLAMP_SHIFT, in.pin->at + ticks.first, TV_CLOCKS_PER_TICK, in.gate,
                                          tick, end_tick);
            if (clamp->level != level || tick < end_tick) end = tv_tick_clock(ticks, tick - 1) + 1;
        }
        if (in.unused) at = tv_max(at, to - TV_WIRE_PAST);
        shift_and_limit(in.pin->at + at, level, in.low, in.high, clamped + 1 + at - from, end - at);
    }
    return clamped;
}
