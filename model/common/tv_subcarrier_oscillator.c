#include "model/common/tv_subcarrier_oscillator.h"

#include <string.h>

#include "model/common/tv_sine_rom.h"

enum { CYCLE = 8 };

void tv_subcarrier_skip(tv_subcarrier_oscillator *oscillator, int32_t step, int ticks)
{
    const uint32_t count = oscillator->count + (uint32_t)ticks;
    oscillator->drift = (oscillator->drift + count / TV_SUBCARRIER_FRAME * (uint32_t)step) & 0xffffff;
    oscillator->count = count % TV_SUBCARRIER_FRAME;
}

void tv_subcarrier_draw(tv_subcarrier_oscillator oscillator, int32_t step, uint32_t lead, tv_sample *sine, int ticks)
{
    tv_sample cycle[CYCLE];
    uint32_t drawn = UINT32_MAX;
    for (int at = 0; at < ticks;) {
        const uint32_t phase = (oscillator.count * 128 + (oscillator.drift >> 14) + lead) & 1023;
        if (phase != drawn) {
            for (uint32_t i = 0; i < CYCLE / 2; i++) {
                cycle[i] = tv_sine_rom(phase + 128 * i);
                cycle[i + CYCLE / 2] = (tv_sample)-cycle[i];
            }
            drawn = phase;
        }
        for (int i = 0; i < TV_SUBCARRIER_FRAME; i += CYCLE)
            memcpy(sine + at + i, cycle, sizeof cycle);
        at += TV_SUBCARRIER_FRAME - (int)oscillator.count;
        oscillator = (tv_subcarrier_oscillator){0, oscillator.drift + (uint32_t)step};
    }
}
