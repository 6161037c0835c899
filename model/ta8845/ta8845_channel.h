/* One of R, G and B, a clock a step:
 *
 *   analogue input -[clamp, limit, smoother]-.
 *   Y + colour difference -----------------[select]-[contrast, brightness]-[drive]-[slice]-[cut-off, blanking]- pin
 *
 * The pin Ys puts analogue RGB in place of the TV picture. The on-screen display (OSD) has a switch of its own and one
 * bit a colour. AKB and service mode show the bare cut-off level, which is the tube's black, for its adjustment. */
#ifndef TVSIM_TA8845_CHANNEL_H
#define TVSIM_TA8845_CHANNEL_H

#include "model/ta8845/ta8845_clamp.h"
#include "model/ta8845/ta8845_smoother.h"

/* Clocks from a switch's pin to the step that it steers: its latency, less the steps that follow. */
enum {
    YS_TO_SELECTION = INSET_LATENCY - 4,
    YS_TO_CONTRAST = INSET_LATENCY - 3,
    YS_TO_SLICE = INSET_LATENCY - 1,
    OSD_TO_SLICE = OSD_LATENCY - 1,
    MUTE_TO_SLICE = MUTE_LATENCY - 1,
};

enum { ANALOG_IN_LOW = -1000, ANALOG_IN_HIGH = 3000 }; /* -0.5 to 1.5 V (DR) */
enum { MUTE_FROM = 30, AKB_FROM = 90 };                /* 3 and 9 V on the mute pin */
enum { BLANKING_MV = 800, CUT_OFF_MV = 3300, CUT_OFF_STEP_MV = 4, MOST_MV = 6000 /* of Y plus colour */ };

/* Millivolts from the cut-off level. PICTURE_FLOOR is the black clip (VBPS), and also mute and an unlit OSD. */
enum { PICTURE_FLOOR = -700, ANALOG_FLOOR = -900 /* (VBPSTX) */, ANALOG_CEILING = 3700, BLUE_BACK_LEVEL = 1100 };

/* What the three channels share. The switches are as at their pins. */
typedef struct {
    tv_wire y, ys, osd_ys, osd[3], mute, flyback, v_blank;
    int32_t picture_gain, analog_gain;   /* 8192 is unity: tv_scale of 4 times the signal */
    int32_t picture_black, analog_black; /* brightness, in mV */
} channel_inputs;

/* Ys chooses between analogue RGB and the TV picture, each with its own contrast and brightness. */
TV_STAGE select_source(tv_pipeline *p, const int *fields, const channel_inputs *in, tv_wire analog, tv_wire color)
{
    const tv_sample ys_allowed = (tv_sample)fields[FORCED_TV_N];
    const tv_wire ys = tv_delayed(in->ys, YS_TO_SELECTION), late_ys = tv_delayed(in->ys, YS_TO_CONTRAST);
    TV_WIRE(p, selected, tv_pick(ys[i] & ys_allowed, analog[i], tv_limit(in->y[i] + color[i], -MOST_MV, MOST_MV)));
    TV_REGISTER(p, tv_pick(late_ys[i] & ys_allowed, in->analog_black, in->picture_black) +
                       tv_scale(4 * selected[i], tv_pick(late_ys[i] & ys_allowed, in->analog_gain, in->picture_gain)));
}

/* Clips the picture, or puts a fixed level in its place. Each line of the loop overrides those before it. */
TV_STAGE slice(tv_pipeline *p, const int *fields, const channel_inputs *in, int channel, tv_wire picture)
{
    const tv_sample ys_allowed = (tv_sample)fields[FORCED_TV_N], blue_back = (tv_sample)fields[BLUE_BACK];
    const tv_sample mute_from = fields[VIDEO_MUTE] ? INT16_MIN : MUTE_FROM; /* the bus can force either mode */
    const tv_sample akb_from = fields[SERVICE] ? INT16_MIN : AKB_FROM;
    const tv_sample white_slice = fields[WPS] ? 2700 : 2500;       /* the white peak slice: 6.0 or 5.8 V */
    const tv_sample osd_high = fields[OSD_CONTRAST] ? 2400 : 1900; /* 5.7 or 5.2 V */
    const tv_sample backdrop = channel == BLUE ? BLUE_BACK_LEVEL : PICTURE_FLOOR;
    const tv_wire ys = tv_delayed(in->ys, YS_TO_SLICE), mute = tv_delayed(in->mute, MUTE_TO_SLICE);
    const tv_wire osd_ys = tv_delayed(in->osd_ys, OSD_TO_SLICE), lit = tv_delayed(in->osd[channel], OSD_TO_SLICE);
    tv_sample *sliced = tv_new_wire(p);
    for (int i = 0; i < p->count; i++) {
        tv_sample level = tv_limit(picture[i], PICTURE_FLOOR, white_slice);
        level = tv_pick(ys[i] & ys_allowed, tv_limit(picture[i], ANALOG_FLOOR, ANALOG_CEILING), level);
        level = tv_pick(blue_back, backdrop, level);
        level = tv_pick(mute[i] >= mute_from, PICTURE_FLOOR, level);
        level = tv_pick(osd_ys[i], tv_pick(lit[i], osd_high, PICTURE_FLOOR), level);
        sliced[i + 1] = tv_pick(mute[i] >= akb_from, 0, level);
    }
    return sliced;
}

/* `color` is the channel's colour difference, and a `drive` of 16384 is unity: tv_scale of twice the signal. */
TV_SIMD static void channel_run(tv_pedestal_clamp *clamp, tv_pipeline *p, const ta8845_span *span,
                                const channel_inputs *in, int channel, tv_wire color, int32_t drive)
{
    const tv_wire clamped = clamp_run(clamp, p, span, &span->inputs[TV_TA8845_ANALOG_R_IN + channel]);
    TV_WIRE(p, limited, tv_limit(clamped[i], ANALOG_IN_LOW, ANALOG_IN_HIGH));
    const tv_wire contrasted = select_source(p, span->fields, in, smoother_run(p, limited), color);
    TV_WIRE(p, driven, tv_scale(2 * contrasted[i], drive));
    const tv_wire sliced = slice(p, span->fields, in, channel, driven);

    const int32_t cut_off = CUT_OFF_MV + CUT_OFF_STEP_MV * (span->fields[R_CUTOFF + channel] - 128);
    const tv_wire flyback = tv_delayed(in->flyback, BLANKING_LATENCY);
    const tv_wire v_blank = tv_delayed(in->v_blank, BLANKING_LATENCY);
    tv_sample *pin = output_pin(span, TV_TA8845_R_OUT + channel);
    for (int i = 0; i < p->count; i++)
        pin[i] = tv_pick(flyback[i] | v_blank[i], BLANKING_MV, sliced[i] + cut_off);
}

#endif
