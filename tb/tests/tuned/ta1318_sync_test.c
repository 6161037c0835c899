#include "model/ta1318/ta1318_sync.h"

#include "tb/tests/tuned/random_runs.h"

enum { LOOP_SYNC, COUNTED_SYNC, VSYNC3, FORCED, FORCE, INPUTS, OUTPUTS = 7 };

static sync_wires wires_of(const tv_lane *in, tv_lane *out)
{
    return (sync_wires){&in[LOOP_SYNC], &in[COUNTED_SYNC], &in[VSYNC3], &in[FORCED], &in[FORCE], &out[0],
                        &out[1],        &out[2],           &out[3],     &out[4],     &out[5],    &out[6]};
}

/* Line sync at the mode's own rate, so that the loop locks, or noise; then at times a supply on the filter pin too. */
static void draw_inputs(tv_lane *in, tv_random *random, const int *fields, int block, bool noise)
{
    const int line = TV_LINE_PHASE / horizontal_settings_for(fields).rest_step;
    for (int at = 0; at < TV_BLOCK_CLOCKS; at++)
        tv_lane_put(&in[LOOP_SYNC], at, (block * TV_BLOCK_CLOCKS + at) % line < line / 16);
    if (noise) draw_runs(&in[LOOP_SYNC], random, 0, 1);
    draw_runs(&in[COUNTED_SYNC], random, 0, 1);
    draw_runs(&in[VSYNC3], random, 0, block % 100 == 0);
    draw_runs(&in[FORCED], random, 0, noise && block % 10 == 0);
    draw_runs(&in[FORCE], random, -(1 << (CONTROL_BITS - 1)), (1 << (CONTROL_BITS - 1)) - 1);
}

TV_TEST(tuned_ta1318_sync, gives_the_same_pulses_and_counts_in_lock_and_in_noise)
{
    static tv_lane in[INPUTS], plain_out[OUTPUTS], tuned_out[OUTPUTS];
    const sync_wires plain_wires = wires_of(in, plain_out), tuned_wires = wires_of(in, tuned_out);
    sync_circuits plain = {0}, tuned = {0};
    tv_random random = {1};
    int fields[WRITE_FIELDS], locked = 0, counted = 0;
    for (int block = 0; block < 3000; block++) {
        if (block % 250 == 0) {
            for (int i = 0; i < WRITE_FIELDS; i++)
                fields[i] = tv_random_below(&random, 1 << tv_ta1318_chip.bus.write_fields[i].bits);
            tv_frequency_counter_rearm(&plain.counters.counter);
            tv_frequency_counter_rearm(&tuned.counters.counter);
        }
        draw_inputs(in, &random, fields, block, block % 750 >= 500);
        for (int from = 0, to; from < TV_BLOCK_CLOCKS; from = to) {
            to = span_end(&random, from);
            tv_ta1318_sync_run(&plain, fields, &plain_wires, from, to);
            tv_ta1318_sync_run_tuned(&tuned, fields, &tuned_wires, from, to);
            for (int i = 0; i < OUTPUTS; i++)
                TV_REQUIRE(same_over(&plain_out[i], &tuned_out[i], from, to));
        }
        const tv_frequency_counter *a = &plain.counters.counter, *b = &tuned.counters.counter;
        TV_REQUIRE(a->v_count == b->v_count && a->h_count == b->h_count && a->unit_left == b->unit_left);
        locked += tv_phase_detector_locked(&plain.horizontal.detector);
        counted += a->h_count != 0;
    }
    TV_CHECK(locked > 0 && counted > 0);
}
