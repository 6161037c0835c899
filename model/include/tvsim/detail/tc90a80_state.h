/* State of the TC90A80's own blocks. Not part of the interface. */
#ifndef TVSIM_DETAIL_TC90A80_STATE_H
#define TVSIM_DETAIL_TC90A80_STATE_H

#include "tvsim/detail/bus_state.h"
#include "tvsim/detail/pipeline_state.h"

enum { TV_TC90A80_MEMORY_WORDS = 1024, TV_TC90A80_WIRES = 65 /* one for each stage of the video path */ };

typedef struct {
    int32_t level;       /* on the coupling capacitor */
    int32_t lowest, sum; /* of this window's samples so far */
    int32_t patience;    /* windows that may yet be far out without a jump */
} tv_tc90a80_adc;

typedef struct {
    int32_t slot, clocks;      /* where the line is */
    int32_t stretch;           /* clocks that this line's last slot has more */
    int32_t trim_eighths;      /* the integral term, in eighths of a clock */
    int32_t patience;          /* lines that may yet pass without sync; 0 when lost */
    int32_t found_slot, error; /* if `found`: this line's sync came there, so many clocks late */
    int32_t sync_slot;         /* where sync was last found, as of the verdict */
    bool found, steady;        /* steady: the last error was small */
} tv_tc90a80_hd_loop;

typedef struct {
    tv_tc90a80_hd_loop loop;
    tv_synchronizer csync_pin;
    tv_spike_filter sync;
    int32_t csync_past; /* a shift register, the latest in bit 0 */
    int32_t timer;      /* clocks since the loop's verdict */
    int32_t slot;       /* how late the line now leaving the memory came, in 0.2 H */
    bool sync_before, killer, pv, shows_hd;
} tv_tc90a80_skew;

#endif
