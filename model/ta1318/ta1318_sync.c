#include "model/ta1318/ta1318_sync.h"

void tv_ta1318_sync_run(sync_circuits *self, const int *fields, const sync_wires *w, int from, int to)
{
    const sync_settings settings = sync_settings_for(fields);
    for (int at = from; at < to; at++) {
        tv_lane_put(w->hd, at, tv_line_pulse_high(&self->horizontal.hd));
        tv_lane_put(w->vd_n, at, !vertical_vd(&self->vertical, &settings.vertical));
        tv_lane_put(w->cp_out, at, horizontal_clamp(&self->horizontal)); /* what the pin's register takes */
        if (fields[TEST]) {
            tv_lane_put(w->counted_h, at, self->counted_sync);
            tv_lane_put(w->counted_v, at, counted_v(&self->counters, &settings.counters, self->vsync3));
        }
        sync_tick(self, &settings, w, at);
        tv_lane_put(w->afc_filter, at, self->horizontal.filter.control);
        tv_lane_put(w->afc_current, at, self->horizontal.detector.pump);
    }
}
