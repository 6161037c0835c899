/* What a later stage, such as a field memory, needs of hdpvout. "Line N" is of the datasheet. */
#include <math.h>

#include "tb/judges/contracts/tc90a80/deck.h"

static const double LOCK_WANDER = 100 * TV_NS; /* line 162: from 500 to 600 ns */
static const double STEADY = 250 * TV_NS;      /* that wander, and a sample either way */

/* Row HDW. A stage that counts lines must see one pulse for each, also where a new source moves HD. */
TV_CONTRACT(tc90a80, hd_has_no_runts, TV_ALWAYS,
            "With `SKEW` on and PV left out, every HD is 3.96 to 4.84 us wide, and the next follows after 30 to 99 us.")
{
    static const char when[] = "SKEW=1 SYNC_OUT=0";
    const double grace = 3 * LINE; /* the pin may wait for a quiet moment to change its source */
    tv_always(judge, (tv_rule){"hdpvout", TV_TIME_HIGH, 3.96 * TV_US, 4.84 * TV_US, .when = when, .grace = grace});
    tv_always(judge, (tv_rule){"hdpvout", TV_RISE_TO_RISE, 30 * TV_US, 99 * TV_US, .when = when, .grace = grace});
}

/* From hdpvout to the sync on yout, over the next `lines`. */
static tv_spread picture_place(tv_judge *judge, tv_bench *bench, int lines)
{
    const tv_edges *hd = tv_arm_edges(bench, "hdpvout"), *sync = tv_tc90a80_arm_sync(judge, bench);
    tv_acquire(bench, lines * LINE);
    return tv_offsets(hd, TV_RISING, sync, TV_FALLING);
}

/* Lines 162 and 210, and the least that the rows HDFU allow. */
TV_CONTRACT(
    tc90a80, hd_locks_to_the_picture, TV_AFTER_ANYTHING,
    "With `SKEW` on, two fields after a source within 250 Hz of the line rate arrives, HD has its rate and stays "
    "within 250 ns of one place against the sync on `yout`.")
{
    tv_put(judge, "SKEW=1 YC_MIX=0");
    tv_tc90a80_put_any(judge, "FUNCTION", 2);
    const double hz = LINE_HZ + tv_between(judge, -250, 250);
    tv_tc90a80_play_tape(judge, bench, "480i bars chroma_gain=0 line_hz=%gHz", hz);
    tv_wait(bench, (262 + 272.5) / hz - 262 * LINE);
    tv_always(judge, (tv_rule){"hdpvout", TV_RISE_TO_RISE, .low = 1 / hz - STEADY, .high = 1 / hz + STEADY});
    const tv_spread place = picture_place(judge, bench, 200);
    tv_expect(judge, place.max - place.min, 0, STEADY, "s", "the wander of the picture against HD");
}

/* Row HDF, and line 207. */
TV_CONTRACT(tc90a80, hd_runs_free_at_the_line_rate, TV_AFTER_ANYTHING,
            "With `SKEW` on, HD runs within 0.1 % of 15.734 kHz from 1 ms after sync goes or PV comes.")
{
    tv_put(judge, "SKEW=1 SYNC_OUT=0");
    if (tv_choose(judge, 2))
        tv_unplug(judge, &tc90a80_tape);
    else
        tv_play(judge, "kipvin", "dc %s", tv_written(judge, "PULSE_MH") ? "2.3V" : "5V");
    tv_wait(bench, 1 * TV_MS);
    tv_always(judge, (tv_rule){"hdpvout", TV_RISE_TO_RISE, .low = 0.999 * LINE, .high = 1.001 * LINE});
    tv_wait(bench, 30 * LINE);
    tv_release(bench, "kipvin");
}

/* Lines 162 and 163. A stage that takes its timing from hdpvout must not be upset as a search begins or ends. */
TV_CONTRACT(
    tc90a80, hdpvout_keeps_its_timing_through_a_search, TV_AFTER_ANYTHING,
    "With `SKEW` off, `hdpvout` is `csyncin` 504 to 616 ns late. With `SKEW` on, HD is within 100 ns of the sync "
    "on `yout`. Switching either way, at any moment, cuts no pulse short and moves none by more than that.")
{
    tv_put(judge, "SKEW=0 YC_MIX=0");
    tv_tc90a80_put_any(judge, "FUNCTION", 2);
    tv_tc90a80_play_tape(judge, bench, "480i bars chroma_gain=0");
    const tv_edges *input = tv_arm_edges(bench, "csyncin"), *output = tv_arm_edges(bench, "hdpvout");
    tv_acquire(bench, 8 * LINE);
    tv_expect(judge, tv_offsets(input, TV_RISING, output, TV_RISING).mean, 504 * TV_NS, 616 * TV_NS, "s",
              "sync's delay");

    tv_always(judge, (tv_rule){"hdpvout", TV_TIME_HIGH, .low = 3.96 * TV_US, .high = 5.2 * TV_US});
    tv_always(judge, (tv_rule){"hdpvout", TV_RISE_TO_RISE, .low = LINE - LOCK_WANDER, .high = LINE + LOCK_WANDER});
    for (int change = 1; change <= 9; change++) {
        tv_wait(bench, tv_between(judge, 0, LINE));
        tv_put(judge, "SKEW=%d", change % 2);
    }
    tv_wait(bench, 60 * LINE);
    tv_expect(judge, picture_place(judge, bench, 8).mean, -LOCK_WANDER, LOCK_WANDER, "s",
              "the sync on yout against HD");
}

/* Of the next `lines` HDs, those with no sync on yout at `place`. */
static int lines_astray(tv_judge *judge, tv_bench *bench, double place, int lines)
{
    const tv_edges *hd = tv_arm_edges(bench, "hdpvout"), *sync = tv_tc90a80_arm_sync(judge, bench);
    tv_acquire(bench, (lines + 1) * LINE);
    int astray = lines;
    for (size_t i = 0, s = 0; i < hd->count[TV_RISING] && i < (size_t)lines; i++) {
        const double due = hd->at[TV_RISING][i] + place;
        while (s < sync->count[TV_FALLING] && sync->at[TV_FALLING][s] < due - STEADY)
            s++;
        if (s < sync->count[TV_FALLING] && sync->at[TV_FALLING][s] < due + STEADY) astray--;
    }
    return astray;
}

/* Lines 199 to 207. A field has five noise bars of four lines, and the line at each end of one may be lost with it. */
TV_CONTRACT(
    tc90a80, skew_is_taken_out, TV_AFTER_ANYTHING,
    "In a search with skew of any multiple of 0.2 H and five noise bars a field, all but 30 lines of the second "
    "field leave within 250 ns of their place against HD.")
{
    tv_put(judge, "SKEW=1 SYNC_OUT=0 YC_MIX=0 PULSE_MH=0");
    tv_tc90a80_put_any(judge, "FUNCTION", 2);
    tv_tc90a80_play_tape(judge, bench, "480i white no_burst");
    const double place = picture_place(judge, bench, 8).mean;
    const int steps = 1 + tv_choose(judge, 4);
    tv_play(judge, "kipvin", "video 480i signal=pv skew_steps=%d start_line=293", steps);
    tv_tc90a80_play_tape(judge, bench, "480i white no_burst skew_steps=%d", steps);
    tv_expect(judge, lines_astray(judge, bench, place, 230), 0, 30, "", "the number of lines out of place");
    tv_release(bench, "kipvin");
}

/* Line 205 warns that noise on csyncin is taken for skew. That may cost the line that it falls in, and the next. */
TV_CONTRACT(tc90a80, a_stray_sync_costs_two_lines, TV_AFTER_ANYTHING,
            "With `SKEW` on, a stray pulse of 2 to 8 us on `csyncin`, or a lost sync, moves at most two lines by more "
            "than 250 ns against HD.")
{
    tv_put(judge, "SKEW=1 YC_MIX=0");
    tv_tc90a80_put_any(judge, "FUNCTION", 2);
    const double length = tv_between(judge, 2, 8) * TV_US, at = tv_between(judge, 280, 281) * LINE;
    const int level = tv_choose(judge, 4) ? 5 : 0;
    tv_tc90a80_play_tape(judge, bench, "480i white no_burst");
    tv_wait(bench, 263 * LINE); /* a whole frame, so that the next source carries on in step */
    tv_play(judge, "csyncin",
            "video 480i signal=csync positive start_line=293 dropout=%gs dropout_at=%.9gs "
            "dropout_level=%dV",
            length, at, level);
    tv_wait(bench, 262 * LINE);
    const double place = picture_place(judge, bench, 8).mean;
    tv_expect(judge, lines_astray(judge, bench, place, 100), 0, 2, "", "the number of lines out of place");
}
