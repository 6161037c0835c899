/* State of the TA8845's blocks. Not part of the interface. */
#ifndef TVSIM_DETAIL_TA8845_STATE_H
#define TVSIM_DETAIL_TA8845_STATE_H

#include "tvsim/detail/bus_state.h"
#include "tvsim/detail/chroma_state.h"
#include "tvsim/detail/clamp_state.h"
#include "tvsim/detail/slicer_state.h"
#include "tvsim/detail/sync_state.h"

struct tv_ta8845_deflection {
    struct tv_ta8845_separator {
        tv_sample history[5]; /* oldest first */
        tv_slicer slicer;
        tv_integrator integrator;
    } separator;
    tv_synchronizer flyback_pin, x_ray_pin;
    struct tv_ta8845_afc1 {
        tv_phase_detector detector;
        tv_loop_filter filter;
        tv_line_oscillator oscillator;
        tv_activity_detector activity;
        tv_clamp_pulse clamp, porch;
    } afc1;
    struct tv_ta8845_afc2 {
        tv_loop_filter filter;
        int32_t pump;
        int32_t shift, advance; /* of the picture by H_PHASE, and of the drive by the loop */
        bool running, tripped;
    } afc2;
    struct tv_ta8845_vertical {
        tv_v_countdown countdown;
        int32_t position, pulse_start;
        int32_t last_position, expected_last; /* of the field before, and of this one */
        bool compressed;
    } vertical;
};

enum { TV_TA8845_STAGES = 80, TV_TA8845_STAGE_PAST = 48 };

struct tv_ta8845_video {
    tv_sample past[TV_TA8845_STAGES][TV_TA8845_STAGE_PAST]; /* what each pipeline register held lately, oldest first */
    tv_pedestal_clamp y_clamp, iq_clamps[2], rgb_clamps[3];

    /* Gains and levels, which change once a line. */
    struct {
        int32_t brightness, uni_color, rgb_contrast, uni_gain;
    } controls;
    struct {
        int32_t knee, abl, charge, vm_gain, apl_sum, apl, dc_shift;
        bool dark;
    } luma;
    struct {
        int32_t tuning, boost, srt_gain, gain;
    } aperture;
    struct {
        int32_t color, sub_color, saturation, gain;
    } chroma;
    struct {
        int32_t from_i[2], from_q[2];
    } matrix;
    struct {
        int32_t tv_gain, analog_gain, analog_brightness, drive[2], cooled_drive[2];
    } rgb;
};

#endif
