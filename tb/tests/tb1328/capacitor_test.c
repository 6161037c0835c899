/* The bench's coupling capacitor, on the biased inputs. */
#include "tb/tests/tb1328/fixture.h"
#include "vectors/generator/parse.h"

static tv_bench *passing_cb(tv_side side, double offset)
{
    tv_bench *bench = tv_test_bench_on("tb1328", side);
    tv_write(bench, 0x00, 0x07);
    drive_video(
        bench, "cb1_b1_in",
        (tv_video){.signal = TV_SIGNAL_CB, .pattern = TV_PATTERN_BARS_100, .start_line = 18, .impair.offset = offset});
    return bench;
}

static const tv_trace *record(tv_bench *bench, const char *pin)
{
    const tv_trace *trace = tv_arm_trace(bench, pin);
    tv_acquire(bench, 0.5 * TV_MS);
    return trace;
}

static double largest_difference(const tv_trace *a, const tv_trace *b)
{
    double largest = 0;
    for (size_t i = 0; i < a->count && i < b->count; i++)
        largest = fmax(largest, fabsf(a->values[i] - b->values[i]));
    return a->count == b->count && a->count ? largest : NAN;
}

TV_TEST(tb1328_capacitor, an_offset_changes_nothing_from_the_first_sample)
{
    const tv_trace *centred = record(passing_cb(tv_test_side(), 0), "cb_b_out");
    TV_CHECK_NEAR(centred->values[0], 1.3, 1e-6);
    TV_CHECK_NEAR(tv_trace_level(centred).min, 1.3 - 0.35, 0.04);
    TV_CHECK_NEAR(tv_trace_level(centred).max, 1.3 + 0.35, 0.04);
    TV_CHECK_RANGE(largest_difference(centred, record(passing_cb(tv_test_side(), 2), "cb_b_out")), 0, 1.1 * TV_MV);
    TV_CHECK_RANGE(largest_difference(centred, record(passing_cb(tv_test_side(), -2), "cb_b_out")), 0, 1.1 * TV_MV);
}

TV_TEST(tb1328_capacitor, block_size_and_checkpoints_change_no_sample)
{
    tv_bench *bench = passing_cb(TV_ON_MODEL, 1);
    tv_drive(bench, "cb1_b1_in", tv_sine_source((tv_sine){.hz = 3 * TV_KHZ, .vpp = 1, .phase_deg = 40}));
    tv_wait(bench, 33 * TV_US);
    const tv_checkpoint *saved = tv_save(bench);
    const tv_trace *whole = record(bench, "cb1_b1_in");
    tv_restore(bench, saved);
    tv_bench_limit_block(bench, 37);
    TV_CHECK_NEAR(largest_difference(whole, record(bench, "cb1_b1_in")), 0, 0);
}

TV_TEST(tb1328_capacitor, starts_on_the_mean_then_lets_a_step_decay_in_100_ms)
{
    tv_bench *bench = tv_test_bench_on("tb1328", TV_ON_MODEL);
    tv_drive(bench, "sc1_in", tv_sine_source((tv_sine){.hz = 1 * TV_MHZ, .vpp = 1, .phase_deg = 90}));
    tv_wait(bench, 100 * TV_US);
    TV_CHECK_NEAR(tv_measure_level(bench, "sc1_in", 100 * TV_US).mean, 2.9, 2 * TV_MV);

    tv_drive(bench, "sc1_in", tv_pulse_source((tv_pulse){.hz = 1, .width = 0.5, .top = 1, .delay = 1 * TV_MS}));
    tv_wait(bench, 21 * TV_MS);
    TV_CHECK_NEAR(tv_peek(bench, "sc1_in"), 2.9 + exp(-0.2), 1 * TV_MV);
}

TV_TEST(tb1328_capacitor, dc_and_direct_sources_go_past_it)
{
    static const char *const sources[][4] = {{"dc", "0.5V", "noise=1mV"}, {"sine", "1MHz", "offset=0.5V", "direct"}};
    tv_bench *bench = tv_test_bench_on("tb1328", TV_ON_MODEL);
    for (int i = 0; i < 2; i++) {
        tv_error error;
        tv_drive(bench, "sc1_in", tv_generator_parse(sources[i], 3 + i, "", &error));
        TV_CHECK_NEAR(tv_measure_level(bench, "sc1_in", 100 * TV_US).mean, 0.5, 1 * TV_MV);
    }
}
