#include "tb/tests/report/plot_reading.h"

TV_TEST(ta1318_plots, pull_in_ends_at_the_input_rate_and_one_phase)
{
    const tv_plot rate = measured_plot("ta1318", "afc_line_rate"), phase = measured_plot("ta1318", "afc_phase");
    TV_CHECK_NEAR(curve_at(&rate, "input +3 %", 19.9), 15.734 * 1.03, 0.02);
    TV_CHECK_NEAR(curve_at(&rate, "input -3 %", 19.9), 15.734 * 0.97, 0.02);
    TV_CHECK_NEAR(curve_at(&phase, "input +3 %", 19.9), curve_at(&phase, "input -3 %", 19.9), 0.2);
}
