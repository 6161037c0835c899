#include "model/common/tv_synchronizer.h"

#include "tb/tests/tuned/random_runs.h"

TV_TEST(tuned_synchronizer, gives_the_same_wire)
{
    static tv_lane pin, scratch[2];
    tv_synchronizer plain = {0}, tuned = {0};
    tv_random random = {1};
    for (int round = 0; round < 500; round++) {
        draw_runs(&pin, &random, 0, 1);
        for (int from = 0, to; from < TV_BLOCK_CLOCKS; from = to) {
            to = span_end(&random, from);
            TV_REQUIRE(same_over(tv_synchronizer_loop(&plain, &pin, &scratch[0], from, to),
                                 tv_synchronizer_loop_tuned(&tuned, &pin, &scratch[1], from, to), from, to));
        }
    }
}
