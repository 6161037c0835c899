/* Sums four cycles of demodulated burst, then turns the sum into a size and an angle by CORDIC. When the gate has been
 * missing for 36 lines it reports an empty burst about once a line, so that the loops come to rest. */
#ifndef TVSIM_MODEL_BURST_DETECTOR_H
#define TVSIM_MODEL_BURST_DETECTOR_H

#include "model/common/block.h"
#include "tvsim/detail/chroma_state.h"

enum {
    TV_BURST_WINDOW = 32,
    TV_BURST_DONE = TV_BURST_WINDOW + 14, /* ticks from the end of the gate delay to the result */
    TV_BURST_SIZE_OF_16_CODES = 843,      /* the window times the CORDIC's gain */
    TV_BURST_SILENCE = 0xffff,
};

typedef struct {
    int32_t size;
    int32_t angle; /* from the -u axis; 4096 a turn */
} tv_burst;

/* What the burst detector tells the loops on one tick. */
typedef struct {
    bool measured;
    bool burst; /* there was one */
    bool color; /* the killer, before this tick */
    int32_t size;
    int32_t error; /* 4096 a turn; positive when the burst leads */
} tv_burst_report;

static inline int32_t tv_burst_size(int32_t codes)
{
    return codes * TV_BURST_SIZE_OF_16_CODES / 16;
}

static inline bool tv_burst_measured(const tv_burst_detector *detector, int32_t delay)
{
    return detector->timer == delay + TV_BURST_DONE;
}

static inline tv_burst tv_burst_result(const tv_burst_detector *detector)
{
    static const int32_t first_arctangents[] = {8192, 4836, 2555, 1297}; /* 65536 a turn */
    const int32_t fold = detector->u_sum < 0 ? -1 : 1;
    int32_t x = fold * detector->u_sum, y = fold * detector->v_sum, angle = fold < 0 ? 0 : 0x8000;
    for (int turn = 0; turn < 12; turn++) {
        const int32_t way = y < 0 ? -1 : 1, x_before = x;
        x += way * (y >> turn);
        y -= way * (x_before >> turn);
        angle += way * (turn < 4 ? first_arctangents[turn] : 10430 >> turn);
    }
    return (tv_burst){x, (angle + 8) >> 4};
}

static inline int32_t tv_burst_quiet(const tv_burst_detector *detector, int32_t delay, bool gate)
{
    if (gate != detector->gate) return 0;
    return detector->timer ? delay + TV_BURST_DONE - detector->timer : TV_BURST_SILENCE - detector->silence;
}

/* Takes what falls in the window from the next `ticks` samples. Call it before they are skipped or ticked. */
static inline void tv_burst_listen(tv_burst_detector *detector, int32_t delay, const tv_sample *u, const tv_sample *v,
                                   int32_t ticks)
{
    if (!detector->timer || detector->empty) return;
    const int32_t opens = delay + 1 - detector->timer;
    for (int32_t i = tv_max(opens, 0); i < tv_min(opens + TV_BURST_WINDOW, ticks); i++) {
        detector->u_sum += u[i];
        detector->v_sum += v[i];
    }
}

static inline void tv_burst_skip(tv_burst_detector *detector, int32_t ticks)
{
    *(detector->timer ? &detector->timer : &detector->silence) += ticks;
}

static inline void tv_burst_tick(tv_burst_detector *detector, int32_t delay, bool gate)
{
    if (tv_burst_measured(detector, delay))
        detector->timer = 0;
    else if (!detector->timer && gate && !detector->gate)
        *detector = (tv_burst_detector){.timer = 1};
    else if (!detector->timer && detector->silence == TV_BURST_SILENCE)
        *detector = (tv_burst_detector){.timer = 1, .silence = 0xf900, .empty = true};
    else
        tv_burst_skip(detector, 1);
    detector->gate = gate;
}

#endif
