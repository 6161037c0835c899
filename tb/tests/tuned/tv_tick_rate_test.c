#include "model/common/tv_tick_rate.h"
#include "tb/tests/tuned/random_runs.h"

TV_TEST(tuned, samples_at_ticks)
{
    static tv_lane lane, plain, tuned;
    tv_random random = {4};
    int32_t divider = 0;
    for (int round = 0; round < 400; round++) {
        for (int at = 0; at < TV_BLOCK_CLOCKS; at++)
            lane.at[at] = (tv_sample)(INT16_MIN + tv_random_below(&random, 1 << 16));
        const int from = round % 2 ? tv_random_below(&random, TV_BLOCK_CLOCKS) : 0, dropped_bits = round % 3;
        const tv_ticks ticks = tv_ticks_in(&divider, from, span_end(&random, from));
        tv_samples_at_ticks(plain.at, &lane, ticks, dropped_bits);
        tv_samples_at_ticks_tuned(tuned.at, &lane, ticks, dropped_bits);
        TV_REQUIRE(same_over(&plain, &tuned, 0, TV_BLOCK_CLOCKS));
    }
}
