/* TA1318: sync processor and H/V frequency counter. Clock 8 fsc = 28.636 MHz.
 *
 *   sync1_in, sync2_in  luma with sync      hd1_out, vd1_out    any input pair, or the synchronized HD and VD
 *   hd1_in .. vd3_in    either polarity     hd2_out, vd2_out    likewise
 *   scl, sda            I2C target          cp_out              clamp pulse
 *   address_sw          0x6c, 0x6d or 0x6e  dac1, dac2, dac3    DC levels, or the counter's inputs in TEST
 *   afc_filter_force    holds the loop      afc_filter          the loop's voltage and pump current
 *
 * Not modelled: the resonator, pad levels and thresholds, the slice level's dependence on sync duty, and the factory
 * pulse on dac3. docs/ta1318.md has the rest. */
#ifndef TVSIM_TA1318_H
#define TVSIM_TA1318_H

#include "tvsim/chip.h"
#include "tvsim/detail/bus_state.h"
#include "tvsim/detail/slicer_state.h"
#include "tvsim/detail/sync_state.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    TV_TA1318_SCL,
    TV_TA1318_SDA,
    TV_TA1318_ADDRESS_SW,
    TV_TA1318_SYNC1_IN,
    TV_TA1318_SYNC2_IN,
    TV_TA1318_HD1_IN,
    TV_TA1318_VD1_IN,
    TV_TA1318_HD2_IN,
    TV_TA1318_VD2_IN,
    TV_TA1318_HD3_IN,
    TV_TA1318_VD3_IN,
    TV_TA1318_AFC_FILTER_FORCE,
    TV_TA1318_AFC_FILTER_FORCED,
    TV_TA1318_INPUTS
};

enum {
    TV_TA1318_SDA_PULL,
    TV_TA1318_HD1_OUT,
    TV_TA1318_VD1_OUT,
    TV_TA1318_HD2_OUT,
    TV_TA1318_VD2_OUT,
    TV_TA1318_CP_OUT,
    TV_TA1318_DAC1,
    TV_TA1318_DAC2,
    TV_TA1318_DAC3,
    TV_TA1318_AFC_FILTER,
    TV_TA1318_AFC_FILTER_CURRENT,
    TV_TA1318_OUTPUTS
};

/* The members are private. */
typedef struct {
    tv_bus_port bus;
    bool power_on;
    tv_synchronizer hd_pins[3], vd_pins[3];
    tv_slicer slicers[2];
    tv_pulse_polarity polarity;
    struct tv_ta1318_sync {
        bool loop_sync, counted_sync, vsync3; /* the registers behind the input switches */
        struct tv_ta1318_horizontal {
            tv_phase_detector detector;
            tv_loop_filter filter;
            tv_line_oscillator oscillator;
            tv_activity_detector activity;
            int32_t hd_phase, hd_start; /* on their way to the setting */
            tv_line_pulse hd;
            tv_clamp_pulse clamp;
            int32_t clamp_width;
        } horizontal;
        struct tv_ta1318_vertical {
            tv_integrator separator;
            tv_v_countdown countdown;
        } vertical;
        struct tv_ta1318_counters {
            uint32_t sector; /* of the line, as last seen */
            int32_t parts;   /* of the oscillator's half cycle */
            tv_integrator separator;
            tv_frequency_counter counter;
        } counters;
    } sync;
} tv_ta1318;

extern const tv_chip tv_ta1318_chip;

void tv_ta1318_reset(tv_ta1318 *chip);
/* Runs 1 to TV_BLOCK_CLOCKS clocks. The lanes are in the order of the two lists above. */
void tv_ta1318_run(tv_ta1318 *chip, int clocks, const tv_lane *inputs, tv_lane *outputs);

#ifdef __cplusplus
}
#endif

#endif
