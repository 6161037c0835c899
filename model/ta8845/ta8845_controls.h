/* The TA8845's control DACs: the three with a pin of their own, the one-bit DACs, and the test output. */
#ifndef TVSIM_TA8845_CONTROLS_H
#define TVSIM_TA8845_CONTROLS_H

#include "model/ta8845/ta8845_video.h"

enum { UNI_COLOR_PRESET = 4 * 0x7f, RGB_CONTRAST_PRESET = 4 * 0x40, BRIGHTNESS_PRESET = 0 }; /* at the pins */

/* A circuit on a DAC's pin moves it as far from the DAC's voltage as NAME_force is from the preset's, so that the
 * control goes on working under ABL and ACL. */
static inline int32_t pulled(const ta8845_span *span, int force, int32_t dac, int32_t preset)
{
    return tv_saturate(dac + forced_or(span, force, preset) - preset, tv_ta8845_chip.inputs[force].bits);
}

static inline void controls_line(video_state *state, const ta8845_span *span)
{
    const int *fields = span->fields;
    state->controls.uni_gain = 55 * contrast_law(state->controls.uni_color);
    state->controls.uni_color = pulled(span, TV_TA8845_UNI_COLOR_FORCE, 4 * fields[UNI_COLOR], UNI_COLOR_PRESET);
    state->controls.rgb_contrast =
        pulled(span, TV_TA8845_RGB_CONTRAST_FORCE, 4 * fields[RGB_CONTRAST], RGB_CONTRAST_PRESET);
    state->controls.brightness =
        pulled(span, TV_TA8845_BRIGHTNESS_FORCE, (fields[BRIGHTNESS] - 128) * 75 >> 3, BRIGHTNESS_PRESET); /* GBR */
}

/* Every DAC spans the same 256 codes on the test pin. */
static inline int32_t test_level(const int *fields)
{
    static const struct {
        int field, step;
    } dacs[] = {{H_PHASE, 8},   {B_DRIVE, 2},   {G_DRIVE, 2}, {SUB_CONTRAST, 8},
                {SHARPNESS, 2}, {SUB_COLOR, 8}, {HUE, 1},     {COLOR, 2}};
    return fields[dacs[fields[TEST_SEL]].field] * dacs[fields[TEST_SEL]].step - 128;
}

static inline void draw_bus_levels(const ta8845_span *span)
{
    static const int one_bit_dacs[] = {DAC1, DAC2, DAC3, DAC4};
    for (int i = 0; i < 4; i++)
        tv_lane_fill(&span->outputs[TV_TA8845_DAC1_OUT + i], span->from, span->to, !span->fields[one_bit_dacs[i]]);
    tv_lane_fill(&span->outputs[TV_TA8845_TEST_OUT], span->from, span->to, (tv_sample)test_level(span->fields));
}

/* The pins that show a register of the line rate. */
static inline void draw_line_levels(const video_state *state, tv_lane *outputs, int from, int to)
{
    tv_lane_fill(&outputs[TV_TA8845_BRIGHTNESS], from, to, (tv_sample)state->controls.brightness);
    tv_lane_fill(&outputs[TV_TA8845_UNI_COLOR], from, to, (tv_sample)state->controls.uni_color);
    tv_lane_fill(&outputs[TV_TA8845_RGB_CONTRAST], from, to, (tv_sample)state->controls.rgb_contrast);
    tv_lane_fill(&outputs[TV_TA8845_BLACK_PEAK_DETECTION], from, to, (tv_sample)(state->luma.charge >> 4));
}

#endif
