/* The TC90A80's test set-ups, as its tables give them. */
#ifndef TVSIM_TC90A80_SIGNALS_H
#define TVSIM_TC90A80_SIGNALS_H

#include "tb/judges/procedures/procedure.h"
#include "vectors/generator/basic.h"
#include "vectors/generator/video.h"

#define LINE_HZ (TV_FSC_HZ / 227.5)
#define LINE_TIME (1 / LINE_HZ)

enum { PICTURE_LINE = 30 /* a line near the top of the picture */, LINES_TO_CLAMP = 32 };

/* DATA1 to DATA4 in one transfer, DATA1 in the top byte. */
void tv_tc90a80_configure(tv_bench *bench, uint32_t data);

/* Starts a picture at PICTURE_LINE and waits for the clamp, which ends on a line's datum. */
void tv_tc90a80_show(tv_bench *bench, const char *pin, tv_video video);
/* One whole line of an output. Call it on a line's datum; it also ends on one. */
const tv_trace *tv_tc90a80_line(tv_bench *bench, const char *pin);
/* The part of such a line that went in between two times after the datum. */
tv_trace tv_tc90a80_part(tv_bench *bench, const tv_trace *line, double from, double to);

typedef struct {
    const char *input, *output;
    double vpp;
} tv_tc90a80_tone;

/* dB, for a sine about 2.5 V, once the clamp and the recursive filters have settled. */
double tv_tc90a80_gain(tv_bench *bench, tv_tc90a80_tone tone, double hz);
/* The gain at `hz` less that at `reference_hz`; NaN if neither tone comes out. */
double tv_tc90a80_response(tv_bench *bench, tv_tc90a80_tone tone, double hz, double reference_hz);

#endif
