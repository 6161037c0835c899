/* Calibration: each instrument on signals whose answer is known in closed form. The signals go to input pins. */
#include <math.h>
#include <stdlib.h>

#include "tb/bench/instruments/search_log.h"
#include "tb/tests/harness/test.h"
#include "vectors/generator/basic.h"

static const double CLOCK = 1 / (8 * TV_FSC_HZ), LSB = 2 * TV_MV; /* of the TA1318's sync pins */

static tv_bench *any_bench(void)
{
    return tv_test_bench_on("ta1318", TV_ON_MODEL);
}

TV_TEST(instruments, counter_reads_frequency_and_width)
{
    tv_bench *bench = any_bench();
    tv_drive(bench, "hd1_in", tv_pulse_source((tv_pulse){12345.6, 3.21 * TV_US, .delay = 1 * TV_US}));
    TV_CHECK_NEAR(tv_frequency(bench, "hd1_in", 10 * TV_MS), 12345.6, 12345.6 * CLOCK / (9.8 * TV_MS));
    TV_CHECK_NEAR(tv_pulse_width(bench, "hd1_in", TV_RISING, 10 * TV_MS), 3.21 * TV_US, CLOCK / 10);
    TV_CHECK_NEAR(tv_pulse_width(bench, "hd1_in", TV_FALLING, 10 * TV_MS), 1 / 12345.6 - 3.21 * TV_US, CLOCK / 10);
    TV_CHECK(isnan(tv_frequency(bench, "hd2_in", 1 * TV_MS)));
}

TV_TEST(instruments, crossings_are_timed_between_clocks)
{
    tv_bench *bench = any_bench();
    tv_drive(bench, "sync1_in", tv_sine_source((tv_sine){.hz = 100 * TV_KHZ, .vpp = 4}));
    const tv_edges *edges = tv_arm_crossings(bench, "sync1_in", 1);
    const tv_trace *trace = tv_arm_trace(bench, "sync1_in");
    tv_acquire(bench, 100 * TV_US);
    TV_REQUIRE(edges->count[TV_RISING] == 10);
    TV_CHECK_NEAR(edges->at[TV_RISING][3], (3 + 1 / 12.0) * 10 * TV_US, CLOCK / 20); /* sin 30 deg = 1/2 */
    TV_CHECK_NEAR(tv_widths(edges, TV_RISING).mean, 10 * TV_US / 3, CLOCK / 20);
    TV_CHECK_NEAR(tv_trace_crossing(trace, 1, TV_FALLING), 5 / 12.0 * 10 * TV_US, CLOCK / 20);
    TV_CHECK(isnan(tv_trace_crossing(trace, 3, TV_RISING)));
}

TV_TEST(instruments, delays_look_forward_and_offsets_to_the_nearest_edge)
{
    tv_bench *bench = any_bench();
    tv_drive(bench, "hd1_in", tv_pulse_source((tv_pulse){10 * TV_KHZ, 2 * TV_US, .delay = 10 * TV_US}));
    tv_drive(bench, "hd2_in", tv_pulse_source((tv_pulse){10 * TV_KHZ, 2 * TV_US, .delay = 7 * TV_US}));
    tv_drive(bench, "hd3_in", tv_pulse_source((tv_pulse){5 * TV_KHZ, 2 * TV_US, .delay = 15 * TV_US}));
    const tv_edges *a = tv_arm_edges(bench, "hd1_in"), *b = tv_arm_edges(bench, "hd2_in");
    const tv_edges *every_other = tv_arm_edges(bench, "hd3_in");
    tv_acquire(bench, 1 * TV_MS);
    TV_CHECK_NEAR(tv_delays(a, TV_RISING, b, TV_RISING).mean, 97 * TV_US, CLOCK);
    TV_CHECK_NEAR(tv_offsets(a, TV_RISING, b, TV_RISING).mean, -3 * TV_US, CLOCK);
    TV_CHECK_INT(tv_offsets(a, TV_RISING, b, TV_RISING).count, 10);
    TV_CHECK_INT(tv_delays(a, TV_RISING, every_other, TV_RISING).count, 5);
    TV_CHECK_NEAR(tv_offsets(a, TV_RISING, every_other, TV_RISING).min, -95 * TV_US, CLOCK);
}

TV_TEST(instruments, voltmeter_and_oscilloscope_read_a_sine)
{
    tv_bench *bench = any_bench();
    tv_drive(bench, "sync1_in", tv_sine_source((tv_sine){.hz = 10 * TV_KHZ, .vpp = 2, .offset = 0.5}));
    const tv_level *meter = tv_arm_level(bench, "sync1_in");
    const tv_trace *trace = tv_arm_trace(bench, "sync1_in");
    tv_acquire(bench, 1 * TV_MS);
    const tv_level both[] = {*meter, tv_trace_level(trace)};
    for (size_t i = 0; i < TV_COUNT(both); i++) {
        TV_CHECK_NEAR(both[i].mean, 0.5, LSB / 10);
        TV_CHECK_NEAR(both[i].min, -0.5, LSB / 2);
        TV_CHECK_NEAR(both[i].max, 1.5, LSB / 2);
        TV_CHECK_NEAR(both[i].rms, sqrt(0.5), LSB / 10);
    }
    const tv_trace half_cycle = tv_trace_between(trace, 100 * TV_US, 150 * TV_US);
    TV_CHECK_NEAR(tv_trace_level(&half_cycle).mean, 0.5 + 2 / TV_PI, LSB);
}

TV_TEST(instruments, sine_fit_needs_neither_whole_cycles_nor_many_samples_a_cycle)
{
    static const double frequencies[] = {17 * TV_KHZ, TV_FSC_HZ, 11.5 * TV_MHZ};
    for (size_t i = 0; i < TV_COUNT(frequencies); i++) {
        tv_bench *bench = any_bench();
        tv_drive(bench, "sync1_in", tv_sine_source((tv_sine){frequencies[i], 3, .offset = -0.25, .phase_deg = 123}));
        tv_wait(bench, 33 * TV_US);
        const tv_sine_fit fit = tv_measure_sine(bench, "sync1_in", frequencies[i], 77 * TV_US);
        TV_CHECK_NEAR(fit.vpp, 3, LSB);
        TV_CHECK_NEAR(fit.phase_deg, 123, 0.05);
        TV_CHECK_NEAR(fit.offset, -0.25, LSB / 4);
        TV_CHECK_RANGE(fit.residual_rms, 0, LSB / 2);
    }
}

TV_TEST(instruments, sine_fit_leaves_another_tone_as_residual)
{
    tv_bench *bench = any_bench();
    tv_drive(bench, "sync1_in",
             tv_sum_source(tv_sine_source((tv_sine){.hz = 1 * TV_MHZ, .vpp = 1}),
                           tv_sine_source((tv_sine){.hz = 3 * TV_MHZ, .vpp = 0.2})));
    const tv_sine_fit fit = tv_measure_sine(bench, "sync1_in", 1 * TV_MHZ, 220 * TV_US);
    TV_CHECK_NEAR(fit.vpp, 1, LSB / 4);
    TV_CHECK_NEAR(fit.residual_rms, 0.1 / sqrt(2), LSB / 4);
}

TV_TEST(instruments, angles_and_decibels)
{
    TV_CHECK_NEAR(tv_db(0.5), -6.0206, 1e-4);
    TV_CHECK_NEAR(tv_wrap_degrees(270), -90, 1e-12);
    TV_CHECK_NEAR(tv_wrap_degrees(-180), 180, 1e-12);
}

static int trials;

static bool beyond(tv_bench *bench, double x, const void *threshold)
{
    trials++;
    TV_CHECK_NEAR(tv_now(bench), 0, 0);
    tv_wait(bench, 1 * TV_US);
    return x > *(const double *)threshold;
}

TV_TEST(instruments, search_finds_a_threshold_only_inside_its_range)
{
    tv_bench *bench = any_bench();
    TV_CHECK_NEAR(tv_search(bench, 0, 1, 1e-4, beyond, &(double){0.3}), 0.3, 0.5e-4);
    TV_CHECK(isnan(tv_search(bench, 0, 1, 1e-4, beyond, &(double){1.5})));
    TV_CHECK(isnan(tv_search(bench, 0, 1, 1e-4, beyond, &(double){-0.5})));
    TV_CHECK_NEAR(tv_now(bench), 0, 0);
}

TV_TEST(instruments, a_replayed_search_runs_both_deciding_points_and_trusts_nothing)
{
    tv_bench *bench = any_bench();
    tv_search_log log = {0};
    tv_use_search_log(bench, &log);
    const double found = tv_search(bench, 0, 1, 1e-3, beyond, &(double){0.3});
    trials = 0;
    tv_use_search_log(bench, &log);
    TV_CHECK_NEAR(tv_search(bench, 0, 1, 1e-3, beyond, &(double){0.3}), found, 0);
    TV_CHECK_INT(trials, 2);
    for (int side = -1; side <= 1; side += 2) {
        tv_use_search_log(bench, &log);
        TV_CHECK(isnan(tv_search(bench, 0, 1, 1e-3, beyond, &(double){0.3 + side * 0.002})));
    }
    free(log.brackets);
}
