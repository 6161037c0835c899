#include "model/common/tv_integrator.h"

#include "tb/tests/tuned/random_runs.h"

TV_TEST(tuned_integrator, trips_on_the_same_clocks_while_its_rates_change)
{
    static tv_lane level, plain_out, tuned_out;
    tv_integrator plain = {0}, tuned = {0};
    tv_random random = {1};
    for (int round = 0; round < 500; round++) {
        const tv_integrator_rates rates = {tv_random_below(&random, 1 << round % 18), 1 + tv_random_below(&random, 24),
                                           1 + tv_random_below(&random, 24), 1 + tv_random_below(&random, 8)};
        draw_runs(&level, &random, 0, 1);
        for (int from = 0, to; from < TV_BLOCK_CLOCKS; from = to) {
            to = span_end(&random, from);
            const bool heard = tv_random_below(&random, 4);
            tv_integrator_loop(&plain, rates, &level, heard ? &plain_out : NULL, from, to);
            tv_integrator_loop_tuned(&tuned, rates, &level, heard ? &tuned_out : NULL, from, to);
            TV_REQUIRE(plain.charge == tuned.charge && plain.tripped == tuned.tripped);
            TV_REQUIRE(same_over(&plain_out, &tuned_out, from, to));
        }
    }
}
