/* The bench itself: faults, checkpoints, block sizes and bus timing. */
#include <math.h>
#include <string.h>

#include "tb/bench/device/catalog.h"
#include "tb/tests/harness/test.h"
#include "vectors/generator/video.h"

static void drive_noisy_video(tv_bench *bench)
{
    tv_write(bench, 0x00, 0x30);
    tv_drive(bench, "sync1_in", tv_video_source((tv_video){.pattern = TV_PATTERN_BARS, .impair.noise = 20 * TV_MV}));
}

static const tv_trace *loop_voltage(tv_bench *bench)
{
    const tv_trace *trace = tv_arm_trace(bench, "afc_filter");
    tv_acquire(bench, 3 * TV_MS);
    TV_CHECK(tv_trace_level(trace).rms > 1 * TV_MV);
    return trace;
}

static bool same(const tv_trace *a, const tv_trace *b)
{
    return a->count == b->count && a->start == b->start && memcmp(a->values, b->values, a->count * sizeof(float)) == 0;
}

TV_TEST(bench, a_checkpoint_brings_back_chip_sources_registers_and_time)
{
    for (tv_side side = TV_ON_MODEL; side <= TV_ON_BOTH; side++) {
        tv_bench *bench = tv_test_bench_on("ta1318", side);
        drive_noisy_video(bench);
        tv_wait(bench, 1 * TV_MS);
        const tv_checkpoint *saved = tv_save(bench);
        const tv_trace *first = loop_voltage(bench);
        tv_write(bench, 0x01, 0x00);
        tv_release(bench, "sync1_in");
        tv_restore(bench, saved);
        TV_CHECK(same(loop_voltage(bench), first));
        tv_set(bench, "DAC2", 3);
        TV_CHECK_NEAR(tv_peek(bench, "dac1"), 5, 0);
    }
}

TV_TEST(bench, block_size_changes_nothing)
{
    const tv_trace *first = NULL;
    for (int clocks = TV_BLOCK_CLOCKS; clocks > 0; clocks /= 5) {
        tv_bench *bench = tv_test_bench_on("ta1318", TV_ON_MODEL);
        tv_bench_limit_block(bench, clocks);
        drive_noisy_video(bench);
        const tv_trace *trace = loop_voltage(bench);
        if (!first) first = trace;
        TV_CHECK(same(trace, first));
    }
}

TV_TEST(bench, a_fault_stops_it_and_spoils_every_measurement)
{
    tv_error error;
    tv_bench *bench = tv_bench_open(tv_model_device(tv_catalog_find("ta1318", &error)));
    const tv_level *level = tv_arm_level(bench, "dac1");
    tv_wait(bench, 1 * TV_MS);
    tv_drive_dc(bench, "sync_in", 1);
    tv_set(bench, "DAC1", 9);
    tv_acquire(bench, 1 * TV_MS);
    TV_CHECK_TEXT(tv_bench_fault(bench), "ta1318 has no pin 'sync_in' (did you mean 'sync1_in'?)");
    TV_CHECK(isnan(level->mean));
    TV_CHECK(isnan(tv_frequency(bench, "cp_out", 1 * TV_MS)));
    TV_CHECK(isnan(tv_peek(bench, "dac1")));
    TV_CHECK_INT(tv_get(bench, "POR"), -1);
    tv_bench_close(bench);
}

TV_TEST(bench, the_converter_rounds_and_saturates)
{
    static const double in[] = {0.0029, 0.0031, -0.0031, 50, -50}, out[] = {0.002, 0.004, -0.004, 4.094, -4.096};
    tv_bench *bench = tv_test_bench("ta1318");
    for (size_t i = 0; i < TV_COUNT(in); i++) {
        tv_drive_dc(bench, "sync1_in", in[i]);
        tv_wait(bench, 1 * TV_US);
        TV_CHECK_NEAR(tv_peek(bench, "sync1_in"), out[i], 1e-9);
    }
}

/* The limits are the TA1318's own, which are those of standard mode. */
TV_TEST(bench, the_master_keeps_the_bus_timing)
{
    tv_bench *bench = tv_test_bench("ta1318");
    const tv_edges *scl = tv_arm_edges(bench, "scl"), *sda = tv_arm_edges(bench, "sda");
    tv_write(bench, 0x01, 0x55);
    tv_get(bench, "POR");
    tv_acquire(bench, 0);
    TV_CHECK_INT(scl->count[TV_RISING], 2 * (3 * 9 + 1));
    TV_CHECK_RANGE(tv_widths(scl, TV_FALLING).min, 4.7 * TV_US, 6 * TV_US);
    TV_CHECK_RANGE(tv_widths(scl, TV_RISING).min, 4.0 * TV_US, 5 * TV_US);
    TV_CHECK_RANGE(tv_periods(scl, TV_RISING).min, 10 * TV_US, 10.2 * TV_US);
    for (tv_slope slope = TV_FALLING; slope <= TV_RISING; slope++) {
        TV_CHECK(tv_delays(scl, TV_FALLING, sda, slope).min >= 280 * TV_NS);
        TV_CHECK(tv_delays(sda, slope, scl, TV_RISING).min >= 250 * TV_NS);
    }
}
