#include "model/ta8845/ta8845_deflection.h"

#include "tb/tests/tuned/random_runs.h"

enum { LINE = 1820, BLOCKS = 2000 };

/* Sync and flyback at the line rate, so that the loops lock; or noise, at times with a supply on the filter pins. */
static void draw_inputs(tv_lane *in, tv_random *random, int block, bool noise)
{
    for (int at = 0; at < TV_BLOCK_CLOCKS; at++) {
        const int clock = (block * TV_BLOCK_CLOCKS + at) % LINE;
        tv_lane_put(&in[SYNC], at, clock < LINE / 14);
        tv_lane_put(&in[FLYBACK], at, (clock + LINE / 18) % LINE < LINE / 5);
    }
    if (noise) draw_runs(&in[SYNC], random, 0, block % 200 < 150);
    if (noise) draw_runs(&in[FLYBACK], random, 0, 1);
    draw_runs(&in[VSYNC], random, 0, block % 110 == 0);
    draw_runs(&in[X_RAY], random, 0, block > BLOCKS - 20);
    draw_runs(&in[AFC1_FORCED], random, 0, noise && block % 10 == 0);
    draw_runs(&in[AFC2_FORCED], random, 0, noise && block % 10 == 5);
    draw_runs(&in[AFC1_FORCE], random, -1024, 1023);
    draw_runs(&in[AFC2_FORCE], random, -1024, 1023);
}

TV_TEST(tuned_ta8845_deflection, gives_the_same_pulses_and_gates_in_lock_and_in_noise)
{
    static tv_lane in[LOOP_INPUTS], out[2][LOOP_OUTPUTS];
    const tv_lane *inputs[LOOP_INPUTS];
    tv_lane *outputs[2][LOOP_OUTPUTS];
    for (int i = 0; i < LOOP_INPUTS; i++)
        inputs[i] = &in[i];
    for (int i = 0; i < LOOP_OUTPUTS; i++) {
        outputs[0][i] = &out[0][i];
        outputs[1][i] = &out[1][i];
    }
    loops plain = {0};
    vertical_reset(&plain.vertical);
    loops tuned = plain;
    tv_random random = {1};
    int fields[WRITE_FIELDS], locked = 0;
    for (int block = 0; block < BLOCKS; block++) {
        for (int i = 0; i < WRITE_FIELDS && block % 125 == 0; i++)
            fields[i] = tv_random_below(&random, 1 << tv_ta8845_chip.bus.write_fields[i].bits);
        draw_inputs(in, &random, block, block % 750 >= 500);
        for (ta8845_span span = {.fields = fields}; span.from < TV_BLOCK_CLOCKS; span.from = span.to) {
            span.to = span_end(&random, span.from);
            tv_ta8845_loops_run(&plain, &span, inputs, outputs[0]);
            tv_ta8845_loops_run_tuned(&tuned, &span, inputs, outputs[1]);
            for (int i = 0; i < LOOP_OUTPUTS; i++)
                TV_REQUIRE(same_over(&out[0][i], &out[1][i], span.from, span.to));
        }
        locked += tv_phase_detector_locked(&plain.afc1.detector);
    }
    TV_CHECK(locked > 0 && plain.afc2.tripped);
}
