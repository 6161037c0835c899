/* A filter that is off passes a still input on as a still lane, which lets the decoder rest. */
#include "model/ta1383/ta1383_take_off.h"

void tv_ta1383_take_off_run_tuned(tv_ta1383_take_off *self, const int *fields, const tv_lane *in, tv_lane *out,
                                  int ticks)
{
    if (!fields[TOF_F0] && in->still && in->at[0] == self->out)
        tv_lane_hold(out, self->out);
    else
        tv_ta1383_take_off_run(self, fields, in, out, ticks);
}
