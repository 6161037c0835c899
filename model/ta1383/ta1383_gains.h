/* Turns the registers into the weights of the matrix and the gains and offsets of the outputs. */
#ifndef TVSIM_TA1383_GAINS_H
#define TVSIM_TA1383_GAINS_H

#include "model/ta1383/ta1383_matrix.h"
#include "model/ta1383/ta1383_registers.h"

enum { FROM_YUV, FROM_RGB, FROM_YCBCR, FROM_YPBPR, SOURCES };
enum { MUTED_Y = -286 /* -20 IRE */ };

/* BT.601 and BT.709, in 4096ths. The three rows give Y, Cb and Cr; each weighs Y or G, the blue input and the red one.
 * Y from pin 30 runs 2 % high, which GMRC1 and GMBB1 need. */
static const tv_ta1383_weights TO_YCBCR[SOURCES][3] = {
    [FROM_YUV] = {{4096, 0, 0}, {0, 4697, 0}, {0, 0, 3330}},
    [FROM_RGB] = {{2452, 476, 1249}, {-1357, 2048, -691}, {-1715, -333, 2048}},
    [FROM_YCBCR] = {{4178, 0, 0}, {0, 4096, 0}, {0, 0, 4096}},
    [FROM_YPBPR] = {{4178, 424, 819}, {0, 4054, -453}, {0, -297, 4028}},
};
static const tv_ta1383_weights TO_YPBPR[SOURCES][3] = {
    [FROM_YUV] = {{4096, -555, -708}, {0, 4785, 382}, {0, 353, 3415}},
    [FROM_RGB] = {{2988, 302, 888}, {-1579, 2048, -469}, {-1860, -188, 2048}},
    [FROM_YCBCR] = {{4178, -494, -889}, {0, 4172, 469}, {0, 307, 4200}},
    [FROM_YPBPR] = {{4178, 0, 0}, {0, 4096, 0}, {0, 0, 4096}},
};

static inline bool ta1383_decodes_ntsc(const int *fields)
{
    return fields[INPUT_SW] < 3;
}

static inline int source_of(const int *fields)
{
    if (ta1383_decodes_ntsc(fields)) return FROM_YUV;
    if (fields[INPUT_SW] == 5 || fields[INPUT_SW] == 7) return FROM_RGB;
    return fields[MATRIX_SW] & 1 ? FROM_YPBPR : FROM_YCBCR;
}

/* Two straight lines: -3 dB at code 0, unity at 16 and +3 dB at 31. */
static inline int sub_gain(int code)
{
    return WEIGHT_ONE + (code - 16) * (code < 16 ? 75 : 113);
}

/* 140 mV either way, which is 141 / 64 codes a step; code 0 is off. */
static inline int black_offset(int code)
{
    return code ? (141 * (code - 128) + 32) >> 6 : 0;
}

static inline tv_ta1383_gains ta1383_gains_for(const int *fields)
{
    const tv_ta1383_weights *matrix = (fields[MATRIX_SW] & 2 ? TO_YPBPR : TO_YCBCR)[source_of(fields)];
    const bool mute = fields[BANDWIDTH] == 3;
    const int amplifier = fields[GAIN_SW] ? 1 : 2;
    const int contrast = mute ? 0 : amplifier * sub_gain(fields[SUB_CONT]);
    const int color = mute ? 0 : amplifier * sub_gain(fields[SUB_COLOR]);
    const int y_offset = black_offset(fields[Y_BLACK_ADJ]) + (mute ? amplifier * MUTED_Y : 0);

    /* Tint turns Cb and Cr by 7 degrees either way, over which the sine is straight and the cosine a parabola. */
    const int tint = fields[SUB_TINT] - 8;
    const int tint_sin = tint * (tint < 0 ? 62 : 71), tint_cos = WEIGHT_ONE - 9 * tint * tint / 16;
    const tv_sample color_cos = (tv_sample)((color * tint_cos) >> WEIGHT_BITS);
    const tv_sample color_sin = (tv_sample)((color * tint_sin) >> WEIGHT_BITS);
    return (tv_ta1383_gains){{matrix[0], matrix[1], matrix[2]},
                             {{(tv_sample)contrast, 0, (tv_sample)y_offset},
                              {color_cos, (tv_sample)-color_sin, (tv_sample)black_offset(fields[CB_BLACK_ADJ])},
                              {color_cos, color_sin, (tv_sample)black_offset(fields[CR_BLACK_ADJ])}}};
}

#endif
