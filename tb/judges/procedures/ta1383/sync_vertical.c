/* The vertical countdown: note SY16, the free-running periods and the pull-in ranges. */
#include <math.h>

#include "tb/judges/procedures/ta1383/sync_signals.h"

enum { LEAD_IN_LINES = 120 };

/* Starts the video shortly before its V sync. */
static tv_video near_v_sync(tv_video video)
{
    video.start_line = (int)fmax(1, tv_video_timing(video).lines - LEAD_IN_LINES);
    return video;
}

/* Seconds from the start of the video to the first V sync that comes after the lead-in. */
static double first_v_sync(tv_video video)
{
    const tv_video_format timing = tv_video_timing(video);
    double time = tv_video_line_time(video, timing.v_sync_line) + timing.broad_start;
    while (time < (LEAD_IN_LINES - 5) / timing.line_hz)
        time += 1 / timing.field_hz;
    return time;
}

typedef struct {
    double phase, width;
} vd_pulse;

/* The phase counts from the leading edge of the first broad pulse, which is due at `v_sync`. */
static vd_pulse measure_vd(tv_bench *bench, double v_sync)
{
    wait_until(bench, v_sync - 0.1 * TV_MS);
    const tv_edges *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, 0.8 * TV_MS);
    return (vd_pulse){vd->count[TV_RISING] == 1 ? vd->at[TV_RISING][0] - v_sync : NAN, tv_widths(vd, TV_RISING).mean};
}

/* Returns the time of its first V sync. */
static double drive_format(tv_bench *bench, const char *format)
{
    const tv_video video = near_v_sync((tv_video){.format = format, .signal = TV_SIGNAL_Y});
    tv_drive(bench, PIN_30, tv_video_source(video));
    return tv_now(bench) + first_v_sync(video);
}

TV_ADAPTED(ta1383, "VDPh*",
           "The note's figure is lost. The delay counts from the leading edge of the first broad pulse, and the core "
           "was built to that reading.");
TV_ADAPTED(ta1383, "VDW011 VDW101",
           "The printed figures look like a copy of another row's. The core was built to them all the same.");

TV_PROCEDURE(ta1383, ntsc_vd, "VDW000 VDW10? VDPh000*", 0.13)
{
    const double field = 262.5 * NTSC_LINE;
    tv_write(bench, 0x00, 0xc0);
    const double v_sync = drive_format(bench, "480i") + 4 * field;
    const vd_pulse standard = measure_vd(bench, v_sync);
    tv_report(bench, "VDW000", standard.width);
    tv_report(bench, "VDPh000", standard.phase);
    tv_write(bench, 0x00, 0xc8);
    tv_report(bench, "VDW100", measure_vd(bench, v_sync + field).width);
    tv_write(bench, 0x00, 0xca);
    tv_report(bench, "VDW101", measure_vd(bench, v_sync + 2 * field).width);
    tv_write(bench, 0x00, 0xc0);
    tv_write(bench, 0x03, 0x84);
    tv_report(bench, "VDPh000b", measure_vd(bench, v_sync + 3 * field).phase);
}

TV_PROCEDURE(ta1383, component_vd, "VDW001 VDW01? VDW110 VDPh001 VDPh01?", 0.09)
{
    static const struct {
        int mode;
        const char *format;
    } cases[] = {{1, "480p"}, {2, "1080i60"}, {3, "720p60"}, {6, "1080p60"}};

    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_power_cycle(bench);
        tv_write(bench, 0x03, 0x84);
        tv_write(bench, 0x00, (uint8_t)(0xc0 | cases[i].mode << 1));
        const double field = 1 / tv_video_timing((tv_video){.format = cases[i].format}).field_hz;
        const vd_pulse vd = measure_vd(bench, drive_format(bench, cases[i].format) + field);
        report_code(bench, "VDW", cases[i].mode, 3, "", vd.width);
        if (cases[i].mode != 6) report_code(bench, "VDPh", cases[i].mode, 3, "", vd.phase);
    }
}

/* Two VDs, in lines. The lines are counted on the clamp pulse, since two modes give no HD without input. */
static double vd_period_in_lines(tv_bench *bench)
{
    const tv_edges *clamp = tv_arm_crossings(bench, "monitor_out", MONITOR_MIDDLE);
    tv_acquire(bench, 2 * TV_MS);
    const double line = tv_periods(clamp, TV_RISING).mean;
    double starts[2];
    int found = 0;
    for (int ms = 0; ms < 50 && found < 2; ms++) {
        const bool was_high = tv_peek(bench, "vd_out") > 0.5;
        const double from = tv_now(bench);
        const tv_edges *vd = tv_arm_edges(bench, "vd_out");
        tv_acquire(bench, 1 * TV_MS);
        if (vd->count[TV_RISING])
            starts[found++] = vd->at[TV_RISING][0];
        else if (!was_high && vd->count[TV_FALLING]) /* it rose on the very first clock */
            starts[found++] = from;
    }
    return found == 2 ? (starts[1] - starts[0]) / line : NAN;
}

static void report_free_run(tv_bench *bench, int first_mode)
{
    tv_write(bench, 0x02, 0x86);
    for (int mode = first_mode; mode < first_mode + 4; mode++) {
        tv_write(bench, 0x00, (uint8_t)(0xe0 | mode << 1));
        report_code(bench, "FVF", mode, 3, "", vd_period_in_lines(bench));
    }
}

TV_PROCEDURE(ta1383, v_free_run_low_codes, "FVF0??", 0.14)
{
    report_free_run(bench, 0);
}

TV_PROCEDURE(ta1383, v_free_run_high_codes, "FVF1??", 0.14)
{
    report_free_run(bench, 4);
}

typedef struct {
    int mode;
    const char *format;
    const char *pin; /* or NULL for HD and VD */
    int input_lines; /* in one line of the chip's oscillator */
} pull_in_test;

static bool follows(tv_bench *bench, const pull_in_test *test, double lines)
{
    const tv_video video = near_v_sync((tv_video){
        .format = test->format, .signal = TV_SIGNAL_Y, .field_lines = lines * test->input_lines, .positive = true});
    if (test->pin) {
        tv_drive(bench, test->pin, tv_video_source(video));
    } else {
        tv_drive(bench, "hd_in", tv_video_output(video, TV_SIGNAL_HD));
        tv_drive(bench, "vd_in", tv_video_output(video, TV_SIGNAL_VD));
    }
    const tv_video_format timing = tv_video_timing(video);
    const double line = test->input_lines / timing.line_hz;
    const double first = tv_now(bench) + first_v_sync(video) - timing.broad_start;
    /* Following every second V sync could pass for lock, so each must get a VD of its own, with none between. */
    const size_t fields = lines < 100 ? 4 : 2;
    wait_until(bench, first);
    const tv_edges *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, (double)(fields - 1) / timing.field_hz + 0.48 * line);
    bool followed = vd->count[TV_RISING] == fields;
    for (size_t field = 0; followed && field < fields; field++)
        followed = fabs(vd->at[TV_RISING][field] - first - (double)field / timing.field_hz - line / 4) < line / 4;
    tv_discard_instruments(bench);
    return followed;
}

/* Periods go in half lines, so these round towards the end of the range. */
static bool follows_short(tv_bench *bench, double lines, const void *test)
{
    return follows(bench, test, floor(2 * lines) / 2);
}

static bool follows_long(tv_bench *bench, double lines, const void *test)
{
    return follows(bench, test, ceil(2 * lines) / 2);
}

static void report_pull_in(tv_bench *bench, uint8_t reg00, const char *format, const char *pin, int input_lines)
{
    const pull_in_test test = {reg00 >> 1 & 7, format, pin, input_lines};
    const tv_video_format timing = tv_video_timing((tv_video){.format = format});
    const double usual = timing.line_hz / timing.field_hz / input_lines;
    tv_write(bench, 0x00, reg00);
    report_code(bench, "FVP", test.mode, 3, "_lo",
                round(2 * tv_search(bench, 28, usual, 0.4, follows_short, &test)) / 2);
    report_code(bench, "FVP", test.mode, 3, "_hi",
                round(2 * tv_search(bench, 1.4 * usual, usual, 0.4, follows_long, &test)) / 2);
}

TV_ADAPTED(ta1383, "FVP???_lo FVP???_hi",
           "The datasheet gives no method. VD must follow the first two to four fields of a new signal, on an input "
           "that takes the format; pull-in from another phase is not tried.");

TV_PROCEDURE(ta1383, v_pull_in_525i, "FVP000_*", 0.1)
{
    report_pull_in(bench, 0x80, "480i", PIN_2, 1);
}

TV_PROCEDURE(ta1383, v_pull_in_525p, "FVP001_*", 0.07)
{
    report_pull_in(bench, 0xe2, "480p", NULL, 1);
}

TV_PROCEDURE(ta1383, v_pull_in_1125i, "FVP010_*", 0.07)
{
    report_pull_in(bench, 0xe4, "1080i60", NULL, 1);
}

TV_PROCEDURE(ta1383, v_pull_in_750p, "FVP011_*", 0.06)
{
    report_pull_in(bench, 0xe6, "720p60", NULL, 1);
}

TV_PROCEDURE(ta1383, v_pull_in_525i_wide, "FVP101_*", 0.08)
{
    report_pull_in(bench, 0x8a, "480i", PIN_2, 1);
}

TV_PROCEDURE(ta1383, v_pull_in_1125p, "FVP110_*", 0.06)
{
    report_pull_in(bench, 0xcc, "1080p60", PIN_30, 2);
}

TV_PROCEDURE(ta1383, v_pull_in_rgb, "FVP111_*", 0.07)
{
    report_pull_in(bench, 0xee, "1080i60", NULL, 1);
}

/* With fields that are too short, then too long, for it. */
TV_PROCEDURE(ta1383, v_forced_period, "FVP100", 0.09)
{
    tv_write(bench, 0x00, 0x88);
    tv_drive(bench, PIN_2, tv_video_source((tv_video){.signal = TV_SIGNAL_Y, .field_lines = 240}));
    tv_wait(bench, 10 * TV_MS);
    const tv_edges *vd = tv_arm_edges(bench, "vd_out"), *hd = tv_arm_edges(bench, "hd_out");
    tv_wait(bench, 41 * TV_MS);
    tv_adjust(bench, PIN_2, tv_video_source((tv_video){.signal = TV_SIGNAL_Y, .field_lines = 290}));
    tv_acquire(bench, 34 * TV_MS);
    const tv_spread period = tv_periods(vd, TV_RISING);
    const double odd_one = period.max - period.mean > period.mean - period.min ? period.max : period.min;
    tv_report(bench, "FVP100", odd_one / tv_periods(hd, TV_RISING).mean);
}
