#include <stdio.h>

#include "set.h"

enum { V_NORMAL, V_FORCED_60, V_WIDE, V_FORCED_50 }; /* V_FREQ */

/* The oscillator's range, 15 to 16.7 kHz (Note 65), and 3 % for moving the picture. */
#define SHORTEST_LINE (58 * TV_US)
#define LONGEST_LINE (69 * TV_US)
#define IN_PLACE (0.4 * TV_US) /* the tolerance of Note 70 */

/* A long period raises the flyback voltage, and a short pulse switches the line output transistor on during the
 * flyback. The duty is that of Note 63. */
TV_CONTRACT(ta8845, line_drive_is_safe, TV_ALWAYS,
            "Every period of `h_out` lasts 58 to 69 us, and every pulse 39 to 43 % of such a period.")
{
    tv_always(judge, (tv_rule){"h_out", TV_RISE_TO_RISE, .low = SHORTEST_LINE, .high = LONGEST_LINE});
    tv_always(judge, (tv_rule){"h_out", TV_TIME_HIGH, .low = 0.39 * SHORTEST_LINE, .high = 0.43 * LONGEST_LINE});
}

/* The pulse discharges the field ramp: a runt folds the picture, and a missing one burns a line into the tube. The
 * counts are the wide window (Note 80), the range of V_PHASE, and the widths of Note 78. */
TV_CONTRACT(ta8845, field_drive_is_safe, TV_ALWAYS,
            "Outside service mode, `vp_out` pulses every 221 to 356.5 lines, for 4.5 to 8 lines.")
{
    tv_always(judge, (tv_rule){"vp_out", TV_FALL_TO_FALL, .low = 221 * SHORTEST_LINE, .high = 356.5 * LONGEST_LINE,
                               .when = "SERVICE=0"});
    tv_always(judge, (tv_rule){"vp_out", TV_TIME_LOW, .low = 4.5 * SHORTEST_LINE, .high = 8 * LONGEST_LINE,
                               .when = "SERVICE=0"});
}

static void expect_lock(tv_judge *judge, tv_bench *bench, station from, double field_lines)
{
    const tv_edges *flyback = tv_arm_edges(bench, "h_blk_in"), *field = tv_arm_edges(bench, "vp_out");
    tv_acquire(bench, 2.1 * field_lines * from.line);
    tv_expect(judge, worst_flyback_error(flyback, from, 0, INFINITY), 0, IN_PLACE, "s", "the flyback's error");
    expect_all(judge, tv_periods(field, TV_FALLING), (field_lines - 0.1) * from.line, (field_lines + 0.1) * from.line,
               "field");
}

/* The rates lie inside the narrowest range of Note 65, and the fields are those of Notes 79 and 80. */
TV_CONTRACT(ta8845, deflection_locks, TV_AFTER_ANYTHING,
            "Within 0.2 s of a station of 1 to 2.4 Vpp at 15.4 to 16.1 kHz, the flyback is within 0.4 us of its place "
            "and every field has the station's length.")
{
    static const struct {
        const char *format;
        double field_lines;
    } FORMATS[] = {{"480i", 262.5}, {"240p", 262}, {"576i", 312.5}, {"288p", 312}};
    const bool wide = tv_choose(judge, 2);
    const int choice = tv_choose(judge, wide ? 4 : 2), hz = 15400 + tv_choose(judge, 701);
    const double size = tv_between(judge, 0.5, 1.2);
    let_deflection_lock(judge, wide ? V_WIDE : V_NORMAL);
    if (tv_choose(judge, 2)) { /* a viewer lingers on an empty channel for longer than a history does */
        tv_play(judge, "sync_in", "dc 0V noise=150mV");
        tv_wait(bench, 0.3);
    }
    tv_play(judge, "sync_in", "video %s %s line_hz=%dHz gain=%.2f", FORMATS[choice].format,
            tv_one_of(judge, "black white bars"), hz, 2 * size);
    const station from = {tv_now(bench), 1.0 / hz};
    tv_wait(bench, TIME_TO_LOCK);
    expect_lock(judge, bench, from, FORMATS[choice].field_lines);
}

/* Home computers and consoles send wide line syncs, and V sync that is not serrated. */
TV_CONTRACT(ta8845, wide_line_sync_is_no_field_sync, TV_AFTER_ANYTHING,
            "With line syncs of up to 12 us, every field has the source's length.")
{
    let_deflection_lock(judge, V_WIDE);
    const int width_us = 4 + tv_choose(judge, 9);
    tv_play(judge, "sync_in", "video 288p black sync_width=%dus v_sync=%s gain=2", width_us,
            tv_one_of(judge, "standard unbroken xor"));
    tv_wait(bench, TIME_TO_LOCK);
    const tv_edges *field = tv_arm_edges(bench, "vp_out");
    tv_acquire(bench, 3.1 * 312 * 64 * TV_US);
    expect_all(judge, tv_periods(field, TV_FALLING), 311.9 * 64 * TV_US, 312.1 * 64 * TV_US, "field");
}

/* A menu must stand on an empty input. The figures are those of Notes 64, 73, 81 and 82. */
TV_CONTRACT(ta8845, deflection_runs_free, TV_AFTER_ANYTHING,
            "Within 0.2 s of losing the station, the line rate is 15.584 to 15.884 kHz and the fields have the length "
            "that `V_FREQ` sets.")
{
    static const double FIELD_LINES[] = {297, 262.5, 353, 312.5};
    const int mode = tv_choose(judge, 4);
    tv_put(judge, "SERVICE=0 V_FREQ=%d", mode);
    tv_unplug(judge, &TA8845_TUNER);
    tv_wait(bench, TIME_TO_LOCK);
    const tv_edges *drive = tv_arm_edges(bench, "h_out"), *field = tv_arm_edges(bench, "vp_out");
    tv_acquire(bench, 2.1 * FIELD_LINES[mode] * LINE);
    const double line = tv_periods(drive, TV_RISING).mean;
    tv_expect(judge, 1 / line, 15584, 15884, "Hz", "the line rate");
    expect_all(judge, tv_periods(field, TV_FALLING), (FIELD_LINES[mode] - 0.25) * line,
               (FIELD_LINES[mode] + 0.25) * line, "field");
}

/* Tapes and discs drop out below the sync tip. 1 us is 2 % of the picture's width. */
TV_CONTRACT(
    ta8845, dropout_is_brief, TV_AFTER_ANYTHING,
    "A dropout of 2 to 8 us, down to 714 mV below blanking, costs at most two line syncs and no field sync, and "
    "moves the flyback by at most 1 us.")
{
    const int width_us = 2 + tv_choose(judge, 7), depth_mv = 430 + tv_choose(judge, 285);
    const int line = tv_choose(judge, 2) ? 250 + tv_choose(judge, 15) : 20 + tv_choose(judge, 230);
    const double at = TIME_TO_LOCK + (line + tv_between(judge, 0, 1)) * LINE;
    char video[128];
    snprintf(video, sizeof video, "480i bars dropout=%dus dropout_at=%.1fus dropout_level=-%dmV", width_us, at / TV_US,
             depth_mv);
    let_deflection_lock(judge, V_NORMAL);
    const station from = tune(judge, bench, video);
    tv_wait(bench, TIME_TO_LOCK - LINE / 4);
    const tv_edges *flyback = tv_arm_edges(bench, "h_blk_in"), *field = tv_arm_edges(bench, "vp_out");
    const tv_edges *sync = tv_arm_edges(bench, "sync_out");
    tv_acquire(bench, 600 * LINE);
    int found = 0;
    for (size_t i = 0; i < sync->count[TV_RISING]; i++)
        found += fabs(remainder(sync->at[TV_RISING][i] - from.start, LINE)) < 1 * TV_US;
    tv_expect(judge, 600 - found, -1, 2, "", "the count of lost line syncs");
    tv_expect(judge, worst_flyback_error(flyback, from, 0, INFINITY), 0, 1 * TV_US, "s", "the flyback's error");
    expect_all(judge, tv_periods(field, TV_FALLING), FIELD - LINE / 4, FIELD + LINE / 4, "field");
}

/* A tape's heads switch a few lines ahead of V sync, and the picture must be straight again where it starts, 30 lines
 * later. The clamps must not starve meanwhile. */
TV_CONTRACT(
    ta8845, phase_step_is_followed, TV_AFTER_ANYTHING,
    "After a phase step of 2 to 8 us either way, the flyback starts to follow within 3 lines and is within 1 us "
    "of its place after 30. At most 3 clamp gates are lost.")
{
    const double size = tv_between(judge, 2, 8), step_us = round(10 * (tv_choose(judge, 2) ? size : -size)) / 10;
    const double at = TIME_TO_LOCK + (30.5 + tv_choose(judge, 150)) * LINE;
    char video[128];
    snprintf(video, sizeof video, "480i bars phase_step=%gus phase_step_at=%.1fus", step_us, at / TV_US);
    let_deflection_lock(judge, V_NORMAL);
    const station before = tune(judge, bench, video), after = {before.start + step_us * TV_US, LINE};
    tv_wait(bench, at);
    const double now = tv_now(bench);
    const tv_edges *flyback = tv_arm_edges(bench, "h_blk_in"), *gate = tv_arm_edges(bench, "y_clamp_gate");
    tv_acquire(bench, 60 * LINE);
    /* The first sync that has moved comes half a line on. */
    tv_expect(judge, worst_flyback_error(flyback, after, now + 3 * LINE, now + 4 * LINE), 0,
              (fabs(step_us) - 0.1) * TV_US, "s", "the flyback's error after 3 lines");
    tv_expect(judge, worst_flyback_error(flyback, after, now + 30 * LINE, INFINITY), 0, 1 * TV_US, "s",
              "the flyback's error after 30 lines");
    tv_expect(judge, (double)gate->count[TV_RISING], 57, 60, "", "the count of clamp gates in 60 lines");
}

/* The countdown waits for V sync to the end of its window (datasheet line 224), and the next field makes up for it. */
TV_CONTRACT(ta8845, missing_field_sync_is_brief, TV_AFTER_ANYTHING,
            "From the V sync after a missing one, every field has its length and its usual count of blanked lines.")
{
    let_deflection_lock(judge, V_NORMAL);
    const int compressed = tv_choose(judge, 2);
    tv_put(judge, "COMPRESSION_BLK=%d", compressed);
    tune(judge, bench, "480i bars missing_v=13");
    tv_wait(bench, TIME_TO_LOCK + FIELD + 100 * LINE);
    const tv_edges *field = tv_arm_edges(bench, "vp_out"), *red = tv_arm_crossings(bench, "r_out", BLANKED_BELOW);
    tv_acquire(bench, 3 * FIELD);
    expect_all(judge, tv_periods(field, TV_FALLING), FIELD - LINE / 4, FIELD + LINE / 4, "field");
    const double usual = compressed ? 34 : 23; /* datasheet line 235, Note 16 */
    tv_expect(judge, tv_widths(red, TV_FALLING).max, (usual - 1) * LINE, (usual + 1) * LINE, "s", "V blanking");
}

/* A service menu may step the picture by its whole range (Note 71) at once. */
TV_CONTRACT(ta8845, picture_moves_gently, TV_AFTER_ANYTHING,
            "On a locked line, no write to `H_PHASE` changes a period of `h_out` by more than 3 %.")
{
    let_deflection_lock(judge, V_NORMAL);
    tune(judge, bench, "480i bars");
    tv_wait(bench, TIME_TO_LOCK);
    tv_always(judge, (tv_rule){"h_out", TV_RISE_TO_RISE, .low = 0.97 * LINE, .high = 1.03 * LINE});
    for (int write = 0; write < 12; write++) {
        tv_put(judge, "H_PHASE=%d", tv_choose(judge, 2) ? 31 * (write % 2) : tv_choose(judge, 32));
        tv_wait(bench, tv_between(judge, 0, 20 * LINE));
    }
}
