#include "tb/tests/report/plot_reading.h"

TV_TEST(tc90a80_plots, the_teeth_of_luma_and_chroma_alternate)
{
    const tv_plot plot = measured_plot("tc90a80", "comb_teeth");
    TV_CHECK_RANGE(curve_at(&plot, "yout", -0.5) - curve_at(&plot, "yout", 0), 40, 120);
    TV_CHECK_RANGE(curve_at(&plot, "cout", 0) - curve_at(&plot, "cout", -0.5), 35, 120);
}
