/* State of the TB1328's own blocks. Not part of the interface. Delay lines are kept oldest first. */
#ifndef TVSIM_DETAIL_TB1328_STATE_H
#define TVSIM_DETAIL_TB1328_STATE_H

#include "tvsim/detail/bus_state.h"
#include "tvsim/detail/low_pass_state.h"
#include "tvsim/detail/slicer_state.h"
#include "tvsim/detail/sync_state.h"

/* Compared as bytes to find it at rest, so it has no padding. */
struct tv_tb1328_video_path {
    tv_low_pass filters;
    int32_t offset, bypass, gca_on, gca_gain;
    int32_t looked_up, tuned; /* the filter's setting, as far as the tuning ROM and as far as the filters */
    struct tv_tb1328_channel {
        tv_sample gain, selected, limited[9], filtered[4], scaled[2];
    } channels[3];
    tv_sample soft, controlled[2];
};

struct tv_tb1328_video {
    struct tv_tb1328_video_path path;
    tv_low_pass_tuning tuning;
    tv_sync_clamp clamp;
};

struct tv_tb1328_monitor {
    struct tv_tb1328_monitor_path {
        tv_sample offset, y, clamped, c[2], mixed[14];
    } path;
    tv_sync_clamp clamp;
};

struct tv_tb1328_sync_inputs {
    tv_slicer slicers[2];
    tv_integrator sig_lpf;
    struct tv_tb1328_polarity {
        tv_sample pin[2]; /* the synchronizer */
        bool level, negative;
        int32_t held;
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
    bool waiting;
    struct tv_tb1328_pulse_guard {
        int32_t left;
        bool level;
    } hd, vd;
};

struct tv_tb1328_no_signal {
    int32_t filter, ticks, pulses, against;
    int32_t resistor; /* SIG_DET_IMPE as the latest tick saw it */
    bool low, detected;
};

#endif
