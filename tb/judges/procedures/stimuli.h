/* Small ways to feed a chip and pass time, which the procedures and tests of several chips share. */
#ifndef TVSIM_STIMULI_H
#define TVSIM_STIMULI_H

#include <math.h>

#include "tb/bench/bench.h"
#include "vectors/generator/basic.h"
#include "vectors/generator/video.h"

static inline void wait_until(tv_bench *bench, double time)
{
    tv_wait(bench, fmax(time - tv_now(bench), 0));
}

static inline tv_source *logic_pulses(double period, double width)
{
    return tv_pulse_source((tv_pulse){.hz = 1 / period, .width = width});
}

static inline void drive_pulses(tv_bench *bench, const char *pin, double hz, double width, bool negative)
{
    tv_drive(bench, pin, tv_pulse_source((tv_pulse){hz, width, .base = negative ? 5 : 0, .top = negative ? 0 : 5}));
}

/* Returns the time at which it starts. */
static inline double drive_video(tv_bench *bench, const char *pin, tv_video video)
{
    tv_drive(bench, pin, tv_video_source(video));
    return tv_now(bench);
}

#endif
