/* The monitor output: switch, clamp and Y/C mix. Its code is twice as large as the inputs', which is the 6 dB. */
#include "model/common/delay_line.h"
#include "model/tb1328/tb1328_blocks.h"
#include "model/tb1328/tb1328_selector.h"
#include "support/simd.h"

typedef struct tv_tb1328_monitor_path monitor_path;
typedef tv_sample wire[TV_BLOCK_CLOCKS + 16];

enum { GROUND = -1200, TOP = 3000 }; /* codes of 1 mV from the sync tip */

TV_SIMD static void subtract(tv_sample *restrict out, const tv_sample *restrict in, tv_sample offset, int count)
{
    for (int i = 0; i < count; i++)
        out[i] = (tv_sample)(in[i] - offset);
}

TV_SIMD static void mix(tv_sample *restrict out, const tv_sample *restrict y, const tv_sample *restrict c, int count)
{
    for (int i = 0; i < count; i++) {
        const tv_sample sum = (tv_sample)(y[i] + c[i]), floored = (tv_sample)(sum < GROUND ? GROUND : sum);
        out[i] = (tv_sample)(floored > TOP ? TOP : floored);
    }
}

static void run_path(monitor_path *path, const tv_sample *y_pin, const tv_sample *c_pin, tv_sample *out, int count)
{
    wire y, c, mixed;
    y[1] = (tv_sample)(path->y - path->offset);
    subtract(y + 2, y_pin, path->offset, count - 1);
    path->y = y_pin[count - 1];
    tv_delay_line_shift(&path->clamped, 1, y, count);
    tv_delay_line_feed(path->c, STAGES(path->c), c_pin, c, count);
    mix(mixed + STAGES(path->mixed), y, c, count);
    tv_delay_line_shift(path->mixed, STAGES(path->mixed), mixed, count);
    memcpy(out, mixed, (size_t)count * sizeof *out);
}

/* The first clock runs by itself, as in the main channels. */
void tv_tb1328_monitor_run(struct tv_tb1328_monitor *self, const span *s)
{
    const selection chosen = selection_for(s->fields, s->fields[MON_OUT]);
    const tv_lane *y = selected_lane(s->inputs, chosen.pins[Y]);
    const tv_lane *c = selected_lane(s->inputs, s->fields[YC_MIX] ? chosen.pins[CB] : MUTED);
    const monitor_path before = self->path;
    tv_sample first;
    run_path(&self->path, &y->at[s->from], &c->at[s->from], &first, 1);
    self->path.offset = (tv_sample)(chosen.tip ? self->clamp.tip : chosen.pins[Y] != MUTED ? -TIP_TO_BIAS : 0);

    const int next = s->from + 1;
    const bool at_rest = next == s->to || (y->still && c->still && memcmp(&before, &self->path, sizeof before) == 0);
    tv_lane *out = &s->outputs[TV_TB1328_MONITOR_OUT];
    tv_lane_fill(out, s->from, at_rest ? s->to : next, first);
    if (!at_rest) {
        out->still = false;
        run_path(&self->path, &y->at[next], &c->at[next], &out->at[next], s->to - next);
    }
    wire heights;
    tv_tip_clamp_run(&self->clamp, clamp_settings(s, false), y, heights, s->from, s->to);
}
