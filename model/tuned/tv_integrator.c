#include "model/tuned/sync_skips.h"

void tv_integrator_loop_tuned(tv_integrator *self, tv_integrator_rates rates, const tv_lane *level, tv_lane *tripped,
                              int from, int to)
{
    tv_pen pen = tv_pen_at(tripped, from, self->tripped);
    tv_integrator_draw(self, rates, level, &pen, from, to);
    if (tripped) tv_pen_flush(&pen, to);
}
