#include "model/common/tv_low_pass.h"

void tv_low_pass_run(tv_low_pass *filters, const tv_low_pass_tuning *tunings, const tv_sample *const *in,
                     tv_sample *const *out, int count)
{
    for (int channel = 0; channel < TV_LOW_PASS_CHANNELS; channel++)
        for (int i = 0; i < count; i++)
            out[channel][i] = tv_low_pass_tick(&filters[channel], &tunings[channel], in[channel][i]);
}

/* The coefficients are worked out in fixed point, so that every compiler and tv_low_pass_pkg.sv find the same bits. */
enum { POINT = 28, SPARE_BITS = POINT - TV_BIQUAD_FRACTION_BITS };
static const uint64_t ONE = 1 << POINT, PI = 843314857;
static const uint64_t FIRST_DAMPING = 496004047, SECOND_DAMPING = 205451603; /* 1/Q for Q = 0.541 and 1.307 */

static uint64_t times(uint64_t a, uint64_t b)
{
    return a * b >> POINT;
}

/* One step of Horner's rule for the sine and cosine series: 1 - square * rest / divisor. */
static uint64_t term(uint64_t square, uint64_t divisor, uint64_t rest)
{
    return ONE - times(square, rest) / divisor;
}

static int32_t rounded(uint64_t value)
{
    return (int32_t)((value + (1 << (SPARE_BITS - 1))) >> SPARE_BITS);
}

/* The bilinear transform gives a section as gain (1 + 2/z + 1/z^2) / 4 / (1 - a/z + b/z^2), where a = 1 + b - gain.
 * Multiplying numerator and denominator by (1 + a/z + b/z^2) keeps the response and leaves only even delays in the
 * loop. b1 and a2 follow from the sum of the numerator, which makes the DC gain exactly 1 in spite of rounding. */
static tv_biquad_tuning section(uint64_t sine, uint64_t cosine, uint64_t damping)
{
    const uint64_t alpha = times(times(sine, cosine), damping);
    const uint64_t gain = 4 * sine * sine / (ONE + alpha), b = (ONE - alpha) * ONE / (ONE + alpha);
    const int32_t numerator = rounded(times(gain, 2 * (ONE + b) - gain));
    const int32_t b0 = rounded(gain), b2 = rounded(times(gain, b)), a4 = rounded(times(b, b));
    return (tv_biquad_tuning){b0, .b1 = numerator - b0 - b2, b2, .a2 = rounded(ONE) + a4 - numerator, a4};
}

tv_low_pass_tuning tv_low_pass_tuned_to(int32_t cutoff_khz, int32_t sample_khz)
{
    const uint64_t angle = PI * (uint64_t)cutoff_khz / (uint64_t)sample_khz, square = times(angle, angle);
    const uint64_t sine = times(angle, term(square, 6, term(square, 20, term(square, 42, term(square, 72, ONE)))));
    const uint64_t cosine = term(square, 2, term(square, 12, term(square, 30, term(square, 56, ONE))));
    return (tv_low_pass_tuning){section(sine, cosine, FIRST_DAMPING), section(sine, cosine, SECOND_DAMPING)};
}
