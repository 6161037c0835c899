/* Margin bars and plots, on figures whose places are known. */
#include <math.h>

#include "tb/bench/device/catalog.h"
#include "tb/judges/report/parts.h"
#include "tb/tests/harness/test.h"

TV_TEST(report_margin, windows_of_every_shape)
{
    static const struct {
        char *low, *high, *model, *rtl;
        tv_margin wanted;
    } cases[] = {
        {"1", "2", "1.25", "1.25", {15, 85, 15, 32.5, 0.25}},
        {"1", "2", "1.5", "1.9", {15, 85, 85, 78, 0.1}}, /* the worse of the two */
        {"1", "2", "0.9", "1.5", {15, 85, 15, 8, -0.1}},
        {"1", "2", "50", "", {15, 85, 85, 99, -48}},
        {"40", "", "", "60", {15, 100, 15, 50, 20}},
        {"", "-20", "-30", "-30", {0, 85, 85, 50, 10}},
        {"", "-20", "-inf", "-inf", {0, 85, 85, 1, INFINITY}},
        {"0", "", "0", "0", {15, 100, 15, 15, 0}},
        {"3", "3", "3", "3", {50, 50, 50, 50, 0}},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s..%s, %s", cases[i].low, cases[i].high, cases[i].model);
        const tv_row row = {.low = cases[i].low, .high = cases[i].high, .model = cases[i].model, .rtl = cases[i].rtl};
        const tv_margin *wanted = &cases[i].wanted;
        tv_margin got;
        TV_REQUIRE(tv_row_margin(&row, &got));
        TV_CHECK(got.low == wanted->low && got.high == wanted->high && got.limit == wanted->limit);
        TV_CHECK_NEAR(got.value, wanted->value, 1e-9);
        TV_CHECK_RANGE(got.margin, wanted->margin - 1e-9, wanted->margin + 1e-9);
    }
}

TV_TEST(report_margin, no_bar_without_a_value_or_a_window)
{
    tv_margin got;
    TV_CHECK(!tv_row_margin(&(tv_row){.low = "1", .high = "2", .model = "nan", .rtl = ""}, &got));
    TV_CHECK(!tv_row_margin(&(tv_row){.low = "", .high = "", .model = "1", .rtl = "1"}, &got));
}

static void known_points(tv_bench *bench, tv_plot *plot)
{
    (void)bench;
    plot->frame = (tv_plot_frame){"<title>", "<method>", {"<x>", 1, 100, 0}, {"<y>", -20, 0, 10}, 0};
    tv_plot_curve(plot, "<curve>");
    tv_plot_point(plot, 1, 0);
    tv_plot_point(plot, tv_plot_sweep(plot, 1, 3), -5);
    tv_plot_point(plot, 20, NAN);
    tv_plot_point(plot, 100, -INFINITY);
}

static void wrong_pin(tv_bench *bench, tv_plot *plot)
{
    (void)plot;
    tv_drive_dc(bench, "no_such_pin", 0);
}

TV_TEST(report_plot, points_land_on_their_axes_and_a_fault_is_shown)
{
    if (!tv_catalog_count()) tv_test_skip("this build has no chips");
    const char *chip = tv_catalog_chip(0)->name;
    tv_plotter faulty = {chip, "faulty", wrong_pin, NULL}, good = {chip, "good", known_points, &faulty};
    tv_page page = {.request.plotters = &good, .chips = &chip, .chip_count = 1};
    FILE *file = fopen(tv_test_path("plots"), "w");
    TV_REQUIRE(file);
    tv_write_plots(&page, file);
    fclose(file);
    const char *text = tv_test_read(tv_test_path("plots"));
    TV_CHECK_CONTAINS(text, "d=\"M0.0 0.0L150.0 50.0M300.0 2200.0\"><title>&#60;curve&#62;</title>");
    TV_CHECK_CONTAINS(text, "<text x=\"150.0\" y=\"215\">10</text>");
    TV_CHECK_CONTAINS(text, "y=\"104.0\">-10</text>");
    TV_CHECK_CONTAINS(text, ">&#60;x&#62;</text>");
    TV_CHECK_CONTAINS(text, "Left out: the plot faulty of ");
    TV_CHECK_CONTAINS(page.flaw.text, "no_such_pin");
}
