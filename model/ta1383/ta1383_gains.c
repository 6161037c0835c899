#include "model/ta1383/ta1383_gains.h"

#include <string.h>

enum { FROM_YUV, FROM_RGB, FROM_YCBCR, FROM_YPBPR, SOURCES };
enum { UNITY = 4096, MUTED_Y = -286 /* -20 IRE */ };

/* BT.601 and BT.709. The rows give Y, Cb and Cr; the columns weigh Y or G, the blue input and the red one. Y from pin
 * 30 runs 2 % high, which two rows of the table need. */
static const tv_sample matrices[2 * SOURCES][3][3] = {
    {{4096, 0, 0}, {0, 4697, 0}, {0, 0, 3330}},                    /* YUV to YCbCr */
    {{2452, 476, 1249}, {-1357, 2048, -691}, {-1715, -333, 2048}}, /* RGB to YCbCr */
    {{4178, 0, 0}, {0, 4096, 0}, {0, 0, 4096}},                    /* YCbCr to YCbCr */
    {{4178, 424, 819}, {0, 4054, -453}, {0, -297, 4028}},          /* YPbPr to YCbCr */
    {{4096, -555, -708}, {0, 4785, 382}, {0, 353, 3415}},          /* YUV to YPbPr */
    {{2988, 302, 888}, {-1579, 2048, -469}, {-1860, -188, 2048}},  /* RGB to YPbPr */
    {{4178, -494, -889}, {0, 4172, 469}, {0, 307, 4200}},          /* YCbCr to YPbPr */
    {{4178, 0, 0}, {0, 4096, 0}, {0, 0, 4096}},                    /* YPbPr to YPbPr */
};

static int source_of(const int *fields)
{
    if (ta1383_decodes_ntsc(fields)) return FROM_YUV;
    return fields[INPUT_SW] == 5 || fields[INPUT_SW] == 7 ? FROM_RGB : FROM_YCBCR + (fields[MATRIX_SW] & 1);
}

/* -3 dB at code 0 and +3 dB at code 31. */
static int sub_gain(int code)
{
    return UNITY + (code - 16) * (code < 16 ? 75 : 113);
}

/* 140 mV either way; code 0 is off. */
static tv_sample black_offset(int code)
{
    return (tv_sample)(code ? (141 * (code - 128) + 32) >> 6 : 0);
}

tv_ta1383_gains tv_ta1383_gains_for(const int *fields)
{
    const bool mute = fields[BANDWIDTH] == 3;
    const int amplifier = fields[GAIN_SW] ? 1 : 2, color = mute ? 0 : amplifier * sub_gain(fields[SUB_COLOR]);
    const int tint = fields[SUB_TINT] - 8; /* 7 degrees either way */
    const int tint_sin = tint * (tint < 0 ? 62 : 71), tint_cos = UNITY - 9 * tint * tint / 16;
    tv_ta1383_gains gains = {
        .contrast = (tv_sample)(mute ? 0 : amplifier * sub_gain(fields[SUB_CONT])),
        .color_cos = (tv_sample)((color * tint_cos) >> 12),
        .color_sin = (tv_sample)((color * tint_sin) >> 12),
        .offsets = {(tv_sample)(black_offset(fields[Y_BLACK_ADJ]) + (mute ? amplifier * MUTED_Y : 0)),
                    black_offset(fields[CB_BLACK_ADJ]), black_offset(fields[CR_BLACK_ADJ])},
    };
    memcpy(gains.matrix, matrices[fields[MATRIX_SW] / 2 * SOURCES + source_of(fields)], sizeof gains.matrix);
    return gains;
}
