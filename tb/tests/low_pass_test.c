/* The model's filter against a plain one, with inputs large enough for the limiter, which a chip seldom reaches. */
#include "model/common/block.h"
#include "model/common/tv_low_pass.h"
#include "tb/tests/harness/test.h"

enum { CHANNELS = TV_LOW_PASS_CHANNELS, ROOM = TV_BLOCK_CLOCKS + TV_LOW_PASS_TILE };

typedef struct {
    int32_t before, pair, pair_before, mean, driven, damped, dropped, y;
} biquad;

typedef struct {
    biquad first, second;
    int32_t out;
} plain_filter;

/* Register by register, as tv_biquad.sv. Returns whether the limiter acted. */
static bool tick_biquad(biquad *self, const tv_low_pass_tuning *tuning, int i, int32_t x)
{
    const int32_t sum = self->damped + tuning->a1[i] * self->y;
    *self = (biquad){.before = x,
                     .pair = x + self->before,
                     .pair_before = self->pair,
                     .mean = (self->pair + self->pair_before) >> 2,
                     .driven = tuning->gain[i] * self->mean + self->dropped,
                     .damped = self->driven - tuning->a2[i] * self->y,
                     .dropped = sum & 0xfff,
                     .y = tv_saturate(sum >> 12, 17)};
    return self->y != sum >> 12;
}

static bool tick(plain_filter *self, const tv_low_pass_tuning *tuning, int channel, int32_t x)
{
    self->out = tv_saturate((self->second.y + 8) >> 4, 13);
    const bool limited = tick_biquad(&self->second, tuning, channel, self->first.y);
    return tick_biquad(&self->first, tuning, CHANNELS + channel, x * 16) || limited;
}

TV_TEST(low_pass, gives_the_bits_of_a_plain_filter_in_and_out_of_the_limiter)
{
    static tv_sample in[CHANNELS][ROOM], out[CHANNELS][ROOM];
    tv_low_pass_tuning tuning;
    for (int i = 0; i < CHANNELS; i++)
        tv_low_pass_tune(&tuning, i, 2000 + 14000 * i, 114545);
    tv_low_pass filters = {0};
    plain_filter plain[CHANNELS] = {0};
    int wrong = 0, limited = 0;
    for (int call = 0; call < 300; call++) {
        const int count = call < 40 ? call + 1 : TV_BLOCK_CLOCKS - call * 131 % TV_BLOCK_CLOCKS;
        const int peak = call % 3 ? 1500 : 4095;
        for (int i = 0; i < CHANNELS; i++)
            for (int at = 0; at < count; at++)
                in[i][at] = (tv_sample)(at / (1 + (call + 50 * i) % 400) % 2 ? peak : -peak - 1);
        tv_low_pass_run(&filters, &tuning, (const tv_sample *[]){in[0], in[1], in[2], in[3]},
                        (tv_sample *[]){out[0], out[1], out[2], out[3]}, count, (tv_low_pass_errand){0});
        for (int i = 0; i < CHANNELS; i++)
            for (int at = 0; at < count; at++) {
                wrong += out[i][at] != plain[i].out;
                limited += tick(&plain[i], &tuning, i, in[i][at]);
            }
    }
    TV_CHECK_INT(wrong, 0);
    TV_CHECK(limited > 1000);
}
