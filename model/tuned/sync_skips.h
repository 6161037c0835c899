/* _quiet and _skip of the shared sync blocks. */
#ifndef TVSIM_TUNED_SYNC_SKIPS_H
#define TVSIM_TUNED_SYNC_SKIPS_H

#include "model/common/tv_clamp_pulse.h"
#include "model/common/tv_frequency_counter.h"
#include "model/common/tv_line_pulse.h"
#include "model/common/tv_loop_filter.h"
#include "model/common/tv_phase_detector.h"
#include "model/common/tv_spike_filter.h"
#include "model/common/tv_synchronizer.h"
#include "model/common/tv_v_countdown.h"
#include "model/tuned/skipping.h"

#endif
