#include "tb/tests/tuned/random_runs.h"

TV_TEST(tuned_lane, fills_the_same_samples_at_every_length_and_alignment)
{
    enum { ROOM = 256 };
    int wrong = 0;
    for (int from = 0; from < ROOM / 4; from++) {
        for (int count = 0; from + count < ROOM; count++) {
            tv_sample plain[ROOM] = {0}, tuned[ROOM] = {0};
            tv_samples_fill(plain + from, count, INT16_MIN);
            tv_samples_fill_tuned(tuned + from, count, INT16_MIN);
            wrong += memcmp(plain, tuned, sizeof plain) != 0;
        }
    }
    TV_CHECK_INT(wrong, 0);
}

TV_TEST(tuned_lane, finds_the_same_end_of_a_run)
{
    static tv_lane lane;
    tv_random random = {1};
    for (int round = 0; round < 500; round++) {
        draw_runs(&lane, &random, round % 2 ? INT16_MIN : 0, round % 2 ? INT16_MAX : 1);
        for (int from = 0, to; from < TV_BLOCK_CLOCKS; from = to) {
            to = span_end(&random, from);
            TV_REQUIRE(tv_samples_run_end_tuned(lane.at, from, to) == tv_samples_run_end(lane.at, from, to));
        }
    }
}
