#include <math.h>

#include "tb/tests/generator/trace.h"

TV_TEST(generator_basic, a_sine_is_exact_even_after_a_minute)
{
    const tv_sine sine = {.hz = 46.1 * TV_MHZ, .vpp = 2, .offset = 0.5, .phase_deg = 30};
    tv_source *source = tv_sine_source(sine);
    tv_source_start(source, FAST_CLOCK);
    for (int64_t first = 0; first < 8000000000; first += 6900000001) {
        float volts[1000];
        tv_source_read(source, first, 1000, volts);
        double worst = 0;
        for (int i = 0; i < 1000; i++) {
            const double turns = (double)fmodl((long double)(first + i) * sine.hz / FAST_CLOCK, 1);
            worst = fmax(worst, fabs(volts[i] - 0.5 - sin(2 * TV_PI * (turns + 1.0 / 12))));
        }
        TV_CHECK_RANGE(worst, 0, first ? 5e-6 : 3e-7);
    }
    tv_source_release(source);
}

TV_TEST(generator_basic, pulses_have_their_timing_and_count)
{
    const tv_pulse pulse = {.hz = 31.5e3, .width = 2.35 * TV_US, .delay = 3 * TV_US, .rise = 0.1 * TV_US, .pulses = 7};
    const trace signal = trace_at(tv_pulse_source(pulse), SLOW_CLOCK, TV_MS);
    const pulses_seen seen = trace_pulses(&signal, signal.threshold, true);
    TV_REQUIRE(seen.count == 7);
    TV_CHECK_NEAR(seen.at[6].start, 3 * TV_US + 6 / 31.5e3, 0.01 * TV_NS);
    TV_CHECK_NEAR(seen.at[6].width, 2.35 * TV_US, 0.01 * TV_NS);
}

static double slope(const void *volts_per_second, double seconds)
{
    return *(const double *)volts_per_second * seconds;
}

TV_TEST(generator_basic, a_sum_adds_a_function_to_a_level)
{
    double steepness = 1000;
    tv_source *ramp = tv_function_source(slope, &steepness, sizeof steepness);
    steepness = 0;
    const trace signal = trace_at(tv_sum_source(tv_dc_source(2), ramp), TV_MHZ, TV_MS);
    TV_CHECK_NEAR(trace_volts(&signal, 0.25 * TV_MS), 2.25 + steepness, 1e-6);
}

TV_TEST(generator_basic, an_error_comes_through_every_wrapper)
{
    tv_source *source = tv_impair(tv_video_source((tv_video){.line_hz = NAN}), (tv_impairments){.noise = 1});
    source = tv_sum_source(tv_dc_source(0), source);
    TV_CHECK_CONTAINS(source->error.text, "line_hz is nan");
    float volts[4];
    tv_source_start(source, SLOW_CLOCK);
    tv_source_read(source, 0, 4, volts);
    tv_source_release(source);
    TV_CHECK_INT(tv_video_timing((tv_video){.format = "none"}).lines, 0);
}

TV_TEST(generator_basic, quiet_stretches_are_reported_as_still)
{
    tv_source *sources[] = {
        tv_video_output((tv_video){.start_line = 50}, TV_SIGNAL_VD),
        tv_video_source((tv_video){.start_line = 50, .pattern = TV_PATTERN_WHITE, .impair.offset = 1}),
        tv_video_output((tv_video){.start_line = 50, .pattern = TV_PATTERN_RAMP}, TV_SIGNAL_CB),
        tv_pulse_source((tv_pulse){.width = TV_MS}),
        tv_sum_source(tv_dc_source(1), tv_pulse_source((tv_pulse){.hz = 60, .width = TV_US})),
    };
    for (size_t i = 0; i < TV_COUNT(sources); i++) {
        float volts[1000];
        tv_source_start(sources[i], SLOW_CLOCK);
        TV_CHECK(sources[i]->render(sources[i], 400, 1000, volts));
        tv_source_release(sources[i]);
    }
}
