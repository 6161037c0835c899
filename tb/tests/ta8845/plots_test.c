#include "tb/tests/report/plot_reading.h"

static double peaking(const tv_plot *plot, const char *curve)
{
    return curve_at(plot, curve, 2.4) - curve_at(plot, curve, 0.11);
}

TV_TEST(ta8845_plots, the_aperture_curves_lie_in_the_windows_of_their_rows)
{
    const tv_plot plot = measured_plot("ta8845", "aperture");
    TV_CHECK_RANGE(peaking(&plot, "SHARPNESS=127"), 10, 14);
    TV_CHECK_RANGE(peaking(&plot, "SHARPNESS=64"), 4, 7);
    TV_CHECK_RANGE(peaking(&plot, "SHARPNESS=0"), -10, -5.5);
}
