#include "model/common/block.h"

void tv_samples_fill(tv_sample *samples, int count, tv_sample value)
{
    for (int i = 0; i < count; i++)
        samples[i] = value;
}

int tv_samples_run_end(const tv_sample *samples, int from, int to)
{
    int at = from;
    while (at < to && samples[at] == samples[from])
        at++;
    return at;
}

void tv_lanes_expect(const tv_lane *inputs, int count)
{
    (void)inputs, (void)count;
}

void tv_lane_hold(tv_lane *lane, tv_sample value)
{
    tv_lane_fill(lane, 0, TV_BLOCK_CLOCKS, value);
}

void tv_lane_fill(tv_lane *lane, int from, int to, tv_sample value)
{
    if (lane->still && lane->at[0] == value) return;
    TV_FASTEST(tv_samples_fill)(lane->at + from, to - from, value);
    lane->still = to - from == TV_BLOCK_CLOCKS;
}

int tv_lane_run_end(const tv_lane *lane, int from, int to)
{
    return lane->still ? to : TV_FASTEST(tv_samples_run_end)(lane->at, from, to);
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
