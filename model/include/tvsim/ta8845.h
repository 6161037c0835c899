/* TA8845: NTSC video, chroma, RGB and deflection processor. Clock 8 fsc = 28.636 MHz.
 *
 *   y_in, chroma_in, sync_in  the TV signal          r_out, g_out, b_out   to the picture tube, blanked
 *   i_in, q_in                from i_out and q_out   i_out, q_out, cw_out  demodulated chroma and its carrier
 *   analog_*, osd_*           insertion and switches monitor_out, vm_out   a test point; velocity modulation
 *   h_blk_in, x_ray           flyback; protection    h_out, vp_out         horizontal drive and vertical pulse
 *   scl, sda                  I2C target, write only dac1_out .. test_out  one-bit DACs; a control DAC
 *
 * Not modelled: the resonators, pad levels and thresholds, the factory test modes, and V blanking into pin 62.
 * docs/ta8845.md has the rest. */
#ifndef TVSIM_TA8845_H
#define TVSIM_TA8845_H

#include "tvsim/detail/ta8845_state.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    TV_TA8845_SCL,
    TV_TA8845_SDA,
    TV_TA8845_Y_IN,
    TV_TA8845_CHROMA_IN,
    TV_TA8845_SYNC_IN,
    TV_TA8845_I_IN,
    TV_TA8845_Q_IN,
    TV_TA8845_ANALOG_R_IN,
    TV_TA8845_ANALOG_G_IN,
    TV_TA8845_ANALOG_B_IN,
    TV_TA8845_ANALOG_RGB_YS,
    TV_TA8845_ANALOG_RGB_YM,
    TV_TA8845_OSD_YS_IN,
    TV_TA8845_OSD_R_IN,
    TV_TA8845_OSD_G_IN,
    TV_TA8845_OSD_B_IN,
    TV_TA8845_VIDEO_MUTE,
    TV_TA8845_H_BLK_IN,
    TV_TA8845_X_RAY,
    TV_TA8845_BLACK_LEVEL_EXPANSION_POINT,
    TV_TA8845_FILTER_ADJUSTMENT,
    TV_TA8845_DYNAMIC_ABL,
    TV_TA8845_DC_RESTORATION_LOAD,
    TV_TA8845_V_SEPA_FORCE,
    TV_TA8845_V_SEPA_FORCED,
    TV_TA8845_AFC1_FORCE,
    TV_TA8845_AFC1_FORCED,
    TV_TA8845_AFC2_FORCE,
    TV_TA8845_AFC2_FORCED,
    TV_TA8845_APC_FILTER_FORCE,
    TV_TA8845_APC_FILTER_FORCED,
    TV_TA8845_KILLER_FORCE,
    TV_TA8845_KILLER_FORCED,
    TV_TA8845_BLACK_PEAK_DETECTION_FORCE,
    TV_TA8845_BLACK_PEAK_DETECTION_FORCED,
    TV_TA8845_DC_RESTORATION_FORCE,
    TV_TA8845_DC_RESTORATION_FORCED,
    TV_TA8845_BRIGHTNESS_FORCE,
    TV_TA8845_BRIGHTNESS_FORCED,
    TV_TA8845_UNI_COLOR_FORCE,
    TV_TA8845_UNI_COLOR_FORCED,
    TV_TA8845_RGB_CONTRAST_FORCE,
    TV_TA8845_RGB_CONTRAST_FORCED,
    TV_TA8845_INPUTS
};

enum {
    TV_TA8845_SDA_PULL,
    TV_TA8845_R_OUT,
    TV_TA8845_G_OUT,
    TV_TA8845_B_OUT,
    TV_TA8845_I_OUT,
    TV_TA8845_Q_OUT,
    TV_TA8845_MONITOR_OUT,
    TV_TA8845_VM_OUT,
    TV_TA8845_CW_OUT,
    TV_TA8845_TEST_OUT,
    TV_TA8845_H_OUT,
    TV_TA8845_VP_OUT,
    TV_TA8845_SYNC_OUT,
    TV_TA8845_Y_CLAMP_GATE,
    TV_TA8845_DAC1_OUT,
    TV_TA8845_DAC2_OUT,
    TV_TA8845_DAC3_OUT,
    TV_TA8845_DAC4_OUT,
    TV_TA8845_V_SEPA,
    TV_TA8845_V_SEPA_CURRENT,
    TV_TA8845_AFC1,
    TV_TA8845_AFC1_CURRENT,
    TV_TA8845_AFC2,
    TV_TA8845_AFC2_CURRENT,
    TV_TA8845_APC_FILTER,
    TV_TA8845_KILLER,
    TV_TA8845_BLACK_PEAK_DETECTION,
    TV_TA8845_BLACK_PEAK_DETECTION_CURRENT,
    TV_TA8845_DC_RESTORATION,
    TV_TA8845_BRIGHTNESS,
    TV_TA8845_UNI_COLOR,
    TV_TA8845_RGB_CONTRAST,
    TV_TA8845_OUTPUTS
};

/* The members are private. */
typedef struct {
    tv_bus_port bus;
    struct tv_ta8845_deflection deflection;
    struct tv_ta8845_video video;
} tv_ta8845;

extern const tv_chip tv_ta8845_chip;

void tv_ta8845_reset(tv_ta8845 *chip);
/* Runs 1 to TV_BLOCK_CLOCKS clocks. The lanes are in the order of the two lists above. */
void tv_ta8845_run(tv_ta8845 *chip, int clocks, const tv_lane *inputs, tv_lane *outputs);

#ifdef __cplusplus
}
#endif

#endif
