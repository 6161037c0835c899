#include "model/common/block.h"
#include "model/common/search.h"
#include "support/simd.h"

/* Runs are short and of any length, so the first and last strides overlap those between, which fill whole cache lines.
 */
TV_SIMD static void fill(tv_sample *samples, int count, tv_sample value)
{
    enum { STRIDE = 32 };
    if (count < STRIDE) {
        for (int i = 0; i < count; i++)
            samples[i] = value;
        return;
    }
    for (int i = 0; i < STRIDE; i++)
        samples[i] = value;
    const int aligned = STRIDE - (int)((uintptr_t)samples / sizeof *samples % STRIDE);
    for (int at = aligned; at < count - STRIDE; at += STRIDE)
        for (int i = 0; i < STRIDE; i++)
            (samples + at)[i] = value;
    for (int i = -STRIDE; i < 0; i++)
        (samples + count)[i] = value;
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
    return tv_first_outside(samples, from, to, samples[from], samples[from]);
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
