#include "tb/tests/report/plot_reading.h"

TV_TEST(tb1328_plots, curves_fall_3_db_at_the_typical_cutoffs)
{
    const tv_plot plot = measured_plot("tb1328", "prefilter_codes");
    TV_CHECK_NEAR(curve_at(&plot, "F0_SW=0 BANDWIDTH=0", 4.5), -3, 0.7);
    TV_CHECK_NEAR(curve_at(&plot, "F0_SW=0 BANDWIDTH=127", 16.5), -3, 0.7);
    TV_CHECK_NEAR(curve_at(&plot, "F0_SW=1 BANDWIDTH=64", 30.3), -3, 0.7);
}
