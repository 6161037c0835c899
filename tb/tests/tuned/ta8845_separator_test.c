#include "model/ta8845/ta8845_separator.h"

#include "tb/tests/tuned/random_runs.h"

TV_TEST(tuned_ta8845_separator, gives_the_same_ramp_and_v_sync)
{
    static tv_lane in[TV_TA8845_INPUTS], plain_out[TV_TA8845_OUTPUTS], tuned_out[TV_TA8845_OUTPUTS], vsyncs[2];
    tv_integrator plain = {0}, tuned = {0};
    tv_random random = {1};
    int tripped = 0;
    for (int block = 0; block < 1000; block++) {
        draw_runs(&plain_out[TV_TA8845_SYNC_OUT], &random, 0, 1);
        tuned_out[TV_TA8845_SYNC_OUT] = plain_out[TV_TA8845_SYNC_OUT];
        draw_runs(&in[TV_TA8845_V_SEPA_FORCED], &random, 0, block % 4 == 0);
        draw_runs(&in[TV_TA8845_V_SEPA_FORCE], &random, block % 8 ? -512 : TRIP_CODE - 1, block % 8 ? 511 : TRIP_CODE);
        for (int from = 0, to; from < TV_BLOCK_CLOCKS; from = to) {
            to = span_end(&random, from);
            ta8845_span span = {.inputs = in, .outputs = plain_out, .from = from, .to = to};
            tv_ta8845_v_separator_run(&plain, &span, &vsyncs[0]);
            span.outputs = tuned_out;
            tv_ta8845_v_separator_run_tuned(&tuned, &span, &vsyncs[1]);
            TV_REQUIRE(same_over(&vsyncs[0], &vsyncs[1], from, to));
            for (int pin = TV_TA8845_V_SEPA; pin <= TV_TA8845_V_SEPA_CURRENT; pin++)
                TV_REQUIRE(same_over(&plain_out[pin], &tuned_out[pin], from, to));
        }
        tripped += plain.tripped;
    }
    TV_CHECK(tripped > 100 && tripped < 900);
}
