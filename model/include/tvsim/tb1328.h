/* TB1328: A/V switch, pre-filter, sync separator and format detector. Clock 32 fsc = 114.545 MHz.
 *
 *   sy1_in, sy2_in, cvbs3_in  luma or composite   cvbs_y_g_out, cb_b_out, cr_r_out  filtered and amplified
 *   sc1_in, sc2_in            chroma              monitor_out                       Y or Y + C, at +6 dB
 *   y1_g1_in .. cr3_r3_in     component or RGB    al1_out .. ar2_out                two stereo pairs
 *   al1_in .. ar8_in          audio               hd_out, vd_out                    separated, passed on, or dummy
 *   sync1_in, sync2_in        luma with sync      sync_filter                       the no-input detector's capacitor
 *   hd_in, vd_in              either polarity     scl, sda                          I2C target at 0x6f
 *   dc1 .. dc10               D-pin and S-pin lines
 *
 * The biased video inputs carry the pin's own voltage, about 2.9 V; the coupling capacitor is the caller's.
 * Not modelled: the crystal, pad levels, crosstalk, the slice level's dependence on sync duty, and the factory tests.
 * docs/tb1328.md has the rest. */
#ifndef TVSIM_TB1328_H
#define TVSIM_TB1328_H

#include "tvsim/chip.h"
#include "tvsim/detail/tb1328_state.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    TV_TB1328_SCL,
    TV_TB1328_SDA,
    TV_TB1328_SY1_IN,
    TV_TB1328_SY2_IN,
    TV_TB1328_CVBS3_IN,
    TV_TB1328_Y1_G1_IN,
    TV_TB1328_Y2_G2_IN,
    TV_TB1328_Y3_G3_IN,
    TV_TB1328_SC1_IN,
    TV_TB1328_SC2_IN,
    TV_TB1328_CB1_B1_IN,
    TV_TB1328_CB2_B2_IN,
    TV_TB1328_CB3_B3_IN,
    TV_TB1328_CR1_R1_IN,
    TV_TB1328_CR2_R2_IN,
    TV_TB1328_CR3_R3_IN,
    TV_TB1328_AL1_IN,
    TV_TB1328_AL2_IN,
    TV_TB1328_AL3_IN,
    TV_TB1328_AL4_IN,
    TV_TB1328_AL5_IN,
    TV_TB1328_AL6_IN,
    TV_TB1328_AL7_IN,
    TV_TB1328_AL8_IN,
    TV_TB1328_AR1_IN,
    TV_TB1328_AR2_IN,
    TV_TB1328_AR3_IN,
    TV_TB1328_AR4_IN,
    TV_TB1328_AR5_IN,
    TV_TB1328_AR6_IN,
    TV_TB1328_AR7_IN,
    TV_TB1328_AR8_IN,
    TV_TB1328_SYNC1_IN,
    TV_TB1328_SYNC2_IN,
    TV_TB1328_HD_IN,
    TV_TB1328_VD_IN,
    TV_TB1328_SYNC_FILTER_FORCE,
    TV_TB1328_SYNC_FILTER_FORCED,
    TV_TB1328_SYNC_FILTER_CAPACITOR,
    TV_TB1328_DC1,
    TV_TB1328_DC2,
    TV_TB1328_DC3,
    TV_TB1328_DC4,
    TV_TB1328_DC5,
    TV_TB1328_DC6,
    TV_TB1328_DC7,
    TV_TB1328_DC8,
    TV_TB1328_DC9,
    TV_TB1328_DC10,
    TV_TB1328_INPUTS
};

enum {
    TV_TB1328_SDA_PULL,
    TV_TB1328_CVBS_Y_G_OUT,
    TV_TB1328_CB_B_OUT,
    TV_TB1328_CR_R_OUT,
    TV_TB1328_MONITOR_OUT,
    TV_TB1328_AL1_OUT,
    TV_TB1328_AR1_OUT,
    TV_TB1328_AL2_OUT,
    TV_TB1328_AR2_OUT,
    TV_TB1328_HD_OUT,
    TV_TB1328_VD_OUT,
    TV_TB1328_SYNC_FILTER,
    TV_TB1328_OUTPUTS
};

/* The members are private. */
typedef struct {
    tv_bus_port bus;
    bool power_on;
    int32_t time; /* clocks; once round in 1024 cycles of fsc */
    uint8_t dc[10], s[6];
    struct tv_tb1328_sync_inputs sync_inputs;
    struct tv_tb1328_detector detector;
    struct tv_tb1328_sync_output sync_output;
    struct tv_tb1328_no_signal no_signal;
    struct tv_tb1328_video video;
    struct tv_tb1328_monitor monitor;
} tv_tb1328;

extern const tv_chip tv_tb1328_chip;

void tv_tb1328_reset(tv_tb1328 *chip);
/* Runs 1 to TV_BLOCK_CLOCKS clocks. The lanes are in the order of the two lists above. */
void tv_tb1328_run(tv_tb1328 *chip, int clocks, const tv_lane *inputs, tv_lane *outputs);

#ifdef __cplusplus
}
#endif

#endif
