/* The TA8845's control DACs: the three with a pin of their own, the one-bit DACs, and the test output. */
#ifndef TVSIM_TA8845_CONTROLS_H
#define TVSIM_TA8845_CONTROLS_H

#include "model/ta8845/ta8845_pkg.h"

enum { UNI_COLOR_PRESET = 4 * 0x7f, RGB_CONTRAST_PRESET = 4 * 0x40, BRIGHTNESS_PRESET = 0 }; /* at the pins */
enum { UNI_GAIN_STEP = 55 /* to just under unity */, ANALOG_GAIN_STEP = 35 /* to 5.1 V/V (GTX) */ };

/* A circuit on a DAC's pin moves it as far from the DAC's voltage as NAME_force is from the preset's, so that the
 * control goes on working under ABL and ACL. The input NAME_forced follows NAME_force. */
static inline int32_t pulled(const ta8845_span *span, int force, int32_t dac, int32_t preset)
{
    const int32_t pull = slow_pin(span, force + 1) ? slow_pin(span, force) - preset : 0;
    return tv_saturate(dac + pull, tv_ta8845_chip.inputs[force].bits);
}

/* The law of uni-colour and RGB contrast, (code + 22) / 149, from the pin's four codes a step: 0 to 595. */
static inline int32_t contrast_law(int32_t pin)
{
    return tv_clamp(pin + 4 * 22, 0, 4 * 149 - 1);
}

static inline void controls_run(struct tv_ta8845_controls *self, const ta8845_span *span)
{
    const int *fields = span->fields;
    const struct tv_ta8845_controls before = *self;
    if (span->line_ends) {
        const int32_t brightness = (fields[BRIGHTNESS] - 128) * 75 >> 3; /* 9.4 mV a code (GBR) */
        self->brightness = pulled(span, TV_TA8845_BRIGHTNESS_FORCE, brightness, BRIGHTNESS_PRESET);
        self->uni_color = pulled(span, TV_TA8845_UNI_COLOR_FORCE, 4 * fields[UNI_COLOR], UNI_COLOR_PRESET);
        self->rgb_contrast = pulled(span, TV_TA8845_RGB_CONTRAST_FORCE, 4 * fields[RGB_CONTRAST], RGB_CONTRAST_PRESET);
        self->uni_gain = UNI_GAIN_STEP * contrast_law(before.uni_color);
        self->analog_gain = ANALOG_GAIN_STEP * contrast_law(before.rgb_contrast);
    }
    drive_slow_pin(span, TV_TA8845_BRIGHTNESS, before.brightness, self->brightness);
    drive_slow_pin(span, TV_TA8845_UNI_COLOR, before.uni_color, self->uni_color);
    drive_slow_pin(span, TV_TA8845_RGB_CONTRAST, before.rgb_contrast, self->rgb_contrast);
}

/* The pins that follow the registers at once. Every DAC spans the same 256 codes on the test pin. */
static inline void drive_register_pins(const ta8845_span *span)
{
    const int *fields = span->fields;
    const int one_bit_dacs[] = {fields[DAC1], fields[DAC2], fields[DAC3], fields[DAC4]};
    const int test_dacs[] = {
        8 * fields[H_PHASE],   2 * fields[B_DRIVE],   2 * fields[G_DRIVE], 8 * fields[SUB_CONTRAST],
        2 * fields[SHARPNESS], 8 * fields[SUB_COLOR], fields[HUE],         2 * fields[COLOR]};
    for (int i = 0; i < 4; i++)
        tv_lane_fill(&span->outputs[TV_TA8845_DAC1_OUT + i], span->from, span->to, !one_bit_dacs[i]);
    const tv_sample test = (tv_sample)(test_dacs[fields[TEST_SEL]] - 128);
    tv_lane_fill(&span->outputs[TV_TA8845_TEST_OUT], span->from, span->to, test);
}

#endif
