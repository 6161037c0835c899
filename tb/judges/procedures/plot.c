#include "tb/judges/procedures/plot.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tb/bench/host.h"

static tv_plotter *registered;

void tv_plotter_register(tv_plotter *plotter)
{
    tv_plotter **link = &registered;
    while (*link && strcmp((*link)->name, plotter->name) < 0)
        link = &(*link)->next;
    plotter->next = *link;
    *link = plotter;
}

const tv_plotter *tv_plotters(void)
{
    return registered;
}

void tv_plot_curve(tv_plot *plot, const char *format, ...)
{
    plot->curves = tv_grow(plot->curves, plot->curve_count, &plot->curve_capacity, sizeof(tv_curve));
    tv_curve *curve = &plot->curves[plot->curve_count++];
    *curve = (tv_curve){0};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(curve->name, sizeof curve->name, format, arguments);
    va_end(arguments);
}

void tv_plot_point(tv_plot *plot, double x, double y)
{
    tv_curve *curve = &plot->curves[plot->curve_count - 1];
    curve->points = tv_grow(curve->points, curve->count, &curve->capacity, sizeof(tv_point));
    curve->points[curve->count++] = (tv_point){x, y};
}

void tv_plot_target(tv_plot *plot, tv_target target)
{
    plot->targets = tv_grow(plot->targets, plot->target_count, &plot->target_capacity, sizeof target);
    plot->targets[plot->target_count++] = target;
}

double tv_plot_sweep(const tv_plot *plot, int index, int count)
{
    const tv_axis *axis = &plot->frame.x;
    const double share = (double)index / (count - 1);
    return axis->step != 0 ? axis->low + share * (axis->high - axis->low)
                           : axis->low * pow(axis->high / axis->low, share);
}

bool tv_plot_measure(const tv_plotter *plotter, const tv_chip *chip, tv_plot *plot, tv_error *error)
{
    *plot = (tv_plot){0};
    tv_bench *bench = tv_bench_open(tv_model_device(chip));
    plotter->run(bench, plot);
    const bool measured = !tv_bench_fault(bench) || tv_fail(error, "%s", tv_bench_fault(bench));
    tv_bench_close(bench);
    return measured;
}

void tv_plot_free(tv_plot *plot)
{
    for (size_t i = 0; i < plot->curve_count; i++)
        free(plot->curves[i].points);
    free(plot->curves);
    free(plot->targets);
}
