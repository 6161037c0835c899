/* State of the TB1328's own blocks. Not part of the interface. */
#ifndef TVSIM_DETAIL_TB1328_STATE_H
#define TVSIM_DETAIL_TB1328_STATE_H

#include "tvsim/detail/bus_state.h"
#include "tvsim/detail/low_pass_state.h"
#include "tvsim/detail/pipeline_state.h"
#include "tvsim/detail/slicer_state.h"
#include "tvsim/detail/sync_state.h"

enum { TV_TB1328_VIDEO_WIRES = 17, TV_TB1328_MONITOR_WIRES = 5 };

struct tv_tb1328_filter_setting {
    int32_t fc_half, f0_sw, bandwidth;
};

/* Compared as bytes, so it has no padding. */
struct tv_tb1328_video {
    struct tv_tb1328_video_controls {
        int32_t offset, bypass, gca_on, gca_gain, gains[TV_LOW_PASS_CHANNELS];
        struct tv_tb1328_filter_setting looked_up, tuned; /* as far as the core's ROM, and as far as the filters */
    } controls;
    tv_low_pass_tuning tunings[TV_LOW_PASS_CHANNELS];
    tv_low_pass filters[TV_LOW_PASS_CHANNELS];
    tv_wire_past pasts[TV_TB1328_VIDEO_WIRES];
    tv_sync_clamp clamp;
};

struct tv_tb1328_monitor {
    tv_wire_past pasts[TV_TB1328_MONITOR_WIRES];
    tv_sync_clamp clamp;
};

struct tv_tb1328_sync_inputs {
    tv_slicer slicers[2];
    tv_integrator sig_lpf;
    tv_synchronizer hd_pin, vd_pin;
    struct tv_tb1328_polarity {
        bool level, negative;
        int32_t held; /* clocks at this level */
    } hd, vd;
};

struct tv_tb1328_separator {
    int32_t period, since_line, vd_left;
    tv_integrator broad;
    bool csync, was_broad;
};

struct tv_tb1328_detector {
    struct tv_tb1328_period_meter {
        int32_t since, last, agreeing, period;
        bool csync;
    } meter;
    struct tv_tb1328_separator separator;
    struct tv_tb1328_h_counter {
        int32_t elapsed, lines, passed_over, count, band, format;
        bool spoiled, known;
    } h;
    struct tv_tb1328_v_counter {
        int32_t units, width, count, band, format;
        bool wide, narrow, known, renewed;
    } v;
    bool csync, hd, vd;
    bool named; /* `format` is the pair of rates that the counters know */
    int32_t format;
};

struct tv_tb1328_sync_output {
    struct tv_tb1328_separator separator;
    struct tv_tb1328_dummy {
        int32_t clocks, half_lines;
        bool hd, vd;
    } dummy;
    int32_t format; /* the active mode */
    bool waiting;   /* the VD of 1250i, for an H sync */
    struct tv_tb1328_pulse_guard {
        int32_t left;
        bool level;
    } hd, vd;
};

struct tv_tb1328_no_signal {
    int32_t filter, ticks, pulses;
    int32_t against;  /* windows in a row that contradict `detected` */
    int32_t resistor; /* SIG_DET_IMPE as the latest tick saw it */
    bool low, detected;
};

#endif
