/* Half tone, the monitor output, and the three output channels with everything that can replace the TV picture. */
#ifndef TVSIM_TA8845_RGB_H
#define TVSIM_TA8845_RGB_H

#include "model/ta8845/ta8845_channel.h"
#include "model/ta8845/ta8845_drive.h"

enum { YM_TO_HALF_TONE = INSET_LATENCY - (LATENCY - AT_HALF_TONE) };
enum { MONITOR_Y = 3 /* MONITOR_SEL */, MONITOR_Y_MV = 3800, MONITOR_COLOR_MV = 3900, SUPPLY_MV = 12000 };
enum { RGB_BRIGHTNESS_STEP_MV = 13 /* (GTXBR) */ };

/* A lane from clock `from`, as a wire on which one can look back. */
static inline tv_wire tv_ta8845_with_past(tv_pipeline *p, const tv_lane *lane, int from)
{
    return tv_registered(p, lane->at + from) + 1;
}
TV_HAS_KERNEL(tv_ta8845_with_past);

static inline tv_wire switch_pin(tv_pipeline *p, const ta8845_span *span, int input)
{
    return TV_FASTEST(tv_ta8845_with_past)(p, &span->inputs[input], span->from);
}

/* The pin Ym halves the TV picture, as behind a menu. */
TV_STAGE half_tone(tv_pipeline *p, tv_wire x, tv_wire ym)
{
    TV_REGISTER(p, tv_pick(ym[i - YM_TO_HALF_TONE], x[i] >> 1, x[i]));
}

TV_SIMD static void drive_monitor(const ta8845_span *span, tv_wire y, const tv_wire colors[3], int32_t brightness)
{
    const tv_wire choices[] = {colors[GREEN], colors[BLUE], colors[RED], y}, shown = choices[span->fields[MONITOR_SEL]];
    const int32_t rest = span->fields[MONITOR_SEL] == MONITOR_Y ? MONITOR_Y_MV + brightness : MONITOR_COLOR_MV;
    tv_sample *pin = output_pin(span, TV_TA8845_MONITOR_OUT);
    for (int i = 0; i < span->to - span->from; i++)
        pin[i] = tv_limit(shown[i] + rest, 0, SUPPLY_MV);
}

static inline void rgb_end_line(struct tv_ta8845_rgb *self, const int *fields)
{
    const int32_t sub_contrast = fields[SUB_CONTRAST] - 16;
    self->picture_gain = 8192 + sub_contrast * (248 + 4 * sub_contrast); /* a parabola through +-3.9 dB about unity */
    self->analog_black = RGB_BRIGHTNESS_STEP_MV * (fields[RGB_BRIGHTNESS] - 64);
    drive_end_line(&self->green, fields[G_DRIVE], fields[COLOR_TEMP], G_COOLING);
    drive_end_line(&self->blue, fields[B_DRIVE], fields[COLOR_TEMP], B_COOLING);
}

/* `y` and the three colour `differences` are the TV picture, in millivolts. */
static inline void rgb_run(struct tv_ta8845_rgb *self, tv_pipeline *p, const ta8845_span *span, tv_wire y,
                           const tv_wire differences[3], const tv_lane *v_blank,
                           const struct tv_ta8845_controls *controls)
{
    const tv_wire ym = switch_pin(p, span, TV_TA8845_ANALOG_RGB_YM);
    channel_inputs in = {.y = half_tone(p, y, ym),
                         .picture_gain = self->picture_gain,
                         .analog_gain = controls->analog_gain,
                         .picture_black = controls->brightness,
                         .analog_black = self->analog_black};
    in.ys = switch_pin(p, span, TV_TA8845_ANALOG_RGB_YS);
    in.osd_ys = switch_pin(p, span, TV_TA8845_OSD_YS_IN);
    in.mute = switch_pin(p, span, TV_TA8845_VIDEO_MUTE);
    in.flyback = switch_pin(p, span, TV_TA8845_H_BLK_IN);
    in.v_blank = TV_FASTEST(tv_ta8845_with_past)(p, v_blank, span->from);
    const int32_t drives[] = {UNITY_DRIVE, self->green.gain, self->blue.gain};
    tv_wire colors[3];
    for (int channel = RED; channel <= BLUE; channel++) {
        in.osd[channel] = switch_pin(p, span, TV_TA8845_OSD_R_IN + channel);
        colors[channel] = half_tone(p, differences[channel], ym);
        channel_run(&self->clamps[channel], p, span, &in, channel, colors[channel], drives[channel]);
    }
    drive_monitor(span, in.y, colors, controls->brightness);
    if (span->line_ends) rgb_end_line(self, span->fields);
}

#endif
