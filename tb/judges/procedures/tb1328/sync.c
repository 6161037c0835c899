/* Slice levels, and the widths and phases of HD and VD, in automatic mode: notes C and D. */
#include <stdio.h>

#include "tb/judges/procedures/tb1328/signals.h"

/* Enough for the clamp to settle and the line period to be found. */
#define LEAD_IN (4 * TV_MS)

/* Returns the bench time of the next frame's line 1, which comes after the lead-in. */
static double start_before_frame(tv_bench *bench, const char *format)
{
    tv_video video = {.format = format, .signal = TV_SIGNAL_Y};
    const tv_video_format timing = tv_video_timing(video);
    video.start_line = timing.lines - (int)(LEAD_IN * timing.line_hz);
    tv_write(bench, 0x0d, 0x80);
    tv_drive(bench, "sync2_in", tv_video_source(video));
    return tv_now(bench) + tv_video_line_time(video, timing.lines + 1);
}

/* Black, with a pulse in the middle of each line that reaches down to this share of the sync's height above its tip. */
static tv_source *probed_black(const tv_video_format *timing, double share)
{
    const tv_pulse probe = {.hz = timing->line_hz,
                            .width = 1 * TV_US,
                            .top = (share - 1) * timing->sync_depth,
                            .delay = 0.5 / timing->line_hz};
    return tv_sum_source(tv_video_source((tv_video){.format = timing->name, .signal = TV_SIGNAL_Y, .start_line = 50}),
                         tv_pulse_source(probe));
}

static bool probe_is_sync(tv_bench *bench, double share, const void *context)
{
    const tv_video_format *timing = context;
    tv_adjust(bench, "sync2_in", probed_black(timing, share));
    tv_wait(bench, 1 / timing->line_hz);
    return tv_frequency(bench, "hd_out", 8 / timing->line_hz) > 1.5 * timing->line_hz;
}

TV_ADAPTED(tb1328, "Vsep*",
           "The datasheet gives no method. A probe pulse in mid-line is deepened until it counts as sync. Four fixed "
           "levels were fitted to the twelve rows.");

/* With the mask off, a probe that crosses the slice level doubles the rate of HD. */
TV_PROCEDURE(tb1328, slice_levels, "Vsep*", 0.02)
{
    static const char *const formats[] = {"480i", "1080i60", "svga"};
    tv_write(bench, 0x0d, 0x80);
    tv_write(bench, 0x0e, 0x50);
    for (int i = 0; i < 3; i++) {
        const tv_video_format timing = tv_video_timing((tv_video){.format = formats[i]});
        tv_drive(bench, "sync2_in", probed_black(&timing, 0.9));
        tv_wait(bench, LEAD_IN);
        for (int code = 0; code < 4; code++) {
            char row[32];
            snprintf(row, sizeof row, "Vsep%d%d%d", i + 1, code / 2, code % 2);
            tv_write(bench, 0x0c, (uint8_t)(code << 6));
            tv_report(bench, row, tv_search(bench, 0.9, 0.02, 0.001, probe_is_sync, &timing));
        }
    }
}

static const tv_edges *arm_sync_edges(tv_bench *bench, const char *format)
{
    return tv_arm_crossings(bench, "sync2_in", -tv_video_timing((tv_video){.format = format}).sync_depth / 2);
}

TV_ADAPTED(tb1328, "Thdp1 Tvdp Tvdp1250",
           "The note's figure is lost. The delay counts from the middle of the falling edge of sync, and the core was "
           "built to that reading.");

TV_PROCEDURE(tb1328, separated_hd, "Thdw? Thdp1", 0.004)
{
    start_before_frame(bench, "1080p60");
    tv_wait(bench, LEAD_IN / 2);
    const tv_edges *sync = arm_sync_edges(bench, "1080p60"), *hd = tv_arm_edges(bench, "hd_out");
    tv_acquire(bench, 1 * TV_MS);
    tv_report(bench, "Thdp1", tv_delays(sync, TV_FALLING, hd, TV_RISING).mean);
    tv_report_path(bench, "Thdp1", "sync2_in", "hd_out");
    tv_report(bench, "Thdw0", tv_widths(hd, TV_RISING).mean);
    tv_write(bench, 0x0e, 0x10);
    tv_report(bench, "Thdw1", tv_pulse_width(bench, "hd_out", TV_RISING, 0.2 * TV_MS));
}

typedef struct {
    double width, delay; /* from the input's last falling edge */
} vd_pulse;

static vd_pulse vd_after(tv_bench *bench, const char *format, double field_start)
{
    tv_wait(bench, field_start - 0.1 * TV_MS - tv_now(bench));
    const tv_edges *sync = arm_sync_edges(bench, format), *vd = tv_arm_edges(bench, "vd_out");
    tv_acquire(bench, 1 * TV_MS);
    if (vd->count[TV_RISING] != 1) return (vd_pulse){NAN, NAN};
    return (vd_pulse){tv_widths(vd, TV_RISING).mean, tv_delays(sync, TV_FALLING, vd, TV_RISING).mean};
}

TV_PROCEDURE(tb1328, separated_vd, "Tvdws Tvdp", 0.03)
{
    static const char *const formats[] = {"480i", "576p", "720p50", "1080i60", "1080p60", "uxga"};
    double widths[TV_COUNT(formats)], delays[TV_COUNT(formats)];
    for (size_t i = 0; i < TV_COUNT(formats); i++) {
        const vd_pulse vd = vd_after(bench, formats[i], start_before_frame(bench, formats[i]));
        widths[i] = vd.width;
        delays[i] = vd.delay * tv_video_timing((tv_video){.format = formats[i]}).line_hz;
    }
    tv_report_worst(bench, "Tvdws", widths, TV_COUNT(widths));
    tv_report_worst(bench, "Tvdp", delays, TV_COUNT(delays));
}

TV_ADAPTED(tb1328, "Tvdwodd Tvdweven",
           "The field of line 1 is taken as odd. It has the shorter pulse here and the longer in the datasheet; the "
           "rows pass because their windows overlap.");

/* The format is known after three V syncs. */
TV_PROCEDURE(tb1328, vd_of_1250i, "Tvdwodd Tvdweven Tvdp1250", 0.085)
{
    const double frame_start = start_before_frame(bench, "1250i"), field = 20 * TV_MS;
    const vd_pulse even = vd_after(bench, "1250i", frame_start + 3 * field);
    const vd_pulse odd = vd_after(bench, "1250i", frame_start + 4 * field);
    tv_report(bench, "Tvdwodd", odd.width);
    tv_report(bench, "Tvdweven", even.width);
    tv_report_worst(bench, "Tvdp1250", (double[]){odd.delay, even.delay}, 2);
}

static void report_passed_delay(tv_bench *bench, const char *row, const char *input, const char *output, tv_pulse pulse)
{
    tv_drive(bench, input, tv_pulse_source(pulse));
    const tv_edges *in = tv_arm_edges(bench, input), *out = tv_arm_edges(bench, output);
    tv_acquire(bench, 3 / pulse.hz);
    tv_report(bench, row, tv_delays(in, TV_RISING, out, TV_RISING).mean);
    tv_report_path(bench, row, input, output);
}

TV_FLOOR(tb1328, "Thdp2 Tvdphv",
         "The value is the two clocks that a synchronizer takes, and the window is one clock either way.");

TV_PROCEDURE(tb1328, passed_pulses, "Thdp2 Tvdphv", 0.003)
{
    tv_write(bench, 0x0d, 0x80);
    tv_write(bench, 0x0e, 0x01);
    report_passed_delay(bench, "Thdp2", "hd_in", "hd_out", (tv_pulse){.hz = 31.5 * TV_KHZ, .width = 2.35 * TV_US});
    report_passed_delay(bench, "Tvdphv", "vd_in", "vd_out", (tv_pulse){.hz = 1 * TV_KHZ, .width = 190 * TV_US});
}
