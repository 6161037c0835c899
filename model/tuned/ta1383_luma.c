/* Far enough into a chunk, every tap of the delay line is a sample of the chunk's own input, and needs no copy. */
#include "model/ta1383/ta1383_luma.h"

/* In two steps that each fit 16 bits, for luma within the input's limits. */
TV_SIMD static void trap(const tv_sample *restrict middle, tv_sample *restrict out, int count)
{
    for (int i = 0; i < count; i++) {
        const tv_sample outer = (tv_sample)(middle[i - CYCLE] + middle[i + CYCLE]);
        const tv_sample inner = (tv_sample)(middle[i - HALF_CYCLE] + middle[i + HALF_CYCLE]);
        const tv_sample eighths = (tv_sample)(16 - 2 * middle[i] - 3 * outer);
        out[i] = (tv_sample)((tv_sample)(3 * middle[i] + inner + (eighths >> 3)) >> 2);
    }
}

tv_wire tv_ta1383_luma_tuned(tv_pipeline *p, const int *fields, tv_wire luma)
{
    enum { HEAD = 128 /* more than the whole line */, LINE_WIRES = 4 };
    const int count = p->count, to_early = FIRST_WAIT + SECOND_WAIT + Y_DL2_CLOCKS[fields[Y_DL2]];
    if (count < HEAD + TV_WIRE_PAST) return tv_ta1383_luma(p, fields, luma);

    tv_wire_room *rooms = p->rooms + p->wires;
    p->count = HEAD;
    const tv_wire out = tv_ta1383_luma(p, fields, luma);
    p->count = count;

    /* Of the line's wires, only what they will remember. */
    const int delays[LINE_WIRES] = {FIRST_WAIT, to_early, to_early + CYCLE, to_early + 2 * CYCLE};
    for (int i = 0; i < LINE_WIRES; i++)
        memcpy(rooms[i].at + count, luma + count + 1 - TV_WIRE_PAST - delays[i], sizeof(tv_wire_past));

    const tv_wire middle = tv_delayed(luma + HEAD, to_early + CYCLE + TRAP_ADDERS);
    tv_sample *rest = rooms[LINE_WIRES].at + TV_WIRE_PAST + HEAD;
    if (fields[C_TRAP])
        trap(middle, rest, count - HEAD);
    else
        memcpy(rest, middle, (size_t)(count - HEAD) * sizeof *rest);
    return out;
}
