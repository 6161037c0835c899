/* Sums four cycles of demodulated burst, then turns the sum into a size and an angle by CORDIC. When the gate has been
 * missing for 36 lines it reports an empty burst about once a line, so that the loops come to rest. */
#ifndef TVSIM_MODEL_BURST_DETECTOR_H
#define TVSIM_MODEL_BURST_DETECTOR_H

#include "model/common/block.h"
#include "tvsim/detail/chroma_state.h"

enum {
    TV_BURST_WINDOW = 4 * TV_TICKS_PER_CYCLE,
    TV_CORDIC_TURNS = 12,
    TV_BURST_DONE = TV_BURST_WINDOW + TV_CORDIC_TURNS + 2, /* ticks from the end of the gate delay to the result */
    TV_BURST_SIZE_OF_16_CODES = 843,                       /* the window times the CORDIC's gain */
    TV_BURST_SILENCE = 0xffff,                             /* idle ticks to the first empty report */
    TV_BURST_REPEAT = 0x6ff,                               /* and to each further one */
    TV_BURST_TURN = 4096,                                  /* the unit of angles */
};

/* What the loops are told on one tick. */
typedef struct {
    bool measured;
    bool burst; /* there was one */
    bool color; /* the killer, before this tick */
    int32_t size;
    int32_t error; /* positive when the burst leads */
} tv_burst_report;

static inline int32_t tv_burst_size(int32_t codes)
{
    return codes * TV_BURST_SIZE_OF_16_CODES / 16;
}

/* Folds the sum into the right half-plane, and turns it onto the x axis. Returns its angle from the -u axis. */
static inline int32_t tv_burst_angle(const tv_burst_detector *self, int32_t *size)
{
    enum { FINE = 16, HALF_TURN = FINE * TV_BURST_TURN / 2, RADIAN = 10430 }; /* angles in 16ths of the unit */
    static const int32_t first_arctangents[] = {8192, 4836, 2555, 1297};      /* of 1, 1/2, 1/4 and 1/8 */
    const int32_t fold = self->u_sum < 0 ? -1 : 1;
    int32_t x = fold * self->u_sum, y = fold * self->v_sum, angle = fold < 0 ? 0 : HALF_TURN;
    for (int turn = 0; turn < TV_CORDIC_TURNS; turn++) {
        const int32_t way = y < 0 ? -1 : 1, x_before = x;
        x += way * (y >> turn);
        y -= way * (x_before >> turn);
        angle += way * (turn < 4 ? first_arctangents[turn] : RADIAN >> turn);
    }
    *size = x;
    return (angle + FINE / 2) >> 4;
}

/* The gate's rising edge starts a measurement, which waits `delay` ticks. Returns true on the tick that ends it. */
static inline bool tv_burst_tick(tv_burst_detector *self, int32_t delay, bool gate, tv_sample u, tv_sample v)
{
    const bool done = self->timer == delay + TV_BURST_DONE;
    if (self->timer > delay && self->timer <= delay + TV_BURST_WINDOW && !self->empty) {
        self->u_sum += u;
        self->v_sum += v;
    }
    if (self->timer)
        self->timer = done ? 0 : self->timer + 1;
    else if (gate && !self->gate)
        *self = (tv_burst_detector){.timer = 1};
    else if (self->silence == TV_BURST_SILENCE)
        *self = (tv_burst_detector){.timer = 1, .silence = TV_BURST_SILENCE - TV_BURST_REPEAT, .empty = true};
    else
        self->silence++;
    self->gate = gate;
    return done;
}

#endif
