#include "tb/board/systemc/crossing.h"

#include <math.h>
#include <string.h>

#include "support/simd.h"

enum { RATIO = TV_CROSSING_RATIO, TAPS = TV_CROSSING_TAPS, PHASE_TAPS = TAPS / RATIO };

/* A sinc under a Blackman window, cut at half the slower clock. Each phase sums to 1, so DC leaves no ripple. */
static void design(float *taps)
{
    double shape[TAPS], sums[RATIO] = {0};
    for (int i = 0; i < TAPS; i++) {
        const double from_middle = i - (TAPS - 1) / 2.0, x = TV_PI * from_middle / RATIO;
        const double turn = 2 * TV_PI * from_middle / (TAPS + 4);
        shape[i] = sin(x) / x * (0.42 + 0.5 * cos(turn) + 0.08 * cos(2 * turn));
        sums[i % RATIO] += shape[i];
    }
    for (int i = 0; i < TAPS; i++)
        taps[i] = (float)(shape[i] / sums[i % RATIO]);
}

void tv_crossing_init(tv_crossing *crossing, const tv_pin *output, double from_hz, double to_hz, int late_clocks)
{
    crossing->pin = output;
    crossing->from_rate = from_hz > to_hz ? RATIO : 1;
    crossing->to_rate = to_hz > from_hz ? RATIO : 1;
    crossing->count = late_clocks;
    design(crossing->taps);
    for (int i = 0; i < TAPS + late_clocks; i++)
        crossing->volts[i] = (float)output->offset;
}

TV_SIMD static void to_volts(float *restrict volts, const tv_sample *restrict codes, int count, float per_lsb,
                             float offset)
{
    for (int i = 0; i < count; i++)
        volts[i] = offset + (float)codes[i] * per_lsb;
}

void tv_crossing_write(tv_crossing *crossing, const tv_lane *lane, int clocks)
{
    if (crossing->count + clocks > 2 * TV_BLOCK_CLOCKS) return; /* the reader has stopped */
    to_volts(crossing->volts + TAPS + crossing->count, lane->at, clocks, (float)crossing->pin->per_lsb,
             (float)crossing->pin->offset);
    crossing->count += clocks;
}

/* One phase of the filter, at the slower clock. `in` has history before it. */
TV_SIMD static void add_phase(float *restrict sums, const float *restrict in, const float *restrict taps, int count)
{
    for (int i = 0; i < count; i++) {
        float sum = sums[i];
        for (int tap = 0; tap < PHASE_TAPS; tap++)
            sum += taps[tap * RATIO] * in[i - tap];
        sums[i] = sum;
    }
}

static void interpolate(float *out, const float *in, const float *taps, int periods)
{
    for (int phase = 0; phase < RATIO; phase++) {
        float sums[TV_BLOCK_CLOCKS / RATIO] = {0};
        add_phase(sums, in, taps + phase, periods);
        for (int i = 0; i < periods; i++)
            out[i * RATIO + phase] = sums[i];
    }
}

static void decimate(float *out, const float *in, const float *taps, int periods)
{
    memset(out, 0, (size_t)periods * sizeof *out);
    for (int phase = 0; phase < RATIO; phase++) {
        float samples[PHASE_TAPS + TV_BLOCK_CLOCKS / RATIO];
        for (int i = 1 - PHASE_TAPS; i < periods; i++)
            samples[PHASE_TAPS + i] = in[i * RATIO - phase] / RATIO;
        add_phase(out, samples + PHASE_TAPS, taps + phase, periods);
    }
}

void tv_crossing_read(tv_crossing *crossing, float *volts, int clocks)
{
    const int periods = clocks / crossing->to_rate, taken = periods * crossing->from_rate;
    float *in = crossing->volts + TAPS;
    for (; crossing->count < taken; crossing->count++)
        in[crossing->count] = in[crossing->count - 1];

    if (crossing->from_rate == crossing->to_rate)
        memcpy(volts, in, (size_t)clocks * sizeof *volts);
    else if (crossing->pin->kind != TV_PIN_LOGIC)
        (crossing->to_rate > 1 ? interpolate : decimate)(volts, in, crossing->taps, periods);
    else
        for (int i = 0; i < clocks; i++)
            volts[i] = in[i * crossing->from_rate / crossing->to_rate];

    crossing->count -= taken;
    memmove(crossing->volts, crossing->volts + taken, (size_t)(TAPS + crossing->count) * sizeof *volts);
}
