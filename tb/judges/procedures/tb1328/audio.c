/* The audio switch. Each row is the worst of the four outputs. */
#include "tb/judges/procedures/tb1328/signals.h"

#define FULL_SCALE 2.8 /* volts peak to peak */
#define TONE (1 * TV_KHZ)

enum { OUTPUTS = 4 };
static const char *const outputs[OUTPUTS] = {"al1_out", "ar1_out", "al2_out", "ar2_out"};

/* Sends a tone into the first input pair, which the presets select, and records one cycle, or 30 us if that is longer.
 */
static void record_tone(tv_bench *bench, double hz, double vpp, const tv_trace *traces[OUTPUTS])
{
    tv_discard_instruments(bench);
    tv_drive(bench, "al1_in", tv_sine_source((tv_sine){.hz = hz, .vpp = vpp}));
    tv_drive(bench, "ar1_in", tv_sine_source((tv_sine){.hz = hz, .vpp = vpp}));
    tv_wait(bench, 5 * TV_US);
    for (int i = 0; i < OUTPUTS; i++)
        traces[i] = tv_arm_trace(bench, outputs[i]);
    tv_acquire(bench, fmax(1 / hz, 30 * TV_US));
}

/* Harmonics 2 to 10. */
static double distortion(const tv_trace *traces[OUTPUTS])
{
    double worst = 0;
    for (int i = 0; i < OUTPUTS; i++) {
        double harmonics = 0;
        for (int n = 2; n <= 10; n++)
            harmonics = hypot(harmonics, tv_fit_sine(traces[i], n * TONE).vpp);
        worst = greatest(worst, harmonics / tv_fit_sine(traces[i], TONE).vpp);
    }
    return worst;
}

static bool distorts(tv_bench *bench, double vpp, const void *context)
{
    (void)context;
    const tv_trace *traces[OUTPUTS];
    record_tone(bench, TONE, vpp, traces);
    return distortion(traces) >= 0.01;
}

static double weakest_vpp(const tv_trace *traces[OUTPUTS], double hz)
{
    double weakest = INFINITY;
    for (int i = 0; i < OUTPUTS; i++)
        weakest = least(weakest, tv_fit_sine(traces[i], hz).vpp);
    return weakest;
}

TV_FLOOR(tb1328, "thd Gausn", "The switch passes codes unchanged; the value is the rounding of its 16-bit ports.");
TV_FLOOR(tb1328, "Vdyau", "The switch has no limit of its own; the value is the range of its 16-bit ports.");
TV_FLOOR(tb1328, "Gaumute", "A muted output is exactly still; the value is one code against the signal.");

TV_PROCEDURE(tb1328, audio_quality, "Gauf thd Gausn Gaumute Vdyau", 0.005)
{
    const tv_trace *traces[OUTPUTS];
    double gains[OUTPUTS], signal_to_noise = INFINITY, leak = 0;
    record_tone(bench, TONE, FULL_SCALE, traces);
    for (int i = 0; i < OUTPUTS; i++) {
        const tv_sine_fit fit = tv_fit_sine(traces[i], TONE);
        gains[i] = tv_db(fit.vpp / FULL_SCALE);
        signal_to_noise = least(signal_to_noise, tv_db(fit.vpp / sqrt(8) / fit.residual_rms));
    }
    const double unmuted = weakest_vpp(traces, TONE);
    tv_report_worst(bench, "Gauf", gains, OUTPUTS);
    tv_report(bench, "Gausn", signal_to_noise);
    tv_report(bench, "thd", distortion(traces));
    tv_report(bench, "Vdyau", tv_search(bench, FULL_SCALE, 9, 0.02, distorts, NULL));

    tv_write(bench, 0x08, 0x00);
    record_tone(bench, TONE, FULL_SCALE, traces);
    for (int i = 0; i < OUTPUTS; i++)
        leak = greatest(leak, visible_vpp(bench, outputs[i], traces[i], TONE));
    tv_report(bench, "Gaumute", tv_given_signal(unmuted, tv_db(FULL_SCALE / leak)));
}

TV_FLOOR(tb1328, "fau", "The switch is flat to half the clock; the value is the last octave of the sweep.");

TV_PROCEDURE(tb1328, audio_bandwidth, "fau", 0.003)
{
    double passed = NAN;
    for (int octave = 0; octave < 16; octave++) {
        const double hz = ldexp(TONE, octave);
        const tv_trace *traces[OUTPUTS];
        record_tone(bench, hz, FULL_SCALE, traces);
        if (!(weakest_vpp(traces, hz) >= FULL_SCALE / sqrt(2))) break;
        passed = hz;
    }
    tv_report(bench, "fau", passed);
}

TV_FLOOR(tb1328, "Vauswof", "A digital switch adds no offset, so the step is exactly zero.");

TV_PROCEDURE(tb1328, audio_offset, "Vauswof", 0.001)
{
    const tv_trace *traces[OUTPUTS];
    record_tone(bench, 30 * TONE, FULL_SCALE, traces);
    const double signal = weakest_vpp(traces, 30 * TONE);
    tv_release(bench, "al1_in");
    tv_release(bench, "ar1_in");

    double muted[OUTPUTS], step = 0;
    for (int code = 0; code <= 8; code++) {
        tv_write(bench, 0x08, (uint8_t)(code * 0x11));
        for (int i = 0; i < OUTPUTS; i++) {
            const double level = tv_measure_level(bench, outputs[i], 5 * TV_US).mean;
            if (code == 0) muted[i] = level;
            if (!(fabs(level - muted[i]) <= fabs(step))) step = level - muted[i];
        }
    }
    tv_report(bench, "Vauswof", tv_given_signal(signal, step));
}
