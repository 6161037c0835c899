/* TA1383: NTSC decoder, video matrix, sync processor and H/V frequency counter. Clock 32 fsc = 114.545 MHz.
 *
 *   y1_sync1_in, y2_sync2_in  525I luma with sync      y_out, cb_pb_out, cr_pr_out  the picture
 *   c1_in, c2_in              NTSC chroma              cw_out                       subcarrier; its DC shows colour
 *   d_sync1_y3_g_in           Y or G with sync         hd_out, vd_out               either polarity
 *   cb_pb_b_in, cr_pr_r_in    the other components     sync_out                     separated sync, low in sync
 *   d_sync2_in                sync for the counter     monitor_out                  DC level or an inner signal
 *   hd_in, vd_in              either polarity          afc_filter, apc_filter       the two loops' voltages
 *   scl, sda, address         I2C target, 0x6c to 0x6f
 *
 * Not modelled: the resonator and the crystal, pad levels and thresholds. docs/ta1383.md has the rest. */
#ifndef TVSIM_TA1383_H
#define TVSIM_TA1383_H

#include "tvsim/chip.h"
#include "tvsim/detail/bus_state.h"
#include "tvsim/detail/ta1383_sync_state.h"
#include "tvsim/detail/ta1383_video_state.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    TV_TA1383_SCL,
    TV_TA1383_SDA,
    TV_TA1383_ADDRESS,
    TV_TA1383_Y1_SYNC1_IN,
    TV_TA1383_Y2_SYNC2_IN,
    TV_TA1383_D_SYNC1_Y3_G_IN,
    TV_TA1383_D_SYNC2_IN,
    TV_TA1383_CB_PB_B_IN,
    TV_TA1383_CR_PR_R_IN,
    TV_TA1383_C1_IN,
    TV_TA1383_C2_IN,
    TV_TA1383_HD_IN,
    TV_TA1383_VD_IN,
    TV_TA1383_AFC_FILTER_FORCE,
    TV_TA1383_AFC_FILTER_FORCED,
    TV_TA1383_APC_FILTER_FORCE,
    TV_TA1383_APC_FILTER_FORCED,
    TV_TA1383_INPUTS
};

enum {
    TV_TA1383_SDA_PULL,
    TV_TA1383_Y_OUT,
    TV_TA1383_CB_PB_OUT,
    TV_TA1383_CR_PR_OUT,
    TV_TA1383_CW_OUT,
    TV_TA1383_HD_OUT,
    TV_TA1383_VD_OUT,
    TV_TA1383_SYNC_OUT,
    TV_TA1383_MONITOR_OUT,
    TV_TA1383_AFC_FILTER,
    TV_TA1383_AFC_FILTER_CURRENT,
    TV_TA1383_APC_FILTER,
    TV_TA1383_OUTPUTS
};

/* The members are private. */
typedef struct {
    tv_bus_port bus;
    bool was_addressed, was_read; /* since reset */
    int32_t tick_divider;
    tv_ta1383_sync sync;
    tv_ta1383_chroma chroma;
    tv_ta1383_video video;
} tv_ta1383;

extern const tv_chip tv_ta1383_chip;

void tv_ta1383_reset(tv_ta1383 *chip);
/* Runs 1 to TV_BLOCK_CLOCKS clocks. The lanes are in the order of the two lists above. */
void tv_ta1383_run(tv_ta1383 *chip, int clocks, const tv_lane *inputs, tv_lane *outputs);

#ifdef __cplusplus
}
#endif

#endif
