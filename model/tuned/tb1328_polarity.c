/* Goes from edge to edge, and stops where the polarity flips. */
#include "model/tb1328/tb1328_polarity.h"

#include "model/tuned/skipping.h"

static int32_t polarity_quiet(const polarity *self, int32_t limit, bool level)
{
    if (level != self->level) return 0;
    return self->negative == level ? TV_FOREVER : tv_max(polarity_idle_clocks(limit, level) - self->held, 0);
}

void tv_tb1328_polarity_run_tuned(polarity *self, int32_t limit, const tv_lane *level, tv_lane *pulse, int from, int to)
{
    tv_reader reader = {level, 0};
    tv_pen pen = tv_pen_at(pulse, from, 0);
    for (int at = from; at < to; at++) {
        const bool high = level->at[at];
        tv_pen_set(&pen, at, high != self->negative);
        const int32_t skipped = tv_min(polarity_quiet(self, limit, high), tv_reader_steady(&reader, at, to) - 1);
        self->held = tv_min(self->held + skipped, polarity_idle_clocks(limit, false));
        at += skipped;
        polarity_tick(self, limit, high);
    }
    tv_pen_flush(&pen, to);
}
