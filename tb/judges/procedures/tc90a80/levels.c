/* Output levels, gains, input range and linearity. */
#include <math.h>

#include "tb/judges/procedures/tc90a80/signals.h"

static const uint32_t YCS = 0x00000000, NR = 0x80000000;
static const double FULL_CHROMA = 0.714;

TV_DECLARED(tc90a80, "V27", "The core rests at code 0; the voltage is the pin's declared offset.");

TV_PROCEDURE(tc90a80, output_levels, "V25 V27", 0.002)
{
    tv_tc90a80_configure(bench, YCS);
    tv_wait(bench, 1 * TV_MS);
    tv_report(bench, "V25", tv_measure_level(bench, "yout", LINE_TIME).mean);
    tv_report(bench, "V27", tv_measure_level(bench, "cout", LINE_TIME).mean);
}

/* Each gives the gain for a signal of `vpp` in all. */
typedef double gain_meter(tv_bench *bench, double vpp, const char *pin);

static double white_gain(tv_bench *bench, double vpp, const char *pin)
{
    tv_tc90a80_show(bench, pin, (tv_video){.pattern = TV_PATTERN_WHITE, .impair.gain = vpp});
    const tv_trace *line = tv_tc90a80_line(bench, "yout");
    const tv_trace tip = tv_tc90a80_part(bench, line, 1 * TV_US, 4 * TV_US);
    const tv_trace white = tv_tc90a80_part(bench, line, 20 * TV_US, 50 * TV_US);
    return (tv_trace_level(&white).mean - tv_trace_level(&tip).mean) / vpp;
}

/* The subcarrier slips a quarter cycle in 16 lines, so that its peaks meet the samples in every phase. */
static double chroma_gain(tv_bench *bench, tv_video video, const char *pin)
{
    enum { READINGS = 8 };
    video.pattern = TV_PATTERN_FLAT;
    video.subcarrier_offset = LINE_HZ / 64;
    tv_tc90a80_show(bench, pin, video);
    double sum = 0;
    for (int i = 0; i < READINGS; i++) {
        const tv_trace part = tv_tc90a80_part(bench, tv_tc90a80_line(bench, "cout"), 20 * TV_US, 50 * TV_US);
        sum += tv_fit_sine(&part, TV_FSC_HZ + video.subcarrier_offset).vpp;
    }
    return sum / READINGS / video.chroma / video.impair.gain;
}

/* Chroma from black to white, on grey with sync. */
static double composite_chroma_gain(tv_bench *bench, double vpp, const char *pin)
{
    return chroma_gain(bench, (tv_video){.luma = FULL_CHROMA / 2, .chroma = FULL_CHROMA, .impair.gain = vpp}, pin);
}

static double bare_chroma_gain(tv_bench *bench, double vpp, const char *pin)
{
    const tv_video video = {.signal = TV_SIGNAL_C, .chroma = FULL_CHROMA, .impair.gain = vpp / FULL_CHROMA};
    return chroma_gain(bench, video, pin);
}

typedef struct {
    gain_meter *meter;
    const char *pin;
    double gain_at_1v;
} compression_test;

static bool compressed(tv_bench *bench, double vpp, const void *context)
{
    const compression_test *test = context;
    return test->meter(bench, vpp, test->pin) < 0.99 * test->gain_at_1v;
}

static double usable_level(tv_bench *bench, uint32_t data, gain_meter *meter, const char *pin)
{
    tv_tc90a80_configure(bench, data);
    const compression_test test = {meter, pin, meter(bench, 1, pin)};
    return tv_search(bench, 1, 2, 1 * TV_MV, compressed, &test);
}

TV_ADAPTED(tc90a80, "VYIN VCIN",
           "The datasheet only recommends this level. The value is the input at which the gain has fallen by 1 %.");

TV_PROCEDURE(tc90a80, luma_levels, "GY VYIN", 0.016)
{
    tv_tc90a80_configure(bench, YCS);
    tv_report(bench, "GY", tv_db(white_gain(bench, 1, "ycin")));
    const double composite = usable_level(bench, YCS, white_gain, "ycin");
    tv_report_worst(bench, "VYIN", (double[]){composite, usable_level(bench, NR, white_gain, "yin")}, 2);
}

TV_PROCEDURE(tc90a80, chroma_levels, "GC VCIN", 0.026)
{
    tv_tc90a80_configure(bench, YCS);
    const double separated = tv_db(composite_chroma_gain(bench, 1, "ycin"));
    tv_tc90a80_configure(bench, NR);
    const double direct = tv_db(bare_chroma_gain(bench, FULL_CHROMA, "cin"));
    tv_report_worst(bench, "GC", (double[]){separated, direct}, 2);

    const double composite = usable_level(bench, YCS, composite_chroma_gain, "ycin");
    tv_report_worst(bench, "VCIN", (double[]){composite, usable_level(bench, NR, bare_chroma_gain, "cin")}, 2);
}

TV_FLOOR(tc90a80, "DG DP", "The digital path is linear; the value is the rounding of its 8-bit converters.");

TV_PROCEDURE(tc90a80, differential_gain_and_phase, "DG DP", 0.003)
{
    enum { TREADS = 6 };
    const tv_video staircase = {.pattern = TV_PATTERN_STAIRCASE, .chroma = 0.286, .chroma_deg = 180};
    const tv_video_format format = tv_video_timing(staircase);
    const double tread = format.visible_width / TREADS;
    tv_tc90a80_configure(bench, YCS);
    tv_tc90a80_show(bench, "ycin", staircase);
    const tv_trace *line = tv_tc90a80_line(bench, "cout");

    tv_sine_fit first = {0};
    float gains[TREADS], phases[TREADS];
    for (int i = 0; i < TREADS; i++) {
        const double start = format.visible_start + i * tread;
        const tv_trace part = tv_tc90a80_part(bench, line, start + tread / 4, start + tread * 3 / 4);
        const tv_sine_fit fit = tv_fit_sine(&part, TV_FSC_HZ);
        if (i == 0) first = fit;
        gains[i] = (float)fit.vpp;
        phases[i] = (float)tv_wrap_degrees(fit.phase_deg - first.phase_deg);
    }
    const tv_level gain = tv_trace_level(&(tv_trace){.values = gains, .count = TREADS});
    const tv_level phase = tv_trace_level(&(tv_trace){.values = phases, .count = TREADS});
    tv_report(bench, "DG", (gain.max - gain.min) / gain.max);
    tv_report(bench, "DP", phase.max - phase.min);
}
