/* What the TC90A80's codes mean. `make register-tables` writes the tables of its page from these. */
#ifndef TVSIM_TC90A80_LEGENDS_H
#define TVSIM_TC90A80_LEGENDS_H

#include "model/common/legend.h"
#include "model/tc90a80/tc90a80_fields.h"

// clang-format off
TV_FORMULA(odd_limit, 2 * n + 1)
TV_FORMULA(enhancer_limit, 4 * n + 4)
TV_FORMULA(eighths, 12.5 * n)

#define AT_HIGH_PEAK TV_WHEN(Y_EQ_F0, 0x1)
#define AT_LOW_PEAK TV_WHEN(Y_EQ_F0, 0x2)

static const tv_legend write_legends[WRITE_FIELDS] = {
    TV_LEGEND(FUNCTION, "The chip's job",
        TV_IS(0, "YCS", "it separates the composite video on `ycin`"),
        TV_IS(1, "NR", "it reduces the noise on `yin` and `cin`")),
    TV_LEGEND(SKEW, "The skew corrector", TV_BIT("off", "on")),
    TV_LEGEND(C_DELAY, "The delay of chroma against luma, in samples of 70 ns. Minus is earlier",
        TV_FOUR("0 ns", "-70 ns", "-140 ns", "-210 ns"),
        TV_IS(4, "0 ns"), TV_IS(5, "+70 ns"), TV_IS(6, "+140 ns"), TV_IS(7, "+210 ns")),
    TV_LEGEND(D_RANGE, "The gain from input to output", TV_BIT("+6 dB", "0 dB")),
    TV_LEGEND(INPUT_CLOCK, "The clock into the PLL, which is outside the core. The code leaves on `input_clock1` and "
        "`input_clock0`", TV_FOUR("fsc", "2 fsc", "4 fsc", "8 fsc")),
    TV_LEGEND(CNR_GAIN, "The gain of chroma noise reduction", TV_FOUR("off", "50 %", "62.5 %", "75 %")),
    TV_LEGEND(CNR_LIM, "The limiter of chroma noise reduction", TV_FOLLOW(0, 7, odd_limit, "LSB", 0)),
    TV_LEGEND(CNR_CORR, "The correlation check of chroma noise reduction", TV_BIT("on", "off")),
    TV_LEGEND(MODE1, "The level of `mode1`", TV_BIT("low", "high")),
    TV_LEGEND(Y_EQ_F0, "The peak of the luma equalizer", TV_BIT("4/3 fsc", "fsc")),
    TV_LEGEND(Y_EQ_GAIN, "The gain of the luma equalizer", TV_FOUR("off", "12.5 %", "25 %", "50 %")),
    TV_LEGEND(Y_EQ_NC_LIM, "The limit of the luma noise canceller",
        TV_IS(0, "off"),
        TV_IS(1, "2 LSB", AT_HIGH_PEAK), TV_IS(2, "4 LSB", AT_HIGH_PEAK), TV_IS(3, "8 LSB", AT_HIGH_PEAK),
        TV_IS(1, "4 LSB", AT_LOW_PEAK), TV_IS(2, "8 LSB", AT_LOW_PEAK), TV_IS(3, "14 LSB", AT_LOW_PEAK)),
    TV_LEGEND(YNR_CORR, "The correlation check of luma noise reduction", TV_BIT("on", "off")),
    TV_LEGEND(PULSE_MH, "What the high level of `kipvin` is",
        TV_IS(0, "PV", "the middle level is the killer"), TV_IS(1, "killer", "the middle level is PV")),
    TV_LEGEND(SYNC_OUT, "What `hdpvout` carries while `SKEW` is on", TV_BIT("HD", "HD with PV")),
    TV_LEGEND(YC_MIX, "How luma and chroma leave", TV_IS(0, "apart"), TV_IS(1, "mixed", "on `yout`, with `cout` mute")),
    TV_LEGEND(V_EMPH_GAIN, "The gain of the vertical enhancer",
        TV_FOUR("off", "12.5 %", "25 %", "50 %"),
        TV_IS(4, "75 %"), TV_IS(5, "100 %"), TV_IS(6, "125 %"), TV_IS(7, "150 %")),
    TV_LEGEND(V_EMPH_NL, "The non-linear point of the vertical enhancer", TV_FOLLOW(0, 7, enhancer_limit, "LSB", 0)),
    TV_LEGEND(V_EMPH_CORE, "The coring of the vertical enhancer", TV_FOUR("off", "1 LSB", "2 LSB", "3 LSB")),
    TV_LEGEND(YNR_GAIN, "The gain of luma noise reduction, in eighths",
        TV_IS(0, "off"), TV_FOLLOW(1, 7, eighths, "%", 1)),
    TV_LEGEND(YNR_LIM, "The limiter of luma noise reduction", TV_FOLLOW(0, 7, odd_limit, "LSB", 0)),
    TV_LEGEND(YNR_MODE, "The method and bandwidth of luma noise reduction",
        TV_FOUR("YNR wide", "YNR narrow", "YCOMB wide", "YCOMB narrow")),
};
// clang-format on

#endif
