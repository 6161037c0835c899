#include <string.h>

#include "model/common/block.h"
#include "support/simd.h"

TV_SIMD static void fill(tv_sample *samples, int count, tv_sample value)
{
    for (int i = 0; i < count; i++)
        samples[i] = value;
}

void tv_lane_hold(tv_lane *lane, tv_sample value)
{
    if (lane->still && lane->at[0] == value) return;
    fill(lane->at, TV_BLOCK_CLOCKS, value);
    lane->still = true;
}

void tv_lane_fill(tv_lane *lane, int from, int to, tv_sample value)
{
    if (lane->still && lane->at[0] == value) return;
    fill(lane->at + from, to - from, value);
    lane->still = to - from == TV_BLOCK_CLOCKS;
}

TV_SIMD static int run_end(const tv_sample *samples, int from, int to)
{
    enum { STRIDE = 32 };
    const tv_sample value = samples[from];
    int at = from;
    for (; at + STRIDE <= to; at += STRIDE) {
        tv_sample differs = 0;
#pragma GCC unroll 1
        for (int i = 0; i < STRIDE; i++)
            differs |= (tv_sample)(samples[at + i] ^ value);
        if (differs) break;
    }
    /* Most calls end here, within one stride, so go on four samples at a time. */
    const uint64_t four = (uint16_t)value * UINT64_C(0x0001000100010001);
    for (uint64_t word; at + 4 <= to; at += 4) {
        memcpy(&word, samples + at, sizeof word);
        if (word != four) break;
    }
    while (at < to && samples[at] == value)
        at++;
    return at;
}

int tv_lane_run_end(const tv_lane *lane, int from, int to)
{
    return lane->still ? to : run_end(lane->at, from, to);
}

TV_SIMD static void xor_samples(tv_sample *restrict out, const tv_sample *restrict in, tv_sample mask, int count)
{
    for (int i = 0; i < count; i++)
        out[i] = (tv_sample)(in[i] ^ mask);
}

void tv_lane_xor(tv_lane *out, const tv_lane *in, tv_sample mask, int from, int to)
{
    if (in->still) {
        tv_lane_fill(out, from, to, (tv_sample)(in->at[0] ^ mask));
        return;
    }
    xor_samples(out->at + from, in->at + from, mask, to - from);
    out->still = false;
}
