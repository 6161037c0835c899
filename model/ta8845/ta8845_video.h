/* The TA8845's video path, as its blocks share it.
 *
 * Each pipeline register of the core is a stage: an array over a piece of the span, with its recent past in front. At
 * [i] it has what the register takes on clock i, so the next stage reads [i - 1], and a delay line reads further back.
 * The number after a stage is the clock on which it takes a sample that entered the chip on clock 0. Analogue
 * RGB does not wait for the TV picture: it meets the sample that entered 27 clocks before it.
 *
 * Y, I and Q count 0.25 mV, analogue RGB 0.5 mV, and everything past the contrast controls 1 mV. Gains hold still for a
 * line: each block has a _run for a piece and a _line for the end of a line. */
#ifndef TVSIM_TA8845_VIDEO_H
#define TVSIM_TA8845_VIDEO_H

#include "model/common/block.h"
#include "model/common/sample_math.h"
#include "model/ta8845/ta8845_deflection.h"
#include "support/simd.h"

typedef struct tv_ta8845_video video_state;

enum { SMOOTHER_STAGES = 2 };

/* Of each of R, G and B. */
enum {
    ANALOG_CLAMPED,                                /* 27 */
    ANALOG_LIMITED,                                /* 28 */
    ANALOG_SMOOTHER,                               /* to 31 */
    PART_OF_I = ANALOG_SMOOTHER + SMOOTHER_STAGES, /* 26 */
    DIFFERENCE,                                    /* 27 */
    TONED,                                         /* 31 */
    SELECTED,                                      /* 32 */
    CONTRASTED,                                    /* 33 */
    DRIVEN,                                        /* 34 */
    SLICED,                                        /* 35 */
    CHANNEL_STAGES
};

/* Of each of I and Q. */
enum {
    AXIS_LIMITED, /* 17 */
    AXIS_SCALED,  /* 18 */
    AXIS_OUT,     /* 19 */
    AXIS_CLAMPED, /* 20 */
    AXIS_IN,      /* 21 */
    AXIS_STAGES
};

enum {
    Y_CLAMPED,                             /* 0 */
    Y_LIMITED,                             /* 7 */
    Y_BLACKNESS,                           /* 8 */
    Y_EXPANDED,                            /* 9 */
    Y_EXCESS,                              /* 10 */
    Y_BENT,                                /* 11 */
    Y_PICTURE,                             /* 12 */
    Y_SMOOTHER,                            /* to 15 */
    Y_NEAR = Y_SMOOTHER + SMOOTHER_STAGES, /* 21 */
    Y_FAR,                                 /* 21 */
    Y_SIDES,                               /* 22 */
    Y_SHADE,                               /* 23 */
    Y_EDGE,                                /* 23 */
    Y_DETAIL,                              /* 24 */
    Y_BOOST,                               /* 24 */
    Y_SMALL_EDGE,                          /* 25 */
    Y_LARGE_EDGE,                          /* 25 */
    Y_RESTORED,                            /* 25 */
    Y_BOOSTED,                             /* 26 */
    Y_SHARPENED,                           /* 27 */
    Y_BOUNDED,                             /* 28 */
    Y_CONTRASTED,                          /* 29 */
    Y_BRIGHTENED,                          /* 30 */
    Y_TONED,                               /* 31 */
    FLESH_EDGE,                            /* 22 */
    FLESH_REACH,                           /* 23 */
    FLESH_PULL,                            /* 24 */
    FLESH_Q,                               /* 25 */
    RED_EXCESS,                            /* 28 */
    RED_BENT,                              /* 29 */
    RED_DETAILED,                          /* 30 */
    REDNESS,                               /* 28 */
    DETAIL_GAIN,                           /* 29 */
    PEAK_OF_TWO,                           /* 28 */
    PEAK_OF_THREE,                         /* 29 */
    SWITCHES,                              /* 0 */
    AXES,
    CHANNELS = AXES + 2 * AXIS_STAGES,
    STAGES = CHANNELS + 3 * CHANNEL_STAGES
};

enum { RED, GREEN, BLUE };
enum { PAST = TV_TA8845_STAGE_PAST, PIECE_CLOCKS = 1024 /* keeps the stages in cache */ };

typedef struct {
    _Alignas(32) tv_sample stages[STAGES][PAST + PIECE_CLOCKS];
    video_state *state;
    ta8845_span span; /* the piece's own clocks */
    int clocks;
    const tv_sample *gates;
} piece;

static inline tv_sample *stage(piece *p, int index)
{
    return p->stages[index] + PAST;
}

static inline tv_sample *axis_stage(piece *p, int axis, int index)
{
    return stage(p, AXES + axis * AXIS_STAGES + index);
}

static inline tv_sample *channel_stage(piece *p, int channel, int index)
{
    return stage(p, CHANNELS + channel * CHANNEL_STAGES + index);
}

static inline const tv_sample *pin_in(const piece *p, int input)
{
    return p->span.inputs[input].at + p->span.from;
}

static inline tv_sample *pin_out(const piece *p, int output)
{
    p->span.outputs[output].still = false;
    return p->span.outputs[output].at + p->span.from;
}

/* A slow pin, as the last clock of a line samples it. */
static inline int32_t pin_at_line_end(const ta8845_span *span, int input)
{
    return span->inputs[input].at[span->to - 1];
}

/* A control voltage: the DAC's, or that of a supply on the pin, whose NAME_forced follows its NAME_force. */
static inline int32_t forced_or(const ta8845_span *span, int force, int32_t otherwise)
{
    return pin_at_line_end(span, force + 1) ? pin_at_line_end(span, force) : otherwise;
}

/* The law of uni-colour and RGB contrast, (code + 22) / 149, from the pin's four codes a step: 0 to 595. */
static inline int32_t contrast_law(int32_t pin)
{
    return tv_clamp(pin, -88, 507) + 88;
}

/* Takes the back porch's level off a pin. */
void tv_ta8845_clamp(piece *p, tv_pedestal_clamp *clamp, const tv_lane *pin, tv_sample *clamped);
/* The taps 1, 6, 1 over 8, from `in` through the stages from `first`. Returns the last. */
const tv_sample *tv_ta8845_smooth(piece *p, const tv_sample *in, int first);

void tv_ta8845_luma_run(piece *p);
void tv_ta8845_luma_line(video_state *state, const ta8845_span *span);
void tv_ta8845_aperture_run(piece *p);
void tv_ta8845_aperture_line(video_state *state, const ta8845_span *span);

/* The decoder's wires. It takes no gain from the video path, so it runs a whole span first. */
typedef struct {
    tv_lane axes[2], cw, color;
} ta8845_decoded;

void tv_ta8845_decode(tv_chroma_decoder *decoder, const ta8845_span *span, ta8845_decoded *decoded);
void tv_ta8845_chroma_run(piece *p, const ta8845_decoded *decoded);
void tv_ta8845_chroma_line(video_state *state, const int *fields);
void tv_ta8845_matrix_run(piece *p);
void tv_ta8845_matrix_line(video_state *state, const int *fields);
void tv_ta8845_rgb_run(piece *p);
void tv_ta8845_rgb_line(video_state *state, const int *fields);

#endif
