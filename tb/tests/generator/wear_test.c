/* Dropouts, snow, ringing and sag, each against its definition. */
#include <math.h>

#include "tb/tests/generator/trace.h"

static trace trace_text(const char *text, double sample_hz, double seconds)
{
    tv_error error = {{0}};
    tv_source *source = source_from_text(text, NULL, &error);
    tv_test_case("%s: %s", text, error.text);
    TV_REQUIRE(source != NULL);
    return trace_at(source, sample_hz, seconds);
}

TV_TEST(generator_wear, a_dropout_replaces_the_signal_and_nothing_else)
{
    const trace clean = trace_text("video 480i bars gain=2 offset=1V", SLOW_CLOCK, 10 * TV_MS);
    const trace worn = trace_text("video 480i bars gain=2 offset=1V dropout=4us dropout_at=2.4ms dropout_every=3ms",
                                  SLOW_CLOCK, 10 * TV_MS);
    int wrong = 0, lost = 0;
    for (int i = 0; i < worn.count; i++) {
        const double since = i / SLOW_CLOCK - 2.4 * TV_MS;
        const bool inside = since >= 0 && fmod(since, 3 * TV_MS) < 4 * TV_US;
        wrong += worn.volts[i] != (inside ? 2 * -0.5F + 1 : clean.volts[i]);
        lost += inside;
    }
    TV_CHECK_INT(wrong, 0);
    TV_CHECK_NEAR(lost, 3 * 4 * TV_US * SLOW_CLOCK, 3);

    const trace level = trace_text("dc 2V dropout=1ms dropout_at=3ms dropout_level=0V", TV_MHZ, 20 * TV_MS);
    const pulses_seen gaps = trace_pulses(&level, 1, false);
    TV_REQUIRE(gaps.count == 1);
    TV_CHECK_NEAR(gaps.at[0].start, 3 * TV_MS, TV_US);
    TV_CHECK_NEAR(gaps.at[0].width, TV_MS, 1.01 * TV_US);
    TV_CHECK_NEAR(trace_volts(&level, 3.5 * TV_MS), 0, 0);
}

/* The mean power at a frequency, over Hann windows of 40 cycles of the band's edge, in dB. */
static double density_db(const trace *signal, double hz, double band_hz)
{
    const int length = (int)(40 * signal->sample_hz / band_hz);
    double *weights = tv_test_keep(tv_alloc(2 * (size_t)length, sizeof *weights)), power = 0;
    for (int i = 0; i < length; i++) {
        const double window = 1 - cos(2 * TV_PI * i / length), angle = 2 * TV_PI * hz * i / signal->sample_hz;
        weights[2 * i] = window * sin(angle);
        weights[2 * i + 1] = window * cos(angle);
    }
    for (int from = 0; from + length <= signal->count; from += length) {
        double in_phase = 0, quadrature = 0;
        for (int i = 0; i < length; i++) {
            in_phase += weights[2 * i] * signal->volts[from + i];
            quadrature += weights[2 * i + 1] * signal->volts[from + i];
        }
        power += in_phase * in_phase + quadrature * quadrature;
    }
    return 10 * log10(power);
}

TV_TEST(generator_wear, snow_keeps_its_rms_within_its_band)
{
    static const double cases[][2] = {{4.2e6, SLOW_CLOCK}, {4.2e6, FAST_CLOCK}, {6e6, SLOW_CLOCK}, {500e3, SLOW_CLOCK}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        const double band = cases[i][0];
        const trace snow =
            trace_text(tv_test_keep(tv_format("dc 0V noise=100mV noise_hz=%gHz", band)), cases[i][1], 40e3 / band);
        TV_CHECK_NEAR(trace_rms(&snow, 0, 1, 0), 0.1, 0.001);
        const double low = density_db(&snow, 0.1 * band, band);
        TV_CHECK_NEAR(density_db(&snow, 0.5 * band, band) - low, 0, 1);
        TV_CHECK_NEAR(density_db(&snow, band, band) - low, -6, 1);
        TV_CHECK_RANGE(density_db(&snow, 2 * band, band) - low, -300, -40);
    }
    const trace white = trace_text("dc 0V noise=1V", SLOW_CLOCK, 100 * TV_US);
    const trace wide = trace_text("dc 0V noise=1V noise_hz=15MHz", SLOW_CLOCK, 100 * TV_US);
    TV_CHECK(traces_equal(&white, &wide));
}

/* The sample of largest magnitude in a - b. */
static double widest_swing(const trace *a, const trace *b, double from, double to)
{
    double widest = 0;
    for (int i = (int)(from * a->sample_hz); i < to * a->sample_hz; i++)
        if (fabsf(a->volts[i] - b->volts[i]) > fabs(widest)) widest = a->volts[i] - b->volts[i];
    return widest;
}

TV_TEST(generator_wear, sync_edges_ring_by_their_share_of_the_step)
{
    const trace clean = trace_text("video 480i bars start_line=30 delay=2us", FAST_CLOCK, 70 * TV_US);
    const trace rung = trace_text("video 480i bars start_line=30 delay=2us ringing=33%", FAST_CLOCK, 70 * TV_US);
    const double half_edge = 0.115 * TV_US, half_cycle = 0.25 * TV_US;
    for (int edge = 0; edge < 2; edge++) {
        const double begins = (2 + 4.7 * edge) * TV_US + half_edge;
        TV_CHECK_NEAR(widest_swing(&rung, &clean, begins - TV_US, begins - 10 * TV_NS), 0, 0);
        for (int swing = 0; swing < 3; swing++)
            TV_CHECK_NEAR(widest_swing(&rung, &clean, begins + swing * half_cycle, begins + (swing + 1) * half_cycle),
                          (edge ? 1 : -1) * 0.33 * 40 * IRE * pow(-0.5, swing), 0.001);
    }
    TV_CHECK_NEAR(widest_swing(&rung, &clean, 11 * TV_US, 65 * TV_US), 0, 0);

    /* The middle edge of tri-level sync is a step of 600 mV. */
    const trace plain = trace_text("video 720p start_line=30 delay=2us", FAST_CLOCK, 5 * TV_US);
    const trace tri = trace_text("video 720p start_line=30 delay=2us ringing=0.2 ringing_hz=9MHz", FAST_CLOCK, 5e-6);
    TV_CHECK_NEAR(widest_swing(&tri, &plain, 2 * TV_US, 2.4 * TV_US), 0.2 * 0.6, 0.005);
}

TV_TEST(generator_wear, sag_is_a_first_order_high_pass)
{
    static const double time_constants[] = {10e-6, 300e-6, 10e-3};
    const tv_video video = {.pattern = TV_PATTERN_WINDOW, .start_line = 150};
    const trace clean = trace_video(video, 25 * TV_MS);
    for (size_t i = 0; i < TV_COUNT(time_constants); i++) {
        tv_test_case("%g s", time_constants[i]);
        tv_video coupled = video;
        coupled.sag = time_constants[i];
        const trace sagged = trace_video(coupled, 25 * TV_MS);
        const double charging = -expm1(-1 / (coupled.sag * clean.sample_hz));
        double held = 0, worst = 0;
        for (int at = 0; at < clean.count; at++) {
            worst = fmax(worst, fabs(sagged.volts[at] - (clean.volts[at] - held)));
            held += charging * (clean.volts[at] - held);
        }
        TV_CHECK_RANGE(worst, 0, TV_MV);
    }
    const trace hd = trace_text("video 480i signal=hd", SLOW_CLOCK, TV_MS);
    const trace hd_coupled = trace_text("video 480i signal=hd sag=100us", SLOW_CLOCK, TV_MS);
    TV_CHECK(traces_equal(&hd, &hd_coupled));
}
