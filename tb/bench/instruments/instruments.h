/* Instruments. Arm any number of them, call tv_acquire, then read them; or use a one-call form.
 * They work on inputs and outputs alike, and give NaN for what they could not measure. */
#ifndef TVSIM_INSTRUMENTS_H
#define TVSIM_INSTRUMENTS_H

#include "tb/bench/bench.h"

/* Waits, then stops every armed instrument. Steps between arming and this call are measured too. */
void tv_acquire(tv_bench *bench, double seconds);
/* Frees every instrument armed so far; otherwise they last as long as the bench. */
void tv_discard_instruments(tv_bench *bench);

/* ---- Counter and time-interval meter ---- */

typedef enum { TV_FALLING, TV_RISING } tv_slope;

typedef struct {
    double *at[2]; /* by tv_slope: bench times, interpolated between clocks */
    size_t count[2];
    double start, end; /* of the acquisition */
} tv_edges;

typedef struct {
    double mean, min, max;
    size_t count;
} tv_spread;

/* For a two-level pin. */
const tv_edges *tv_arm_edges(tv_bench *bench, const char *pin);
const tv_edges *tv_arm_crossings(tv_bench *bench, const char *pin, double threshold);

tv_spread tv_periods(const tv_edges *edges, tv_slope slope);
/* Of the pulses that begin with `leading`. */
tv_spread tv_widths(const tv_edges *edges, tv_slope leading);
/* From each edge of `from` to the next edge of `to`, where that comes before the next of `from`. */
tv_spread tv_delays(const tv_edges *from, tv_slope from_slope, const tv_edges *to, tv_slope to_slope);
/* From each edge of `from` to the nearest edge of `to`, before (negative) or after. Edges of `from` too close to an end
 * of the acquisition to tell are left out. */
tv_spread tv_offsets(const tv_edges *from, tv_slope from_slope, const tv_edges *to, tv_slope to_slope);

/* One-call forms for a two-level pin. */
double tv_frequency(tv_bench *bench, const char *pin, double seconds);
double tv_pulse_width(tv_bench *bench, const char *pin, tv_slope leading, double seconds);

/* ---- Voltmeter ---- */

typedef struct {
    double mean, min, max;
    double rms; /* about the mean */
} tv_level;

const tv_level *tv_arm_level(tv_bench *bench, const char *pin);
tv_level tv_measure_level(tv_bench *bench, const char *pin, double seconds);

/* ---- Oscilloscope: keeps every sample, so keep it short ---- */

typedef struct {
    float *values; /* volts, amperes or 0/1 */
    size_t count;
    double start; /* bench time of values[0] */
    double sample_hz;
} tv_trace;

const tv_trace *tv_arm_trace(tv_bench *bench, const char *pin);
/* A view of the part between two bench times. */
tv_trace tv_trace_between(const tv_trace *trace, double from, double to);
tv_level tv_trace_level(const tv_trace *trace);
/* Bench time of the first crossing. */
double tv_trace_crossing(const tv_trace *trace, double threshold, tv_slope slope);

/* offset + vpp / 2 * sin(2 pi hz t + phase), with t the bench time, so phases of two pins compare. */
typedef struct {
    double vpp, phase_deg, offset;
    double residual_rms; /* what the sine leaves: noise and distortion */
} tv_sine_fit;

/* Least squares at a known frequency (IEEE 1057, three parameters). Needs no whole number of cycles. */
tv_sine_fit tv_fit_sine(const tv_trace *trace, double hz);
tv_sine_fit tv_measure_sine(tv_bench *bench, const char *pin, double hz, double seconds);

double tv_db(double amplitude_ratio);
/* As atan2, but no signal has no angle: NaN, so that a dead pin passes no row of phase or delay. */
double tv_angle_deg(double y, double x);
/* Into (-180, 180]. */
double tv_wrap_degrees(double degrees);

/* ---- Threshold search ---- */

/* Applies the setting x and says whether the effect shows. */
typedef bool tv_trial(tv_bench *bench, double x, const void *context);

/* Bisects for the x at which the trial turns from false, on the `absent` side, to true, on the `present` side. Every
 * trial starts from the bench's state at this call, to which it returns. NaN unless the two last points, at most
 * `resolution` apart, were seen to give false and true on this bench's own device. */
double tv_search(tv_bench *bench, double absent, double present, double resolution, tv_trial *trial,
                 const void *context);

#endif
