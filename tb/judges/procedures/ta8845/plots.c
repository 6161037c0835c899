/* The aperture control, over the range of SHARPNESS. */
#include "tb/judges/procedures/plot.h"
#include "tb/judges/procedures/ta8845/rig.h"

TV_PLOT(ta8845, aperture)
{
    enum { POINTS = 76 };
    static const int codes[] = {127, 96, 64, 32, 0};
    plot->frame = (tv_plot_frame){.title = "Aperture control",
                                  .method = "A sine of 20 mVpp on grey, from y_in to monitor_out, which shows Y.",
                                  .x = {"Frequency (MHz)", 0.1, 8, 1},
                                  .y = {"Gain (dB)", -20, 30, 10}};
    lock_for_linear_y(bench);
    for (size_t i = 0; i < TV_COUNT(codes); i++) {
        set(bench, "SHARPNESS", codes[i]);
        tv_plot_curve(plot, "SHARPNESS=%d", codes[i]);
        for (int point = 0; point < POINTS; point++) {
            const double mhz = tv_plot_sweep(plot, point, POINTS);
            tv_plot_point(plot, mhz, tv_db(gain_at(bench, "y_in", "monitor_out", mhz * TV_MHZ, 20 * TV_MV, 0.3)));
            tv_discard_instruments(bench);
        }
    }
}
