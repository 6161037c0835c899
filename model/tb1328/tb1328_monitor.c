/* The monitor output: switch, clamp and Y/C mix, as many registers long as the main channels. Its code is twice as
 * large as the inputs', which is the 6 dB. The sync tip sits at the resting level of 1.2 V. */
#include "model/common/sample_math.h"
#include "model/tb1328/tb1328_selector.h"

typedef struct tv_tb1328_monitor monitor;

enum { GROUND = -1200, TOP = 3000 }; /* codes of 1 mV from the sync tip */
enum { REGISTERS = 17, TO_MIXED = 3 };

TV_STAGE mix(tv_pipeline *p, const tv_sample *y_pin, const tv_sample *c_pin, tv_sample tip)
{
    const tv_wire y = tv_registered(p, y_pin), c = tv_delayed(tv_registered(p, c_pin), 1);
    TV_WIRE(p, offset, tip);
    TV_WIRE(p, clamped, y[i] - offset[i]);
    TV_WIRE(p, mixed, tv_limit(clamped[i] + c[i], GROUND, TOP));
    return tv_delayed(mixed, REGISTERS - TO_MIXED);
}

void tv_tb1328_monitor_run(monitor *self, const span *s)
{
    const selection chosen = selection_for(s->fields, s->fields[MON_OUT]);
    const tv_lane *y = selected_lane(s, chosen.pins[Y]);
    const tv_lane *c = selected_lane(s, s->fields[YC_MIX] ? chosen.pins[CB] : MUTED);
    const tv_sample tip = (tv_sample)(chosen.tip ? self->clamp.tip : chosen.pins[Y] != MUTED ? -TIP_TO_BIAS : 0);
    tv_lane *out = &s->outputs[TV_TB1328_MONITOR_OUT];
    for (int at = s->from, count; at < s->to; at += count) {
        const monitor before = *self;
        const bool may_rest = TV_SKIPS && at == s->from && y->still && c->still;
        count = may_rest ? 1 : tv_min(s->to - at, TV_LONGEST_CHUNK);
        tv_wire_room rooms[TV_TB1328_MONITOR_WIRES];
        tv_pipeline p = {self->pasts, rooms, .count = count};
        const tv_wire mixed = mix(&p, &y->at[at], &c->at[at], tip);
        tv_end_chunk(&p);
        if (may_rest && memcmp(before.pasts, self->pasts, sizeof self->pasts) == 0) {
            tv_lane_fill(out, at, s->to, mixed[0]); /* a clock changed nothing, so neither will the others */
            break;
        }
        copy_to_pin(&out->at[at], mixed, count);
        out->still = false;
    }
    const tv_sync_clamp_settings settings = tv_clamp_for_picture();
    tv_sync_clamp_run(&self->clamp, &settings, y, s->from, s->to);
}
