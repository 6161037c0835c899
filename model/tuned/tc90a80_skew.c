/* The skew block mostly counts. This passes at once the clocks on which it does nothing else. */
#include "model/tc90a80/tc90a80_skew.h"

#include "model/tuned/skipping.h"

static int32_t clocks_to_loop_event(const tv_tc90a80_hd_loop *loop)
{
    if (loop->slot < LAST_SLOT) return SLOT_CLOCKS - 1 - loop->clocks;
    return (loop->clocks <= WINDOW_CLOCKS ? WINDOW_CLOCKS : SLOT_CLOCKS - 1 + loop->stretch) - loop->clocks;
}

static int32_t clocks_to_timer_event(int32_t timer)
{
    if (timer == HD_TO) return TV_FOREVER;
    return (timer <= SWITCH_AT ? SWITCH_AT : timer < HD_FROM ? HD_FROM - 1 : HD_TO - 1) - timer;
}

/* The delay line is longer than the spike filter, so once it holds one level the filter has long followed. */
static bool settled(const tv_tc90a80_skew *skew, const int *fields, tv_sample csyncin, tv_sample kipvin)
{
    const bool high = kipvin >= KIPVIN_HIGH, middle = kipvin >= KIPVIN_MIDDLE && !high;
    return skew->csync_past == (csyncin ? PAST_MASK : 0) && tv_synchronizer_settled(&skew->csync_pin, csyncin) &&
           skew->killer == (fields[PULSE_MH] ? high : middle) && skew->pv == (fields[PULSE_MH] ? middle : high);
}

int tv_tc90a80_skew_run_tuned(tv_tc90a80_skew *skew, const int *fields, const tv_lane *inputs, tv_lane *hdpvout, int at,
                              int to)
{
    const bool killer = skew->killer;
    const int32_t slot = skew->slot;
    tv_reader csyncin = {&inputs[TV_TC90A80_CSYNCIN], 0}, kipvin = {&inputs[TV_TC90A80_KIPVIN], 0};
    tv_pen pen = tv_pen_at(hdpvout, at, 0);
    while (at < to && skew->killer == killer && skew->slot == slot) {
        tv_pen_set(&pen, at, skew_hdpv(skew, fields));
        int32_t quiet = 0;
        if (settled(skew, fields, csyncin.lane->at[at], kipvin.lane->at[at]))
            quiet = tv_min(clocks_to_loop_event(&skew->loop), clocks_to_timer_event(skew->timer));
        if (quiet > 0) {
            quiet = tv_min(quiet, tv_min(tv_reader_steady(&csyncin, at, to), tv_reader_steady(&kipvin, at, to)));
            skew->timer = tv_min(skew->timer + quiet, HD_TO);
            skew->loop.clocks += quiet;
            at += quiet;
        } else {
            skew_tick(skew, fields, csyncin.lane->at[at], kipvin.lane->at[at]);
            at++;
        }
    }
    tv_pen_flush(&pen, at);
    return at;
}
