#include "model/common/tv_pedestal_clamp.h"
#include "tb/tests/tuned/random_runs.h"

TV_TEST(tuned, pedestal_clamp)
{
    static tv_lane video, gate, plain_level, tuned_level;
    tv_random random = {1};
    tv_pedestal_clamp plain = {0}, tuned = {0};
    for (int block = 0; block < 200; block++) {
        const int swing = block % 20 < 10 ? 8191 : 10, shift = 7 + block / 100;
        draw_runs(&video, &random, -swing - 1, swing);
        draw_runs(&gate, &random, 0, 1);
        for (int from = 0, to; from < TV_BLOCK_CLOCKS; from = to) {
            to = span_end(&random, from);
            tv_pedestal_clamp_ticks(&plain, shift, &video, &gate, &plain_level, from, to);
            tv_pedestal_clamp_ticks_tuned(&tuned, shift, &video, &gate, &tuned_level, from, to);
        }
        TV_REQUIRE(same_over(&plain_level, &tuned_level, 0, TV_BLOCK_CLOCKS) && !memcmp(&plain, &tuned, sizeof plain));
    }
}
