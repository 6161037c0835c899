/* The pre-filter at the ends and the middle of both its ranges. */
#include "tb/judges/procedures/plot.h"
#include "tb/judges/procedures/tb1328/signals.h"

TV_PLOT(tb1328, prefilter_codes)
{
    enum { POINTS = 100 };
    static const int codes[] = {0, CENTRE_BANDWIDTH, 127};
    plot->frame = (tv_plot_frame){.title = "Pre-filter",
                                  .method = "A sine of 0.2 Vpp from y1_g1_in to cvbs_y_g_out.",
                                  .x = {"Frequency (MHz)", 1, 56, 0},
                                  .y = {"Gain (dB)", -40, 10, 10}};
    select_biased_component(bench);
    for (int range = 0; range < 2; range++) {
        for (size_t i = 0; i < TV_COUNT(codes); i++) {
            tv_set(bench, "F0_SW", range);
            tv_set(bench, "BANDWIDTH", codes[i]);
            tv_plot_curve(plot, "F0_SW=%d BANDWIDTH=%d", range, codes[i]);
            for (int point = 0; point < POINTS; point++) {
                const double mhz = tv_plot_sweep(plot, point, POINTS);
                tv_plot_point(plot, mhz,
                              tv_db(response_at(bench, component_inputs[0], video_outputs[0], mhz * TV_MHZ).gain));
            }
        }
    }
}
