/* For a chip's tests of its own plots. */
#ifndef TVSIM_PLOT_READING_H
#define TVSIM_PLOT_READING_H

#include <math.h>
#include <string.h>

#include "tb/bench/device/catalog.h"
#include "tb/judges/procedures/plot.h"
#include "tb/tests/harness/test.h"

/* It lasts until the test ends. */
static inline tv_plot measured_plot(const char *chip, const char *name)
{
    const tv_plotter *plotter = tv_plotters();
    while (plotter && (strcmp(plotter->chip, chip) != 0 || strcmp(plotter->name, name) != 0))
        plotter = plotter->next;
    TV_REQUIRE(plotter);
    tv_plot plot;
    tv_error error;
    TV_REQUIRE(tv_plot_measure(plotter, tv_catalog_find(chip, &error), &plot, &error));
    for (size_t i = 0; i < plot.curve_count; i++)
        tv_test_keep(plot.curves[i].points);
    tv_test_keep(plot.curves);
    tv_test_keep(plot.targets);
    return plot;
}

/* As the line between two points shows it. */
static inline double curve_at(const tv_plot *plot, const char *name, double x)
{
    for (const tv_curve *curve = plot->curves; curve != plot->curves + plot->curve_count; curve++) {
        for (size_t i = 1; i < curve->count && strcmp(curve->name, name) == 0; i++) {
            const tv_point a = curve->points[i - 1], b = curve->points[i];
            if (a.x <= x && x <= b.x) return a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x);
        }
    }
    return NAN;
}

#endif
