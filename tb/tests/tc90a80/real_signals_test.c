/* Colour bars that tvsim did not make. */
#include <math.h>

#include "tb/tests/harness/real_signals.h"
#include "tb/tests/tc90a80/fixture.h"

enum { FIRST_LINE = 70 /* under hacktv's logo */, LINES = 20, COLOR_BARS = 6 };

typedef struct {
    double rejection_db;       /* of the subcarrier in Y, at worst */
    double ideal_db;           /* the same from an ideal fixed comb */
    double gain_db, phase_deg; /* the worst errors of C */
    double sync_shift;         /* seconds, the worst against the declared delay */
} separation;

static double left_by_ideal_comb(const tv_trace *input, double from, double to)
{
    tv_trace part = tv_trace_between(input, from, to);
    float *luma = tv_test_keep(tv_alloc(part.count, sizeof *luma));
    for (const float *at = part.values; at != part.values + part.count; at++)
        luma[at - part.values] = (at[-LINE_CLOCKS] + 2 * at[0] + at[LINE_CLOCKS]) / 4;
    part.values = luma;
    return tv_fit_sine(&part, TV_FSC_HZ).vpp;
}

/* Takes one stretch of a line, as it went in and as it came out `delay` later. */
static void take(separation *worst, const tv_trace *const *pins, double from, double to, double delay)
{
    tv_sine_fit fits[3];
    for (int pin = 0; pin < 3; pin++) {
        const tv_trace part = tv_trace_between(pins[pin], from + (pin ? delay : 0), to + (pin ? delay : 0));
        fits[pin] = tv_fit_sine(&part, TV_FSC_HZ);
    }
    const double carrier = VIDEO_GAIN * GAIN_AT_FSC * fits[0].vpp;
    const double turned = tv_wrap_degrees(fits[2].phase_deg - fits[0].phase_deg + 360 * TV_FSC_HZ * delay);
    TV_CHECK_RANGE(fits[0].vpp, 0.2, 1);
    worst->rejection_db = fmin(worst->rejection_db, tv_db(carrier / fits[1].vpp));
    worst->ideal_db = fmin(worst->ideal_db, tv_db(fits[0].vpp / left_by_ideal_comb(pins[0], from, to)));
    worst->gain_db = fmax(worst->gain_db, fabs(tv_db(fits[2].vpp / carrier)));
    worst->phase_deg = fmax(worst->phase_deg, fabs(turned));
}

/* The first fall through a level above the tip that lasts 2 us, as chroma never does. */
static double sync_edge(const tv_trace *pin, double from, double above_tip)
{
    const tv_trace line = tv_trace_between(pin, from, from + LINE_TIME);
    const double tip = tv_trace_level(&line).min;
    for (size_t i = 0; i + 64 < line.count; i++) {
        const tv_trace ahead = {line.values + i, 64, line.start + (double)i / line.sample_hz, line.sample_hz};
        const tv_trace after = {line.values + i + 1, 63, 0, line.sample_hz};
        if (ahead.values[0] >= tip + above_tip && tv_trace_level(&after).max < tip + above_tip)
            return tv_trace_crossing(&ahead, tip + above_tip, TV_FALLING);
    }
    return NAN;
}

/* The six coloured bars are `pitch` apart, and the first is centred `first` after sync. */
static separation separate(tv_source *source, double first, double pitch)
{
    tv_bench *bench = tv_test_bench("tc90a80");
    const double delay = LINE_TIME + tv_bench_chip(bench)->latency_clocks * CLOCK_TIME;
    tv_drive(bench, "ycin", source);
    tv_wait(bench, (FIRST_LINE + 0.5) * LINE_TIME);
    const tv_trace *const pins[] = {tv_arm_trace(bench, "ycin"), tv_arm_trace(bench, "yout"),
                                    tv_arm_trace(bench, "cout")};
    tv_acquire(bench, (LINES + 4) * LINE_TIME);

    separation worst = {.rejection_db = INFINITY, .ideal_db = INFINITY};
    for (int line = 1; line <= LINES; line++) {
        const double from = pins[0]->start + line * LINE_TIME, sync = sync_edge(pins[0], from, SYNC_DEPTH / 2);
        const double shift = sync_edge(pins[1], from + delay, VIDEO_GAIN * SYNC_DEPTH / 2) - sync - delay;
        TV_REQUIRE(!isnan(shift));
        worst.sync_shift = fmax(worst.sync_shift, fabs(shift));
        for (int bar = 0; bar < COLOR_BARS; bar++)
            take(&worst, pins, sync + first + bar * pitch - 2 * TV_US, sync + first + bar * pitch + 2 * TV_US, delay);
    }
    tv_test_note(
        "subcarrier in Y %.1f dB down (ideal comb %.1f); C within %.2f dB and %.1f degrees; sync within %.0f ns",
        worst.rejection_db, worst.ideal_db, worst.gain_db, worst.phase_deg, worst.sync_shift / TV_NS);
    return worst;
}

TV_TEST(tc90a80_real, hacktv_bars_separate)
{
    const separation worst =
        separate(tv_test_hacktv("-m ntsc", TV_HACKTV_NTSC_HZ, 7 * TV_MS), 19.1 * TV_US, 6.6 * TV_US);
    TV_CHECK_RANGE(worst.rejection_db, 52, INFINITY); /* the chip's page gives 53.7 dB */
    TV_CHECK_RANGE(worst.gain_db, 0, 0.2);
    TV_CHECK_RANGE(worst.phase_deg, 0, 1);
    TV_CHECK_RANGE(worst.sync_shift, 0, CLOCK_TIME);
}

/* The disc's own noise and drift, which differ from line to line, are luma to a comb. The core may double their
 * power. The datasheet allows chroma 5 degrees (DP) and, with the 0.65 dB of GC and the 5 % of DG, 1 dB. */
TV_TEST(tc90a80_real, laserdisc_bars_separate)
{
    const separation worst = separate(tv_test_laserdisc(), 20.5 * TV_US, 7.5 * TV_US);
    TV_CHECK_RANGE(worst.rejection_db, worst.ideal_db - 3, INFINITY);
    TV_CHECK_RANGE(worst.gain_db, 0, 1);
    TV_CHECK_RANGE(worst.phase_deg, 0, 5);
    TV_CHECK_RANGE(worst.sync_shift, 0, SAMPLE_TIME);
}
