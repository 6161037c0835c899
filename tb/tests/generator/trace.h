/* Renders a source into memory and reads it as an oscilloscope would. It shares no arithmetic with the generator. */
#ifndef TVSIM_TESTS_GENERATOR_TRACE_H
#define TVSIM_TESTS_GENERATOR_TRACE_H

#include "tb/tests/harness/test.h"
#include "vectors/generator/basic.h"
#include "vectors/generator/video.h"

#define FSC TV_NTSC_SUBCARRIER_HZ
#define SLOW_CLOCK (8 * FSC)
#define FAST_CLOCK (32 * FSC)
#define NTSC_LINE (227.5 / FSC)
#define IRE (1.0 / 140)

/* All memory lasts until the test ends. */
typedef struct {
    float *volts;
    int count;
    double sample_hz, threshold;
} trace;

/* Takes over the source. */
trace trace_at(tv_source *source, double sample_hz, double seconds);
trace trace_video(tv_video video, double seconds);
/* The words of a drive line, split at spaces; NULL on failure. */
tv_source *source_from_text(const char *text, const char *folder, tv_error *error);

double trace_volts(const trace *signal, double seconds);
double trace_rms(const trace *signal, double from, double to, double about);
bool traces_equal(const trace *a, const trace *b);

typedef struct {
    double start, width;
} pulse_seen;

typedef struct {
    pulse_seen *at;
    int count;
} pulses_seen;

/* Every whole excursion below `level`, or above it if `high`. */
pulses_seen trace_pulses(const trace *signal, double level, bool high);

typedef struct {
    double mean, vpp, degrees; /* degrees of sin(), referred to time 0 */
} tone_seen;

/* A least-squares fit over `span` seconds around `centre`. */
tone_seen trace_tone(const trace *signal, double hz, double centre, double span);
/* From -180 to 180. */
double degrees_between(double a, double b);
/* The middle of part `index` of `count` across the first line of a video. */
double middle_of_part(tv_video video, int index, int count);

#endif
