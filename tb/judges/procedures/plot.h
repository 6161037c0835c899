/* A plot for the report: curves that a routine measures through the bench, on the model. Nothing judges them. */
#ifndef TVSIM_PLOT_H
#define TVSIM_PLOT_H

#include "tb/bench/instruments/instruments.h"

typedef struct {
    const char *label; /* with the unit, in which the points are given */
    double low, high;  /* what lies beyond is cut off */
    double step;       /* between ticks; 0 for a logarithmic axis */
} tv_axis;

typedef struct {
    const char *title;
    const char *method; /* the signal, the pins and the settings, in a sentence or two */
    tv_axis x, y;
    double target_size; /* the side of a target box, in the axes' unit; a plot that has one is square */
} tv_plot_frame;

typedef struct {
    double x, y; /* a NaN leaves a gap */
} tv_point;

typedef struct {
    char name[64];
    tv_point *points;
    size_t count, capacity;
} tv_curve;

typedef struct {
    const char *name;
    tv_point wanted, measured;
} tv_target;

typedef struct {
    tv_plot_frame frame;
    tv_curve *curves;
    size_t curve_count, curve_capacity;
    tv_target *targets;
    size_t target_count, target_capacity;
} tv_plot;

/* Starts a curve, to which the points that follow belong. */
void tv_plot_curve(tv_plot *plot, const char *format, ...) TV_PRINTF(2, 3);
void tv_plot_point(tv_plot *plot, double x, double y);
void tv_plot_target(tv_plot *plot, tv_target target);
/* Point `index` of `count`, spread evenly along the x axis as it is drawn. */
double tv_plot_sweep(const tv_plot *plot, int index, int count);

typedef struct tv_plotter tv_plotter;

struct tv_plotter {
    const char *chip;
    const char *name;
    void (*run)(tv_bench *bench, tv_plot *plot);
    tv_plotter *next;
};

void tv_plotter_register(tv_plotter *plotter);

/* Defines a routine, which gets a freshly reset model as `bench` and fills in `plot`, its frame first. */
#define TV_PLOT(chip, name) \
    static void name(tv_bench *bench, tv_plot *plot); \
    __attribute__((constructor)) static void register_##name(void) \
    { \
        static tv_plotter plotter = {#chip, #name, name, NULL}; \
        tv_plotter_register(&plotter); \
    } \
    static void name(tv_bench *bench, tv_plot *plot)

/* Every routine in the program, ordered by name, through `next`. */
const tv_plotter *tv_plotters(void);
/* False after a fault of the bench. Free the plot then too. */
bool tv_plot_measure(const tv_plotter *plotter, const tv_chip *chip, tv_plot *plot, tv_error *error);
void tv_plot_free(tv_plot *plot);

#endif
