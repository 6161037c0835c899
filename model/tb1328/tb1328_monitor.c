/* The monitor output: switch, clamp and Y/C mix. Its code is twice as large as the inputs', which is the 6 dB. */
#include "model/common/tv_delay_line.h"
#include "model/tb1328/tb1328_blocks.h"
#include "model/tb1328/tb1328_selector.h"
#include "support/simd.h"

typedef struct tv_tb1328_monitor_path monitor_path;

enum { GROUND = -1200, TOP = 3000 }; /* codes of 1 mV from the sync tip */
enum { LATENCY = 16 };

static inline tv_sample mix(tv_sample y, tv_sample c)
{
    const tv_sample sum = (tv_sample)(y + c), floored = (tv_sample)(sum < GROUND ? GROUND : sum);
    return (tv_sample)(floored > TOP ? TOP : floored);
}

TV_SIMD static void clamp_and_mix(tv_sample *restrict out, const tv_sample *y, const tv_sample *c, tv_sample offset,
                                  int count)
{
    for (int i = 0; i < count; i++)
        out[i] = mix((tv_sample)(y[i] - offset), c[i]);
}

/* Register by register, for up to LATENCY clocks. */
static void step(monitor_path *path, const tv_sample *y, const tv_sample *c, tv_sample *out, int count)
{
    tv_sample mixed[2 * LATENCY];
    for (int i = 0; i < count; i++) {
        mixed[STAGES(path->mixed) + i] = mix(path->clamped, path->c[0]);
        path->clamped = (tv_sample)(path->y - path->offset);
        path->y = y[i];
        path->c[0] = path->c[1];
        path->c[1] = c[i];
    }
    tv_delay_line_shift(path->mixed, STAGES(path->mixed), mixed, count);
    memcpy(out, mixed, (size_t)count * sizeof *out);
}

/* The registers matter for the first clocks only, and the last inputs fill them again. */
static void run_path(monitor_path *path, const tv_sample *y, const tv_sample *c, tv_sample *out, int count)
{
    step(path, y, c, out, tv_min(count, LATENCY));
    const int rest = count - LATENCY, refill = tv_min(rest, LATENCY);
    if (rest <= 0) return;
    clamp_and_mix(out + LATENCY, y, c, path->offset, rest);
    tv_sample given[LATENCY];
    step(path, y + count - refill, c + count - refill, given, refill);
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
    const tv_sync_clamp_settings settings = tv_clamp_for_picture();
    tv_sync_clamp_run(&self->clamp, &settings, y, s->from, s->to);
}
