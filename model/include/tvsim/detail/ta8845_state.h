/* State of the TA8845's blocks. Not part of the interface. */
#ifndef TVSIM_DETAIL_TA8845_STATE_H
#define TVSIM_DETAIL_TA8845_STATE_H

#include "tvsim/detail/bus_state.h"
#include "tvsim/detail/chroma_state.h"
#include "tvsim/detail/clamp_state.h"
#include "tvsim/detail/pipeline_state.h"
#include "tvsim/detail/slicer_state.h"
#include "tvsim/detail/sync_state.h"

struct tv_ta8845_loops {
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

struct tv_ta8845_deflection {
    struct tv_ta8845_separator {
        tv_wire_past trap;
        tv_slicer slicer;
        tv_integrator integrator;
    } separator;
    tv_synchronizer flyback_pin, x_ray_pin;
    struct tv_ta8845_loops loops;
};

enum { TV_TA8845_WIRES = 83 }; /* that the video blocks make between them */

/* The numbers are gains and levels that change once a line. */
struct tv_ta8845_video {
    tv_wire_past pasts[TV_TA8845_WIRES];
    tv_pedestal_clamp y_clamp, iq_clamps[2];
    struct tv_ta8845_controls {
        int32_t brightness, uni_color, rgb_contrast, uni_gain, analog_gain;
    } controls;
    struct tv_ta8845_black {
        int32_t knee, abl, charge;
        bool dark; /* somewhere in this line */
    } black;
    struct tv_ta8845_gamma {
        int32_t vm_gain, apl_sum, apl_mv, dc_shift;
    } gamma;
    struct tv_ta8845_aperture {
        int32_t tuning, boost, srt_gain, gain;
    } aperture;
    struct tv_ta8845_chroma {
        tv_chroma_decoder decoder;
        int32_t color, sub_color, saturation, gain;
    } chroma;
    struct tv_ta8845_matrix {
        struct tv_ta8845_weights {
            int32_t i, q;
        } red, green;
    } matrix;
    struct tv_ta8845_rgb {
        tv_pedestal_clamp clamps[3];
        int32_t picture_gain, analog_black;
        struct tv_ta8845_drive {
            int32_t drive, gain;
        } green, blue;
    } rgb;
};

#endif
