/* Half tone, the monitor output, and the three output channels with everything that can replace the TV picture. */
#include "model/ta8845/ta8845_video.h"

/* The bits of the stage SWITCHES. */
enum { V_BLANK = GATE_V_BLANK, H_BLANK = 8, YS = 16, YM = 32, OSD = 64, OSD_RED = 128, MUTE = 1024, AKB = 2048 };

/* How long ago a switch was at its pin, when it steers a stage that is so many clocks from the output. */
enum {
    YM_TO_HALF_TONE = INSET_LATENCY - 5,
    YS_TO_SELECTION = INSET_LATENCY - 4,
    YS_TO_CONTRAST = INSET_LATENCY - 3,
    YS_TO_SLICE = INSET_LATENCY - 1,
    OSD_TO_SLICE = OSD_LATENCY - 1,
    MUTE_TO_SLICE = MUTE_LATENCY - 1,
};

/* Millivolts; from the cut-off level, but for the first three. */
enum {
    SUPPLY = 12000,
    BLANKING = 800,
    CUT_OFF = 3300,
    TV_FLOOR = -700, /* VBPS; also mute and the OSD's low level */
    ANALOG_FLOOR = -900,
    ANALOG_CEILING = 3700,
    BLUE_BACK_LEVEL = 1100,
    UNITY_DRIVE = 16384,
};

TV_SIMD static void gather_switches(piece *p)
{
    static const struct {
        int input;
        tv_sample least, bit;
    } pins[] = {{TV_TA8845_H_BLK_IN, 1, H_BLANK},         {TV_TA8845_ANALOG_RGB_YS, 1, YS},
                {TV_TA8845_ANALOG_RGB_YM, 1, YM},         {TV_TA8845_OSD_YS_IN, 1, OSD},
                {TV_TA8845_OSD_R_IN, 1, OSD_RED},         {TV_TA8845_OSD_G_IN, 1, OSD_RED << GREEN},
                {TV_TA8845_OSD_B_IN, 1, OSD_RED << BLUE}, {TV_TA8845_VIDEO_MUTE, 30, MUTE},
                {TV_TA8845_VIDEO_MUTE, 90, AKB}};
    const tv_sample *gates = p->gates;
    tv_sample *switches = stage(p, SWITCHES);
    for (int i = 0; i < p->clocks; i++)
        switches[i] = gates[i] & V_BLANK;
    for (size_t pin = 0; pin < sizeof pins / sizeof *pins; pin++) {
        const tv_lane *lane = &p->span.inputs[pins[pin].input];
        const tv_sample least = pins[pin].least, bit = pins[pin].bit, *level = lane->at + p->span.from;
        if (lane->still && lane->at[0] < least) continue;
        for (int i = 0; i < p->clocks; i++)
            switches[i] |= tv_pick(level[i] >= least, bit, 0);
    }
}

TV_SIMD static void half_tone(piece *p, const tv_sample *in, tv_sample *restrict toned)
{
    const tv_sample *switches = stage(p, SWITCHES);
    for (int i = 0; i < p->clocks; i++)
        toned[i] = tv_pick(switches[i - YM_TO_HALF_TONE] & YM, in[i] >> 1, in[i]);
}

TV_SIMD static void monitor(piece *p)
{
    static const int channels[] = {GREEN, BLUE, RED};
    const int choice = p->span.fields[MONITOR_SEL];
    const tv_sample *shown = choice == 3 ? stage(p, Y_TONED) : channel_stage(p, channels[choice], TONED);
    const int32_t rest = choice == 3 ? 3800 + p->state->controls.brightness : 3900;
    tv_sample *pin = pin_out(p, TV_TA8845_MONITOR_OUT);
    for (int i = 0; i < p->clocks; i++)
        pin[i] = tv_limit(shown[i - 1] + rest, 0, SUPPLY);
}

TV_SIMD static void limit_analog(piece *p, int channel)
{
    const tv_sample *clamped = channel_stage(p, channel, ANALOG_CLAMPED);
    tv_sample *limited = channel_stage(p, channel, ANALOG_LIMITED);
    for (int i = 0; i < p->clocks; i++)
        limited[i] = tv_limit(clamped[i - 1], -1000, 3000); /* DR */
}

static tv_sample analog_switch(const piece *p)
{
    return p->span.fields[FORCED_TV_N] ? YS : 0;
}

TV_SIMD static void amplify(piece *p, int channel, const tv_sample *analog)
{
    const video_state *state = p->state;
    const int32_t tv_black = state->controls.brightness, analog_black = state->rgb.analog_brightness;
    const tv_sample sub_contrast = tv_gain(state->rgb.tv_gain), analog_gain = tv_gain(state->rgb.analog_gain);
    const tv_sample drive = tv_gain(channel == RED ? UNITY_DRIVE : state->rgb.cooled_drive[channel - GREEN]);
    const tv_sample *switches = stage(p, SWITCHES), *y = stage(p, Y_TONED), *color = channel_stage(p, channel, TONED);
    const tv_sample ys = analog_switch(p);
    tv_sample *selected = channel_stage(p, channel, SELECTED), *contrasted = channel_stage(p, channel, CONTRASTED),
              *driven = channel_stage(p, channel, DRIVEN);
    for (int i = 0; i < p->clocks; i++)
        selected[i] =
            tv_pick(switches[i - YS_TO_SELECTION] & ys, analog[i - 1], tv_limit(y[i - 1] + color[i - 1], -6000, 6000));
    for (int i = 0; i < p->clocks; i++) {
        const bool inset = switches[i - YS_TO_CONTRAST] & ys;
        contrasted[i] = (tv_sample)(tv_scale(4 * selected[i - 1], tv_pick(inset, analog_gain, sub_contrast)) +
                                    tv_pick(inset, analog_black, tv_black));
    }
    for (int i = 0; i < p->clocks; i++)
        driven[i] = tv_scale(2 * contrasted[i - 1], drive);
}

/* Each line overrides those before it. */
TV_SIMD static void slice(piece *p, int channel)
{
    const int *fields = p->span.fields;
    const tv_sample ys = analog_switch(p), osd_color = (tv_sample)(OSD_RED << channel);
    const tv_sample by_bus = (tv_sample)(fields[VIDEO_MUTE] * MUTE | fields[SERVICE] * AKB);
    const int32_t tv_ceiling = fields[WPS] ? 2700 : 2500, osd_high = fields[OSD_CONTRAST] ? 2400 : 1900;
    const int32_t backdrop = channel == BLUE ? BLUE_BACK_LEVEL : TV_FLOOR;
    const int32_t floor = fields[BLUE_BACK] ? backdrop : INT16_MIN, ceiling = fields[BLUE_BACK] ? backdrop : INT16_MAX;
    const tv_sample *switches = stage(p, SWITCHES), *driven = channel_stage(p, channel, DRIVEN);
    tv_sample *sliced = channel_stage(p, channel, SLICED);
    for (int i = 0; i < p->clocks; i++) {
        const tv_sample inset = switches[i - YS_TO_SLICE] & ys, osd = switches[i - OSD_TO_SLICE];
        const tv_sample mute = (tv_sample)(switches[i - MUTE_TO_SLICE] | by_bus);
        tv_sample level =
            tv_limit(driven[i - 1], tv_pick(inset, ANALOG_FLOOR, TV_FLOOR), tv_pick(inset, ANALOG_CEILING, tv_ceiling));
        level = tv_limit(level, floor, ceiling);
        level = tv_pick(mute & MUTE, TV_FLOOR, level);
        level = tv_pick(osd & OSD, tv_pick(osd & osd_color, osd_high, TV_FLOOR), level);
        sliced[i] = tv_pick(mute & AKB, 0, level);
    }
}

TV_SIMD static void drive_pin(piece *p, int channel)
{
    const int32_t cut_off = CUT_OFF + 4 * (p->span.fields[R_CUTOFF + channel] - 128);
    const tv_sample *switches = stage(p, SWITCHES), *sliced = channel_stage(p, channel, SLICED);
    tv_sample *pin = pin_out(p, TV_TA8845_R_OUT + channel);
    for (int i = 0; i < p->clocks; i++)
        pin[i] = tv_pick(switches[i - BLANKING_LATENCY] & (H_BLANK | V_BLANK), BLANKING, sliced[i - 1] + cut_off);
}

void tv_ta8845_rgb_run(piece *p)
{
    gather_switches(p);
    half_tone(p, stage(p, Y_BRIGHTENED) - 1, stage(p, Y_TONED));
    for (int channel = RED; channel <= BLUE; channel++) {
        half_tone(p, channel == RED ? stage(p, RED_DETAILED) - 1 : channel_stage(p, channel, DIFFERENCE) - 4,
                  channel_stage(p, channel, TONED));
        tv_ta8845_clamp(p, &p->state->rgb_clamps[channel], &p->span.inputs[TV_TA8845_ANALOG_R_IN + channel],
                        channel_stage(p, channel, ANALOG_CLAMPED));
        limit_analog(p, channel);
        amplify(p, channel,
                tv_ta8845_smooth(p, channel_stage(p, channel, ANALOG_LIMITED),
                                 CHANNELS + channel * CHANNEL_STAGES + ANALOG_SMOOTHER));
        slice(p, channel);
        drive_pin(p, channel);
    }
    monitor(p);
}

/* The laws in decibels are parabolas: sub contrast +-3.9 dB about 8192, and drive +-3 dB about 16384. */
void tv_ta8845_rgb_line(video_state *state, const int *fields)
{
    static const int32_t cooling[] = {29205, 26029}; /* -1 and -2 dB */
    const int32_t sub_contrast = fields[SUB_CONTRAST] - 16, drives[] = {fields[G_DRIVE] - 64, fields[B_DRIVE] - 64};
    state->rgb.tv_gain = 8192 + sub_contrast * (248 + 4 * sub_contrast);
    state->rgb.analog_gain = 35 * contrast_law(state->controls.rgb_contrast); /* GTX */
    state->rgb.analog_brightness = 13 * (fields[RGB_BRIGHTNESS] - 64);
    for (int i = 0; i < 2; i++) {
        state->rgb.cooled_drive[i] =
            fields[COLOR_TEMP] ? tv_scale(state->rgb.drive[i], cooling[i]) : state->rgb.drive[i];
        state->rgb.drive[i] = UNITY_DRIVE + (drives[i] * (366 + drives[i]) >> 2);
    }
}
