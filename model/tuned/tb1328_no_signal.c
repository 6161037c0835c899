/* Visits only the ticks. Once the filter has settled, it only counts them until sync changes or the window ends. */
#include "model/tb1328/tb1328_no_signal.h"

#include "model/tuned/skipping.h"

void tv_tb1328_no_signal_run_tuned(no_signal *self, const span *s, const tv_lane *sync)
{
    const bool pin_still = s->inputs[TV_TB1328_SYNC_FILTER_CAPACITOR].still &&
                           s->inputs[TV_TB1328_SYNC_FILTER_FORCED].still &&
                           s->inputs[TV_TB1328_SYNC_FILTER_FORCE].still;
    no_signal now = *self;
    tv_reader reader = {sync, 0};
    tv_pen pen = tv_pen_at(&s->outputs[TV_TB1328_SYNC_FILTER], s->from, now.filter);
    for (int at = s->from + FSC_CLOCKS - 1 - s->time % FSC_CLOCKS; at < s->to; at += FSC_CLOCKS) {
        const bool same_resistor = now.resistor == s->fields[SIG_DET_IMPE];
        no_signal_tick(&now, s, pin_still ? 0 : at /* ticks are a cache line apart */, sync->at[at]);
        if (pin_still && same_resistor && now.filter == pen.value) {
            const int ticks =
                tv_min((tv_reader_steady(&reader, at, s->to) - 1) / FSC_CLOCKS, NO_SIGNAL_WINDOW_TICKS - 1 - now.ticks);
            now.ticks += ticks;
            at += ticks * FSC_CLOCKS;
        }
        tv_pen_set(&pen, at, now.filter);
    }
    tv_pen_flush(&pen, s->to);
    *self = now;
}
