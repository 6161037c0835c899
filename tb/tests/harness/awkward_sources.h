/* 480i sources known to break sync circuits, and a way to hold a chip's HD and VD against any generated source. */
#ifndef TVSIM_AWKWARD_SOURCES_H
#define TVSIM_AWKWARD_SOURCES_H

#include "tb/bench/instruments/instruments.h"
#include "vectors/generator/video.h"

typedef struct {
    const char *name;
    tv_video video;
    double event_at; /* seconds from the start to its one upset, or 0 if it is awkward all the time */
} tv_awkward_source;

extern const tv_awkward_source tv_awkward_sources[]; /* ends with a NULL name */

typedef struct {
    const char *hd, *vd;
    tv_slope leading;
} tv_sync_pins;

typedef struct {
    tv_spread offset;     /* from each true leading edge to the nearest of the chip's */
    size_t given, wanted; /* pulses; they may differ by one for an edge at an end of the acquisition */
} tv_pulse_match;

typedef struct {
    tv_pulse_match hd, vd;
} tv_following;

/* Measures for `seconds` against the generator's own HD and VD of `video`, which was driven at bench time `started`. */
tv_following tv_follow(tv_bench *bench, tv_sync_pins pins, tv_video video, double started, double seconds);

/* Checks pulse for pulse that the offsets lie in [earliest, latest]. */
bool tv_check_match(tv_pulse_match match, double earliest, double latest);

#endif
