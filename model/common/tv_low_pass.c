#include "model/common/tv_low_pass.h"

#include "model/common/block.h"

enum { CHANNELS = TV_LOW_PASS_CHANNELS, FRACTION_BITS = TV_LOW_PASS_FRACTION_BITS };

#define ONE (UINT64_C(1) << 28)

/* One step of Horner's rule for the sine and cosine series. */
static uint64_t term(uint64_t square, uint64_t divisor, uint64_t rest)
{
    return ONE - (square * rest >> 28) / divisor;
}

static int32_t rounded(uint64_t value)
{
    return (int32_t)((value + (ONE >> (FRACTION_BITS + 1))) >> (28 - FRACTION_BITS));
}

/* The bilinear transform gives a section as gain (1 + 2/z + 1/z^2) / 4 / (1 - a/z + b/z^2), where a = 1 + b - gain.
 * Numerator and denominator are both multiplied by (1 + a/z + b/z^2), so that no result depends on the one just before:
 * the core has no time for that. b1 and a2 follow from the sum of the numerator, which makes the DC gain exactly 1. */
static void tune_section(tv_low_pass_tuning *tuning, int i, uint64_t sine_squared, uint64_t alpha)
{
    const uint64_t gain = (sine_squared << 2) / (ONE + alpha), b = ((ONE - alpha) << 28) / (ONE + alpha);
    const int32_t numerator = rounded(gain * (2 * (ONE + b) - gain) >> 28);
    tuning->b0[i] = rounded(gain);
    tuning->b2[i] = rounded(gain * b >> 28);
    tuning->b1[i] = numerator - tuning->b0[i] - tuning->b2[i];
    tuning->a4[i] = rounded(b * b >> 28);
    tuning->a2[i] = (1 << FRACTION_BITS) + tuning->a4[i] - numerator;
}

void tv_low_pass_tune(tv_low_pass_tuning *tuning, int channel, int32_t cutoff_khz, int32_t sample_khz)
{
    static const uint64_t pi = 843314857;
    static const uint64_t first_damping = 496004047, second_damping = 205451603; /* 1/Q for Q = 0.541 and 1.307 */
    const uint64_t angle = pi * (uint64_t)cutoff_khz / (uint64_t)sample_khz, square = angle * angle >> 28;
    const uint64_t sine = angle * term(square, 6, term(square, 20, term(square, 42, term(square, 72, ONE)))) >> 28;
    const uint64_t cosine = term(square, 2, term(square, 12, term(square, 30, term(square, 56, ONE))));
    const uint64_t both = sine * cosine >> 28;
    tune_section(tuning, CHANNELS + channel, sine * sine, both * first_damping >> 28);
    tune_section(tuning, channel, sine * sine, both * second_damping >> 28);
}

/* Puts a value at the front of biquad i's history. */
static void remember(int32_t history[][TV_BIQUADS], int length, int i, int32_t value)
{
    for (int age = length - 1; age > 0; age--)
        history[age][i] = history[age - 1][i];
    history[0][i] = value;
}

/* One clock of biquad i. The fraction that a result drops is added to the next but one, so a steady input comes out
 * with no error. */
static void tick_biquad(tv_low_pass *f, const tv_low_pass_tuning *t, int i, int32_t x)
{
    const int32_t driven = t->b0[i] * f->mean[0][i] + t->b1[i] * f->mean[1][i] + t->b2[i] * f->mean[2][i];
    const int32_t sum = driven + t->a2[i] * f->y[1][i] - t->a4[i] * f->y[3][i] + f->dropped[1][i];
    const int32_t pair = x + f->x[i];
    remember(f->y, 4, i, tv_saturate(sum >> FRACTION_BITS, TV_LOW_PASS_SAMPLE_BITS + TV_LOW_PASS_GUARD_BITS));
    remember(f->dropped, 2, i, sum & ((1 << FRACTION_BITS) - 1));
    remember(f->mean, 3, i, (pair + f->pair[i]) >> 2);
    f->pair[i] = pair;
    f->x[i] = x;
}

void tv_low_pass_run(tv_low_pass *filters, const tv_low_pass_tuning *tuning,
                     const tv_sample *const in[TV_LOW_PASS_CHANNELS], tv_sample *const out[TV_LOW_PASS_CHANNELS],
                     int count, tv_low_pass_errand errand)
{
    enum { CODE = 1 << TV_LOW_PASS_GUARD_BITS };
    (void)errand;
    const int32_t *results = filters->y[TV_BIQUAD_RESULT_DELAY];
    for (int second = 0; second < CHANNELS; second++) {
        const int first = CHANNELS + second;
        for (int at = 0; at < count && in[second]; at++) {
            const int32_t whole = (filters->late[second] + CODE / 2) >> TV_LOW_PASS_GUARD_BITS;
            out[second][at] = (tv_sample)tv_saturate(whole, TV_LOW_PASS_SAMPLE_BITS);
            filters->late[second] = results[second];
            tick_biquad(filters, tuning, second, results[first]);
            tick_biquad(filters, tuning, first, in[second][at] * CODE);
        }
    }
}
