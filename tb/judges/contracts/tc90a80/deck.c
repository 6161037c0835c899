#include "tb/judges/contracts/tc90a80/deck.h"

#include <stdarg.h>
#include <stdio.h>

const tv_cable tc90a80_tape = {
    "480i 240p",
    {{.pin = "ycin"},
     {.pin = "yin", .options = "signal=y"},
     {.pin = "cin"}, /* composite, since a foreign format may have no chroma to give */
     {.pin = "csyncin", .options = "signal=csync positive"}},
};

static const tv_cable *const CABLES[] = {&tc90a80_tape, NULL};
/* `test` is no knob, since it clears the registers behind the bench's back. One contract pulses it. */
static const tv_knob KNOBS[] = {
    {"kipvin", "dc 0V|dc 2.3V|dc 5V|pulse 59.94Hz width=572us|pulse 59.94Hz width=572us top=2.3V"},
    {0},
};

TV_SURROUNDINGS(tc90a80, .cables = CABLES, .knobs = KNOBS)

void tv_tc90a80_play_tape(tv_judge *judge, tv_bench *bench, const char *picture, ...)
{
    char words[256];
    va_list arguments;
    va_start(arguments, picture);
    vsnprintf(words, sizeof words, picture, arguments);
    va_end(arguments);
    tv_plug(judge, &tc90a80_tape, "video %s start_line=293", words);
    tv_play(judge, "cin", "video %s start_line=293 signal=c", words);
    tv_wait(bench, 262 * LINE);
}

void tv_tc90a80_put_any(tv_judge *judge, const char *field, int codes)
{
    const int code = tv_choose(judge, codes);
    tv_put(judge, "%s=%d", field, code);
}

double tv_tc90a80_luma_volts(tv_judge *judge, double ire)
{
    const double gain = tv_written(judge, "D_RANGE") ? 0.977 : 1.954; /* 5.82 dB, from the converters' spans */
    return SYNC_TIP_VOLTS + (40 + ire) / 140 * gain;
}

const tv_edges *tv_tc90a80_arm_sync(tv_judge *judge, tv_bench *bench)
{
    return tv_arm_crossings(bench, "yout", tv_tc90a80_luma_volts(judge, -20));
}
