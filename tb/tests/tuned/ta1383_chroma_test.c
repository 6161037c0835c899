/* The kernels of the TA1383's chroma block. */
#include "model/ta1383/ta1383_interpolator.h"
#include "model/ta1383/ta1383_take_off.h"
#include "tb/tests/tuned/random_runs.h"

enum { SPANS = 400 };

TV_TEST(tuned, ta1383_interpolate)
{
    static tv_lane points, plain, tuned;
    tv_random random = {1383};
    for (int i = 0; i < SPANS; i++) {
        draw_runs(&points, &random, -2048, 5448); /* all that cw_out can show */
        const int start = tv_random_below(&random, 5) - 1, count = span_end(&random, 0);
        tv_ta1383_interpolate(points.at + 2, start, plain.at, count);
        tv_ta1383_interpolate_tuned(points.at + 2, start, tuned.at, count);
        TV_REQUIRE(same_over(&plain, &tuned, 0, TV_BLOCK_CLOCKS));
    }
}

TV_TEST(tuned, ta1383_hold_ticks)
{
    static tv_lane wire, plain, tuned;
    tv_random random = {1383};
    int32_t divider = 0;
    for (int i = 0; i < SPANS; i++) {
        draw_runs(&wire, &random, -2, 2);
        ta1383_span span = {.from = i % 2 ? tv_random_below(&random, TV_BLOCK_CLOCKS) : 0};
        span.to = span_end(&random, span.from);
        span.ticks = tv_ticks_in(&divider, span.from, span.to);
        tv_ta1383_hold_ticks(&wire, &span, &plain);
        tv_ta1383_hold_ticks_tuned(&wire, &span, &tuned);
        TV_REQUIRE(same_over(&plain, &tuned, 0, TV_BLOCK_CLOCKS));
    }
}

TV_TEST(tuned, ta1383_take_off)
{
    static tv_lane in, plain_out, tuned_out;
    tv_random random = {1383};
    tv_ta1383_take_off plain = {0}, tuned = {0};
    for (int i = 0; i < SPANS; i++) {
        int fields[WRITE_FIELDS] = {0};
        fields[TOF_F0] = i % 3 ? tv_random_below(&random, 8) : 0;
        fields[TOF_Q] = tv_random_below(&random, 8);
        if (i % 4 == 0) draw_runs(&in, &random, i % 8 ? INT16_MIN : -3, i % 8 ? INT16_MAX : 3);
        const int ticks = span_end(&random, 0) / TV_CLOCKS_PER_TICK;
        tv_ta1383_take_off_run(&plain, fields, &in, &plain_out, ticks);
        tv_ta1383_take_off_run_tuned(&tuned, fields, &in, &tuned_out, ticks);
        TV_REQUIRE(same_over(&plain_out, &tuned_out, 0, ticks));
        TV_REQUIRE(plain.low == tuned.low && plain.band == tuned.band && plain.out == tuned.out);
    }
}
