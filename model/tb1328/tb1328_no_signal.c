/* The no-input detector, ticking at fsc. Sync drains the capacitor on sync_filter; a comparator finds the pulses that
 * were long enough, and SIG_DET follows whether 2 ms windows hold a likely number of them. */
#include "model/tb1328/tb1328_blocks.h"

typedef struct tv_tb1328_no_signal no_signal;

enum { SUPPLY = 1650 /* codes of 2 mV */, WINDOW_TICKS = 7159, MOST_PULSES = 63 };

void tv_tb1328_no_signal_reset(no_signal *self)
{
    *self = (no_signal){.filter = SUPPLY};
}

static void end_window(no_signal *self, const int *fields)
{
    const bool likely = self->pulses >= 16 + 2 * fields[H_COUNT_MIN] && self->pulses <= 32 + 2 * fields[H_COUNT_MAX];
    const int32_t needed = 2 * fields[self->detected ? SIG_RESET_N : SIG_DET_N]; /* 0 acts as 1 */
    if (likely == self->detected || ++self->against >= needed) {
        self->detected = likely;
        self->against = 0;
    }
    self->ticks = self->pulses = 0;
}

static void count_pulses(no_signal *self, const int *fields)
{
    const bool low = self->filter < 275 + 125 * fields[SIG_DET_LVL]; /* 0.55 to 1.3 V */
    if (++self->ticks == WINDOW_TICKS) end_window(self, fields);
    self->pulses = tv_min(self->pulses + (low && !self->low), MOST_PULSES);
    self->low = low;
    if (fields[SIG_RESET]) self->pulses = self->against = self->detected = 0;
}

void tv_tb1328_no_signal_run(no_signal *self, const span *s, const tv_lane *sync)
{
    /* What is left of a difference after a tick, in 256ths: 20, 15, 10 and 6 kohm with 100 pF. */
    static const int32_t left[] = {223, 213, 194, 161};
    const tv_lane *capacitor = &s->inputs[TV_TB1328_SYNC_FILTER_CAPACITOR];
    const tv_lane *forced = &s->inputs[TV_TB1328_SYNC_FILTER_FORCED], *force = &s->inputs[TV_TB1328_SYNC_FILTER_FORCE];
    const bool pin_still = capacitor->still && forced->still && force->still;
    no_signal now = *self;
    tv_reader reader = {sync, 0};
    tv_pen pen = tv_pen_at(&s->outputs[TV_TB1328_SYNC_FILTER], s->from, now.filter);
    for (int at = s->from + FSC_CLOCKS - 1 - s->time % FSC_CLOCKS; at < s->to; at += FSC_CLOCKS) {
        count_pulses(&now, s->fields);
        const int pin_at = pin_still ? 0 : at; /* ticks are a cache line apart */
        const int32_t kept = capacitor->at[pin_at] ? left[now.resistor] : 0;
        const int32_t supplied = sync->at[at] ? 0 : SUPPLY * (256 - kept) + 255;
        now.filter = forced->at[pin_at] ? force->at[pin_at] : (now.filter * kept + supplied) >> 8;
        const bool same_resistor = now.resistor == s->fields[SIG_DET_IMPE];
        now.resistor = s->fields[SIG_DET_IMPE];
        if (pin_still && same_resistor && now.filter == pen.value) {
            /* The filter has settled: until sync changes or the window ends, ticks are only counted. */
            const int ticks =
                tv_min((tv_reader_steady(&reader, at, s->to) - 1) / FSC_CLOCKS, WINDOW_TICKS - 1 - now.ticks);
            now.ticks += ticks;
            at += ticks * FSC_CLOCKS;
        }
        tv_pen_set(&pen, at, now.filter);
    }
    tv_pen_flush(&pen, s->to);
    *self = now;
}
