/* The model's filter against the core's registers, with inputs large enough for the limiter, which a chip seldom
 * reaches; and its stability at every tuning. */
#include <stdlib.h>

#include "model/common/block.h"
#include "model/common/tv_low_pass.h"
#include "tb/tests/harness/test.h"

enum { CHANNELS = TV_LOW_PASS_CHANNELS, ROOM = TV_BLOCK_CLOCKS };

enum { CLOCK_KHZ = 114545, LOWEST_KHZ = 2250, HIGHEST_KHZ = 46000 }; /* the TB1328's */

typedef struct {
    int32_t x_before, pair_before, mean0, mean1, mean2, a2_late, dropped, y_before, y;
    int64_t by_b0, by_b1, by_b2, by_a2, by_a4, driven;
} biquad;

typedef struct {
    biquad first, second;
    int32_t out;
} plain_filter;

/* Register by register, as tv_biquad.sv. Returns whether the limiter acted. */
static bool tick_biquad(biquad *self, const tv_biquad_tuning *tuning, int32_t x)
{
    const int64_t sum = self->driven + self->by_a2;
    const int32_t pair = x + self->x_before;
    *self = (biquad){.x_before = x,
                     .pair_before = pair,
                     .mean0 = (pair + self->pair_before) >> 2,
                     .mean1 = self->mean0,
                     .mean2 = self->mean1,
                     .by_b0 = (int64_t)tuning->b0 * self->mean0,
                     .by_b1 = (int64_t)tuning->b1 * self->mean1,
                     .by_b2 = (int64_t)tuning->b2 * self->mean2,
                     .by_a4 = (int64_t)tuning->a4 * self->y_before,
                     .a2_late = tuning->a2,
                     .by_a2 = (int64_t)self->a2_late * self->y,
                     .driven = self->by_b0 + self->by_b1 + self->by_b2 - self->by_a4 + self->dropped,
                     .dropped = (int32_t)(sum & 0xfff),
                     .y_before = self->y,
                     .y = tv_saturate((int32_t)(sum >> 12), 17)};
    return self->y != sum >> 12;
}

static bool tick(plain_filter *self, const tv_low_pass_tuning *tuning, int32_t x)
{
    self->out = tv_saturate((self->second.y + 8) >> 4, 13);
    const bool limited = tick_biquad(&self->second, &tuning->second, self->first.y);
    return tick_biquad(&self->first, &tuning->first, x * 16) || limited;
}

static void check_against_the_registers(__typeof__(tv_low_pass_run) *run)
{
    static tv_sample in[CHANNELS][ROOM], out[CHANNELS][ROOM];
    tv_low_pass_tuning tunings[CHANNELS];
    tv_low_pass filters[CHANNELS] = {0};
    plain_filter plain[CHANNELS] = {0};
    int wrong = 0, limited = 0;
    for (int call = 0; call < 300; call++) {
        const int count = call < 40 ? call + 1 : TV_BLOCK_CLOCKS - call * 131 % TV_BLOCK_CLOCKS;
        const int peak =
            (const int[]){4095, 1500, 1500, 2047, 1500, 1850, 2048, 1500}[call % 8]; /* about the kernel's limit too */
        for (int i = 0; i < CHANNELS; i++)
            tunings[i] = tv_low_pass_tuned_to(2000 + 14000 * ((i + call / 7) % 4), CLOCK_KHZ);
        for (int i = 0; i < CHANNELS; i++)
            for (int at = 0; at < count; at++)
                in[i][at] = (tv_sample)(at / (1 + (call + 50 * i) % 400) % 2 ? peak : -peak - 1);
        run(filters, tunings, (const tv_sample *[]){in[0], in[1], in[2]}, (tv_sample *[]){out[0], out[1], out[2]},
            count);
        for (int i = 0; i < CHANNELS; i++)
            for (int at = 0; at < count; at++) {
                limited += tick(&plain[i], &tunings[i], in[i][at]);
                wrong += out[i][at] != plain[i].out;
            }
    }
    TV_CHECK_INT(wrong, 0);
    TV_CHECK(limited > 1000);
}

TV_TEST(low_pass, model_and_kernel_give_the_cores_bits_in_and_out_of_the_limiter)
{
    check_against_the_registers(tv_low_pass_run);
    check_against_the_registers(tv_low_pass_run_tuned);
}

/* In units of 1/4096. The poles are those of 1 - a2/w + a4/w^2, with w = z^2. */
TV_TEST(low_pass, every_tuning_is_stable_fits_its_bits_and_cannot_overflow_a_sum)
{
    int unstable = 0, too_wide = 0, heaviest = 0;
    for (int khz = CLOCK_KHZ / 100; khz <= CLOCK_KHZ * 41 / 100; khz++) {
        const tv_low_pass_tuning both = tv_low_pass_tuned_to(khz, CLOCK_KHZ);
        for (int i = 0; i < 2; i++) {
            const tv_biquad_tuning t = i ? both.second : both.first;
            const int b0 = t.b0, b1 = t.b1, b2 = t.b2, a2 = t.a2, a4 = t.a4;
            unstable += a4 >= 4096 || abs(a2) >= 4096 + a4;
            too_wide += b0 >> 14 || b2 >> 14 || a4 >> 12 || b1 != tv_saturate(b1, 16) || a2 != tv_saturate(a2, 14);
            const int of_x = (b0 + abs(2 * b0 + b1) + abs(b0 + 2 * b1 + b2) + abs(b1 + 2 * b2) + b2) / 4;
            heaviest = tv_max(heaviest, tv_max(of_x + abs(a2) + a4, b0 + abs(b1)));
        }
    }
    TV_CHECK_INT(unstable, 0);
    TV_CHECK_INT(too_wide, 0);
    TV_CHECK(heaviest < 8 * 4096);
}

static uint32_t next_random(uint32_t *state)
{
    *state = *state * 1664525 + 1013904223;
    return *state >> 8;
}

/* Runs all channels on `in`. Returns the furthest that an output is from its input, from clock `from` on. */
static int worst_error(tv_low_pass *filters, const tv_low_pass_tuning *tuning, tv_sample in[CHANNELS][ROOM], int from,
                       int count)
{
    static tv_sample out[CHANNELS][ROOM];
    const tv_low_pass_tuning tunings[CHANNELS] = {*tuning, *tuning, *tuning};
    tv_low_pass_run_tuned(filters, tunings, (const tv_sample *[]){in[0], in[1], in[2]},
                          (tv_sample *[]){out[0], out[1], out[2]}, count);
    int found = 0;
    for (int i = 0; i < CHANNELS; i++)
        for (int at = from; at < count; at++)
            found = tv_max(found, abs(out[i][at] - in[i][at]));
    return found;
}

static tv_low_pass_tuning tuned_to(int khz)
{
    return tv_low_pass_tuned_to(khz, CLOCK_KHZ);
}

/* The slowest pole, at 2.25 MHz, takes 21 clocks to fall by 1/e, so full scale is under a code after 200. */
TV_TEST(low_pass, settles_on_a_steady_input_after_overload_and_holds_it_through_retuning)
{
    enum { OVERLOAD = 64, SETTLED = 400, WATCHED = 200, STEP_KHZ = 5 };
    static tv_sample in[CHANNELS][ROOM];
    tv_low_pass filters[CHANNELS] = {0};
    uint32_t random = 1;
    int unsettled = 0, disturbed = 0;
    for (int khz = LOWEST_KHZ; khz <= HIGHEST_KHZ; khz += STEP_KHZ) {
        const tv_low_pass_tuning tuning = tuned_to(khz);
        const tv_low_pass_tuning other =
            tuned_to(LOWEST_KHZ + (int)(next_random(&random) % (HIGHEST_KHZ - LOWEST_KHZ)));
        for (int i = 0; i < CHANNELS; i++)
            for (int at = 0; at < OVERLOAD; at++)
                in[i][at] = next_random(&random) >> 23 ? 4095 : -4096;
        worst_error(filters, &other, in, 0, OVERLOAD);

        for (int i = 0; i < CHANNELS; i++) {
            const tv_sample level = (tv_sample)(i ? (int)(next_random(&random) % 4096) - 2048 : khz % 2 ? 2047 : -2048);
            for (int at = 0; at < SETTLED + WATCHED; at++)
                in[i][at] = level;
        }
        unsettled = tv_max(unsettled, worst_error(filters, &tuning, in, SETTLED, SETTLED + WATCHED));
        disturbed = tv_max(disturbed, worst_error(filters, &other, in, 0, WATCHED));
    }
    TV_CHECK_INT(unsettled, 0);
    TV_CHECK(disturbed <= 1); /* the guard bits need not be at rest, and a new tuning can bring them out */
}
