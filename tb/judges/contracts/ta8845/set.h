/* The TA8845 in a set: the station that its contracts tune to, and the meters that they share. */
#ifndef TVSIM_TA8845_SET_H
#define TVSIM_TA8845_SET_H

#include <math.h>

#include "tb/judges/contracts/contract.h"

#define LINE (1001 / 15.75e6)
#define FIELD (262.5 * LINE)
/* V sync drifts into the datasheet's window by 34.5 lines a field, which may take seven fields of 297 lines. */
#define TIME_TO_LOCK (12 * FIELD)
#define BLANKED_BELOW 1.3 /* volts: the highest blanking level (Notes 96, 97) */

extern const tv_cable TA8845_TUNER, TA8845_RGB_SOURCE;
static const char *const RGB_OUT[] = {"r_out", "g_out", "b_out"};

/* Line 1 of a source falls on `start`. */
typedef struct {
    double start, line;
} station;

/* Any of the loop gains that lock, and the picture in the middle. */
static inline void let_deflection_lock(tv_judge *judge, int v_freq)
{
    tv_put(judge, "SERVICE=0 H_PHASE=16 V_FREQ=%d H_AFC=%d", v_freq, 1 + tv_choose(judge, 3));
}

static inline station tune(tv_judge *judge, tv_bench *bench, const char *video)
{
    tv_plug(judge, &TA8845_TUNER, "video %s", video);
    return (station){tv_now(bench), LINE};
}

/* Waits for the start of a line, from 0, of the next field that starts with a whole line. */
static inline double wait_for_line(tv_bench *bench, station from, int line)
{
    const double frame = 525 * from.line, first = from.start + line * from.line;
    const double at = first + ceil((tv_now(bench) - first) / frame) * frame;
    tv_wait(bench, at - tv_now(bench));
    return at;
}

/* How far the flyback is from its place, 3.5 us ahead of sync (Note 70). */
static inline double flyback_error(station from, double rise)
{
    return remainder(rise + 3.5 * TV_US - from.start, from.line);
}

/* The worst of the flybacks that start between two times; NaN if there is none. */
static inline double worst_flyback_error(const tv_edges *flyback, station from, double after, double before)
{
    double worst = NAN;
    for (size_t i = 0; i < flyback->count[TV_RISING]; i++) {
        const double rise = flyback->at[TV_RISING][i];
        if (rise >= after && rise < before) worst = fmax(worst, fabs(flyback_error(from, rise)));
    }
    return worst;
}

static inline void expect_all(tv_judge *judge, tv_spread times, double low, double high, const char *what)
{
    tv_expect(judge, times.min, low, high, "s", "the shortest %s", what);
    tv_expect(judge, times.max, low, high, "s", "the longest %s", what);
}

static inline tv_level level_between(const tv_trace *trace, double from, double to)
{
    const tv_trace part = tv_trace_between(trace, from, to);
    return tv_trace_level(&part);
}

#endif
