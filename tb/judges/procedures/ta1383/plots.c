/* The pre-filters, the chroma trap and the decoder's vectors. */
#include "tb/judges/procedures/plot.h"
#include "tb/judges/procedures/ta1383/video_rig.h"

enum { NTSC = 0x80, COMPONENT = 0xc0 }; /* register 0 */

/* To y_out, or from cb_pb_b_in to cb_pb_out. */
static void sweep(const video_rig *rig, tv_plot *plot, const char *pin, int points)
{
    for (int point = 0; point < points; point++) {
        const double mhz = tv_plot_sweep(plot, point, points);
        rig_feed_sine(rig, pin, mhz * TV_MHZ);
        rig_settle(rig, 1);
        const rig_line line = rig_catch(rig, pin);
        tv_plot_point(plot, mhz, rig_gain_db(&line, pin[0] == 'c' ? &line.cb : &line.y, mhz * TV_MHZ));
    }
}

TV_PLOT(ta1383, prefilters)
{
    plot->frame = (tv_plot_frame){
        .title = "Pre-filters",
        .method = "A sine of 0.2 Vpp in the picture, from d_sync1_y3_g_in to y_out and from cb_pb_b_in to cb_pb_out.",
        .x = {"Frequency (MHz)", 0.25, 30, 5},
        .y = {"Gain (dB)", -50, 10, 10}};
    const video_rig rig = rig_start(bench, COMPONENT);
    for (int color = 0; color < 2; color++) {
        for (int filter = 1; filter <= 2; filter++) {
            tv_write(bench, 0x03, (uint8_t)(0x80 | filter << 3));
            tv_plot_curve(plot, "%s, filter %d", color ? "Cb" : "Y", filter);
            sweep(&rig, plot, color ? "cb_pb_b_in" : "d_sync1_y3_g_in", 120);
        }
    }
}

TV_PLOT(ta1383, trap)
{
    plot->frame = (tv_plot_frame){.title = "Chroma trap",
                                  .method = "A sine of 0.2 Vpp on grey, from y1_sync1_in to y_out.",
                                  .x = {"Frequency (MHz)", 0.5, 7.5, 1},
                                  .y = {"Gain (dB)", -40, 10, 10}};
    const video_rig rig = rig_start(bench, NTSC);
    for (int trap = 1; trap >= 0; trap--) {
        tv_set(bench, "C_TRAP", trap);
        tv_plot_curve(plot, "C_TRAP=%d", trap);
        sweep(&rig, plot, "y1_sync1_in", trap ? 101 : 15);
    }
}

/* Where BT.601 puts a bar, in mV, if 100 % bars span the datasheet's typical 720 mV of Cb and 705 mV of Cr. */
static tv_point nominal_vector(tv_color color)
{
    const double y = 0.299 * color.r + 0.587 * color.g + 0.114 * color.b;
    return (tv_point){720 * (color.b - y) / 1.772, 705 * (color.r - y) / 1.402};
}

TV_PLOT(ta1383, vectorscope)
{
    enum { BARS = 8, SETTLING_LINES = 90, CLOCKS_A_POINT = 4 };
    static const struct {
        const char *name;
        tv_color color;
    } bars[] = {{"Yellow", {0.75, 0.75, 0}},  {"Cyan", {0, 0.75, 0.75}}, {"Green", {0, 0.75, 0}},
                {"Magenta", {0.75, 0, 0.75}}, {"Red", {0.75, 0, 0}},     {"Blue", {0, 0, 0.75}}};
    plot->frame =
        (tv_plot_frame){.title = "Vectorscope",
                        .method = "Decoded 75 % NTSC bars from c1_in; a dot is the mean of a bar. The boxes, ±15 mV, "
                                  "stand where BT.601 puts the "
                                  "bars at the datasheet's typical amplitudes. They are a graticule, not a limit.",
                        .x = {"cb_pb_out (mV)", -400, 400, 200},
                        .y = {"cr_pr_out (mV)", -400, 400, 200},
                        .target_size = 30};
    const video_rig rig = rig_start(bench, NTSC);
    rig_feed(&rig, "c1_in", TV_SIGNAL_C, (tv_video){.pattern = TV_PATTERN_BARS});
    rig_settle(&rig, SETTLING_LINES);
    const rig_line line = rig_catch(&rig, "c1_in");
    const tv_point black = {rig_porch(&line, &line.cb), rig_porch(&line, &line.cr)};
    tv_plot_curve(plot, "one line");
    for (size_t i = 0; i < line.cb.count; i += CLOCKS_A_POINT)
        tv_plot_point(plot, (line.cb.values[i] - black.x) / TV_MV, (line.cr.values[i] - black.y) / TV_MV);
    for (int i = 0; i < (int)TV_COUNT(bars); i++) {
        const tv_point measured = {rig_bar_volts(&line, &line.cb, i + 1, BARS) / TV_MV,
                                   rig_bar_volts(&line, &line.cr, i + 1, BARS) / TV_MV};
        tv_plot_target(plot, (tv_target){bars[i].name, nominal_vector(bars[i].color), measured});
    }
}
