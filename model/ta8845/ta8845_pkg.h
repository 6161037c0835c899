/* What the TA8845's blocks share.
 *
 * Y, I and Q count 0.25 mV, analogue RGB 0.5 mV, and everything past the contrast controls 1 mV. A gain counts 32768ths
 * unless it says otherwise. Gains change only at the end of a line, and one that needs several multiplies takes as many
 * lines. A symbol in brackets, such as (VBPS), is the row of the datasheet that sets a constant.
 *
 * The video blocks are stages of a pipeline (pipeline.h), in which each TV_WIRE takes one clock. So x[i - 1] keeps x in
 * step with a wire that was made from it. */
#ifndef TVSIM_TA8845_PKG_H
#define TVSIM_TA8845_PKG_H

#include "model/common/block.h"
#include "model/common/pipeline.h"
#include "model/common/sample_math.h"
#include "model/ta8845/ta8845_registers.h"
#include "tvsim/ta8845.h"

/* Clocks from a pin to r_out, g_out and b_out. */
enum {
    LATENCY = 36,         /* Y and chroma */
    INSET_LATENCY = 9,    /* analogue RGB, and Ys and Ym, which must stay in step with it */
    OSD_LATENCY = 3,      /* a synchronizer and the slice */
    MUTE_LATENCY = 2,     /* a comparator and the slice */
    BLANKING_LATENCY = 2, /* a synchronizer */
};

/* The clock on which a block gives out a sample that entered the chip on clock 0. */
enum { AT_GAMMA = 12, AT_CHROMA = 19, AT_DETAIL = 24, AT_FLESH = 25, AT_MATRIX = 27, AT_ENHANCER = 30, AT_HALF_TONE };

enum { RED, GREEN, BLUE };

typedef struct {
    tv_wire i, q;
} ta8845_iq;

/* The clocks [from, to) of the pins, over which the registers hold still. In the video path the gains do too. */
typedef struct {
    const int *fields;
    const tv_lane *inputs;
    tv_lane *outputs;
    int from, to;
    bool line_ends; /* on the last clock */
} ta8845_span;

/* The span's samples of an input. They have no past. */
static inline tv_wire input_pin(const ta8845_span *span, int input)
{
    return span->inputs[input].at + span->from;
}

/* An input that is read once a line, on its last clock. */
static inline int32_t slow_pin(const ta8845_span *span, int input)
{
    return span->inputs[input].at[span->to - 1];
}

static inline tv_sample *output_pin(const ta8845_span *span, int output)
{
    span->outputs[output].still = false;
    return span->outputs[output].at + span->from;
}

/* An output that can change only on the span's last clock. */
static inline void drive_slow_pin(const ta8845_span *span, int output, int32_t before, int32_t after)
{
    tv_lane_fill(&span->outputs[output], span->from, span->to, (tv_sample)before);
    tv_lane_put(&span->outputs[output], span->to - 1, after);
}

#endif
