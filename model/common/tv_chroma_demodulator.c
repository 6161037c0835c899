#include "model/common/tv_chroma_demodulator.h"

#include <string.h>

#include "model/common/block.h"
#include "support/simd.h"

TV_SIMD static void detect(const tv_sample *restrict chroma, const tv_sample *restrict carrier, int32_t *restrict mixed,
                           int count)
{
    for (int i = 0; i < count; i++)
        mixed[i] = (chroma[i] * carrier[i]) >> 8;
}

TV_SIMD static void low_pass(const int32_t *restrict mixed, tv_sample *restrict baseband, int count)
{
    int32_t fours[TV_BLOCK_CLOCKS + 7];
    for (int i = 0; i < count + 7; i++)
        fours[i] = mixed[i] + mixed[i + 1] + mixed[i + 2] + mixed[i + 3];
    for (int i = 0; i < count; i++) {
        int32_t sum = 64;
        for (int tap = 0; tap < 8; tap++)
            sum += fours[i + tap]; /* NOLINT(clang-analyzer-core.uninitialized.Assign): filled above */
        baseband[i] = (tv_sample)tv_saturate(sum >> 7, 16);
    }
}

TV_SIMD static void amplify(const tv_sample *restrict baseband, int32_t gain, tv_sample *restrict color, int count)
{
    for (int i = 0; i < count; i++)
        color[i] = (tv_sample)tv_saturate((baseband[i] * gain + 2048) >> 12, 16);
}

void tv_chroma_demodulator_run(tv_chroma_demodulator *demodulator, const tv_sample *chroma, const tv_sample *carrier,
                               int32_t gain, tv_sample *baseband, tv_sample *color, int ticks)
{
    int32_t mixed[TV_DEMODULATOR_HISTORY + TV_BLOCK_CLOCKS];
    memcpy(mixed, demodulator->mixed, sizeof demodulator->mixed);
    detect(chroma, carrier, mixed + TV_DEMODULATOR_HISTORY, ticks);
    memcpy(demodulator->mixed, mixed + ticks, sizeof demodulator->mixed);
    low_pass(mixed, baseband, ticks);

    tv_sample amplified[2 + TV_BLOCK_CLOCKS];
    memcpy(amplified, demodulator->color, sizeof demodulator->color);
    amplify(baseband, gain, amplified + 2, ticks);
    memcpy(demodulator->color, amplified + ticks, sizeof demodulator->color);
    memcpy(color, amplified, (size_t)ticks * sizeof *color);
}

bool tv_chroma_demodulator_at_rest(const tv_chroma_demodulator *demodulator)
{
    int32_t any = demodulator->color[0] | demodulator->color[1];
    for (int i = 0; i < TV_DEMODULATOR_HISTORY; i++)
        any |= demodulator->mixed[i];
    return !any;
}
