#include "model/common/tv_tick_rate.h"

#include "tb/tests/tuned/random_runs.h"

TV_TEST(tuned_tick_rate, picks_the_same_samples)
{
    static tv_lane lane, plain, tuned;
    tv_random random = {1};
    for (int round = 0; round < 500; round++) {
        draw_runs(&lane, &random, INT16_MIN, INT16_MAX);
        int32_t divider = round % TV_CLOCKS_PER_TICK;
        for (int from = 0, to; from < TV_BLOCK_CLOCKS; from = to) {
            to = span_end(&random, from);
            const tv_ticks ticks = tv_ticks_in(&divider, from, to);
            tv_pick_ticks(plain.at, &lane, ticks, round % 3);
            tv_pick_ticks_tuned(tuned.at, &lane, ticks, round % 3);
            TV_REQUIRE(same_over(&plain, &tuned, 0, TV_BLOCK_TICKS));
        }
    }
}
