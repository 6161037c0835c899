/* The TA1318 finds a valid signal, and keeps it through what tapes and discs do to one. */
#include "tb/judges/contracts/ta1318/set.h"

#include <math.h>
#include <stdio.h>

/* A viewer who changes channel sees no more than three fields of it. */
#define PULL_IN (50 * TV_MS)
/* Of HD: the 0.1 us of note HA01, the edges of sync, and the clock's steps. */
#define PHASE_ERROR (0.3 * TV_US)

enum { OPTIONS = 160 };

typedef struct {
    const tv_edges *source_hd, *source_vd, *hd, *vd, *clamp;
} pulses;

static pulses watch(tv_bench *bench, double seconds)
{
    const pulses seen = {tv_arm_edges(bench, "hd1_in"), tv_arm_edges(bench, "vd1_in"), tv_arm_edges(bench, "hd1_out"),
                         tv_arm_edges(bench, "vd1_out"), tv_arm_edges(bench, "cp_out")};
    tv_acquire(bench, seconds);
    return seen;
}

/* From the reference HD to the input's sync. The reference is the second half of tri-level sync. */
static double sync_start(const ta1318_programme *programme)
{
    return programme->format.tri_level && programme->input != TA1318_PAIR_INPUT ? -programme->format.sync_width : 0;
}

static void expect_spread(tv_judge *judge, tv_spread spread, double low, double high, const char *what)
{
    tv_expect(judge, spread.min, low, high, "s", "the least %s", what);
    tv_expect(judge, spread.max, low, high, "s", "the greatest %s", what);
}

/* Line 238: at the centre of HD_PHASE, HD has the phase of the input's sync. */
static void expect_hd(tv_judge *judge, const ta1318_programme *programme, const pulses *seen, double error)
{
    expect_spread(judge, tv_offsets(seen->source_hd, TV_FALLING, seen->hd, TV_FALLING), sync_start(programme) - error,
                  sync_start(programme) + error, "time from the source's HD to HD");
}

/* Lines 576 to 579 put VD well inside the first line of V sync. Looking both ways finds lost and extra pulses. */
static void expect_vd(tv_judge *judge, const ta1318_programme *programme, const pulses *seen)
{
    expect_spread(judge, tv_offsets(seen->source_vd, TV_FALLING, seen->vd, TV_FALLING), 0, programme->line,
                  "time from the source's VD to VD");
    expect_spread(judge, tv_periods(seen->vd, TV_FALLING), programme->field - programme->line / 4,
                  programme->field + programme->line / 4, "period of VD");
}

/* Lines 17 to 26 and 389. */
TV_CONTRACT(ta1318, locks_to_any_valid_signal, TV_AFTER_ANYTHING,
            "50 ms after a signal arrives on any input, at 0.9 to 1.1 V, up to 1 % off its rate and with or without "
            "copy guard, HD is within 0.3 us of its sync, VD follows each V sync within a line, and HD_IN reads 1.")
{
    ta1318_programme programme = ta1318_choose(judge, TA1318_INPUTS);
    const double speed = tv_between(judge, 0.99, 1.01), gain = tv_between(judge, 0.9, 1.1);
    const double offset = tv_between(judge, -1, 1);
    const bool guarded = !programme.format.tri_level && tv_choose(judge, 2);
    char timing[OPTIONS], signal[OPTIONS];
    snprintf(timing, sizeof timing, "line_hz=%.0fHz", speed * programme.format.line_hz);
    snprintf(signal, sizeof signal, "gain=%.2f offset=%.2fV %s", gain, offset, guarded ? "copy_guard" : "");
    programme.line /= speed;
    programme.field /= speed;
    ta1318_show(judge, &programme, timing, signal);
    tv_wait(bench, PULL_IN);

    const pulses seen = watch(bench, 2.2 * programme.field);
    expect_hd(judge, &programme, &seen, PHASE_ERROR);
    expect_vd(judge, &programme, &seen);
    tv_expect(judge, tv_get(bench, "HD_IN"), 1, 1, "", "HD_IN");
}

/* Lines 227 to 229. The next stage takes whatever lies under the pulse for black. */
TV_CONTRACT(ta1318, clamps_once_a_line_behind_sync, TV_AFTER_ANYTHING,
            "In lock, each line of the picture has one clamp pulse, which starts 3.4 or 1.7 % of a line after its sync "
            "ends, to within 0.3 us.")
{
    const ta1318_programme programme = ta1318_choose(judge, TA1318_INPUTS);
    ta1318_show(judge, &programme, "", "");
    tv_wait(bench, (ceil(PULL_IN / programme.field) + 0.2) * programme.field);

    const pulses seen = watch(bench, 0.6 * programme.field);
    const double start = sync_start(&programme) + programme.format.sync_width +
                         (tv_written(judge, "CLP_PHS") ? 0.017 : 0.034) * programme.line;
    expect_spread(judge, tv_offsets(seen.source_hd, TV_FALLING, seen.clamp, TV_RISING), start - PHASE_ERROR,
                  start + PHASE_ERROR, "time from the source's HD to the clamp pulse");
    expect_spread(judge, tv_periods(seen.clamp, TV_RISING), programme.line - PHASE_ERROR, programme.line + PHASE_ERROR,
                  "period of the clamp pulse");
}

/* Lines 225 and 258, and note HB04. An on-screen menu needs a steady raster. */
TV_CONTRACT(ta1318, runs_free_without_input, TV_AFTER_ANYTHING,
            "50 ms after the input is unplugged, HD and the clamp pulse run within 1 % of the mode's rate, VD runs at "
            "the end of its pull-in range, and HD_IN reads 0.")
{
    static const int longest_field[] = {1281, 849, 0, 637, 613, 363, 307};
    const ta1318_programme programme = ta1318_choose(judge, TA1318_INPUTS);
    tv_unplug(judge, ta1318_input[programme.input]);
    tv_wait(bench, PULL_IN);

    const bool pal = programme.h_frequency == 0 && programme.v_frequency == 5;
    const double line = 1 / (pal ? 15625 : ta1318_line_hz[programme.h_frequency]);
    const double field = longest_field[programme.v_frequency] * line;
    const pulses seen = watch(bench, 2.1 * field);
    expect_spread(judge, tv_periods(seen.hd, TV_FALLING), 0.99 * line, 1.01 * line, "period of HD");
    expect_spread(judge, tv_periods(seen.clamp, TV_RISING), 0.99 * line, 1.01 * line, "period of the clamp pulse");
    expect_spread(judge, tv_periods(seen.vd, TV_FALLING), 0.99 * field, 1.01 * field, "period of VD");
    tv_expect(judge, tv_get(bench, "HD_IN"), 0, 0, "", "HD_IN");
}

/* Tapes and discs have dropouts. One that is as long as a broad pulse cannot be told from V sync, so they last up to an
 * eighth of a line: 8 us in 480i. */
TV_CONTRACT(ta1318, rides_through_a_dropout, TV_AFTER_ANYTHING,
            "A dropout of up to an eighth of a line, as deep as 714 mV below blanking, moves HD by less than 2 % of a "
            "line, and neither loses nor adds a VD.")
{
    const ta1318_programme programme = ta1318_choose(judge, TA1318_PAIR_INPUT);
    const double length = tv_between(judge, 1.0 / 32, 1.0 / 8) * programme.line;
    const double level = tv_between(judge, -714, -430);
    const double v_sync = (ceil(PULL_IN / programme.field) + 1) * programme.field;
    /* Half of them come just before V sync, where the clamp has least time to recover. */
    const double lead = tv_choose(judge, 2) ? 20 * programme.line : 0.9 * programme.field;
    const double at = v_sync - tv_between(judge, programme.line, lead);
    char signal[OPTIONS];
    snprintf(signal, sizeof signal, "dropout=%.2fus dropout_at=%.4fms dropout_level=%.0fmV", length / TV_US, at / TV_MS,
             level);
    ta1318_show(judge, &programme, "", signal);
    tv_wait(bench, v_sync - 1.05 * programme.field);

    const pulses seen = watch(bench, 2.2 * programme.field);
    expect_hd(judge, &programme, &seen, 0.02 * programme.line);
    expect_vd(judge, &programme, &seen);
}

/* A tape's head switch steps the phase about 7 lines before V sync, and the picture starts some 25 lines later. */
TV_CONTRACT(ta1318, follows_a_phase_step, TV_AFTER_ANYTHING,
            "25 lines after the source's phase steps by up to 8 % of a line, HD is off it by at most 1 % of a line or "
            "0.3 us, whichever is more.")
{
    const ta1318_programme programme = ta1318_choose(judge, TA1318_INPUTS);
    const double step = tv_between(judge, -0.08, 0.08) * programme.line;
    const double at = PULL_IN + tv_between(judge, 0, programme.field);
    char timing[OPTIONS];
    snprintf(timing, sizeof timing, "phase_step=%.2fus phase_step_at=%.4fms", step / TV_US, at / TV_MS);
    ta1318_show(judge, &programme, timing, "");
    tv_wait(bench, at + 25 * programme.line);

    const pulses seen = watch(bench, 100 * programme.line);
    expect_hd(judge, &programme, &seen, fmax(0.01 * programme.line, PHASE_ERROR));
}

/* Lines 211 to 218: the countdown runs out, and a V sync at least 48 lines later restarts it. */
TV_CONTRACT(ta1318, recovers_from_a_missing_v_sync, TV_AFTER_ANYTHING,
            "When one V sync is missing, HD stays in phase and VD follows the very next one.")
{
    const ta1318_programme programme = ta1318_choose(judge, TA1318_INPUTS);
    const int fields_before = (int)ceil(PULL_IN / programme.field);
    char timing[OPTIONS];
    snprintf(timing, sizeof timing, "missing_v=%d", fields_before + 1);
    ta1318_show(judge, &programme, timing, "");
    tv_wait(bench, (fields_before + 0.6) * programme.field);

    const pulses seen = watch(bench, 1.9 * programme.field);
    expect_hd(judge, &programme, &seen, PHASE_ERROR);
    expect_vd(judge, &programme, &seen);
}
