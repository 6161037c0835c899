/* The teeth of the comb. */
#include "tb/judges/procedures/plot.h"
#include "tb/judges/procedures/tc90a80/signals.h"

TV_PLOT(tc90a80, comb_teeth)
{
    enum { POINTS = 121 };
    static const char *const outputs[] = {"yout", "cout"};
    plot->frame = (tv_plot_frame){.title = "Comb filter",
                                  .method = "A sine of 0.714 Vpp on ycin, near the subcarrier. fH is 15.734 kHz.",
                                  .x = {"Distance from 3.579545 MHz (fH)", -1.5, 1.5, 0.5},
                                  .y = {"Gain (dB)", -50, 10, 10}};
    tv_tc90a80_configure(bench, 0);
    for (size_t i = 0; i < TV_COUNT(outputs); i++) {
        tv_plot_curve(plot, "%s", outputs[i]);
        for (int point = 0; point < POINTS; point++) {
            const double lines = tv_plot_sweep(plot, point, POINTS);
            const tv_tc90a80_tone tone = {"ycin", outputs[i], 0.714};
            tv_plot_point(plot, lines, tv_tc90a80_gain(bench, tone, TV_FSC_HZ + lines * LINE_HZ));
        }
    }
}
