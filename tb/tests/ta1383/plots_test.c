#include "tb/tests/report/plot_reading.h"

TV_TEST(ta1383_plots, responses_lie_in_the_windows_of_their_rows)
{
    const tv_plot filters = measured_plot("ta1383", "prefilters"), trap = measured_plot("ta1383", "trap");
    TV_CHECK_RANGE(curve_at(&filters, "Y, filter 1", 11.3), -8, -1);
    TV_CHECK_RANGE(curve_at(&filters, "Y, filter 2", 27), -34, -18);
    TV_CHECK_RANGE(curve_at(&filters, "Cb, filter 1", 16), -42, -28);
    TV_CHECK_RANGE(curve_at(&filters, "Cb, filter 2", 8), -8, -2);
    TV_CHECK_RANGE(curve_at(&trap, "C_TRAP=1", 3.58), -120, -20);
    TV_CHECK_NEAR(curve_at(&trap, "C_TRAP=0", 3.58), 0, 1);
}

TV_TEST(ta1383_plots, every_bar_lands_in_its_box)
{
    const tv_plot plot = measured_plot("ta1383", "vectorscope");
    TV_CHECK_INT(plot.target_count, 6);
    for (const tv_target *bar = plot.targets; bar != plot.targets + plot.target_count; bar++) {
        tv_test_case("%s", bar->name);
        TV_CHECK_NEAR(bar->measured.x, bar->wanted.x, plot.frame.target_size / 2);
        TV_CHECK_NEAR(bar->measured.y, bar->wanted.y, plot.frame.target_size / 2);
    }
}
