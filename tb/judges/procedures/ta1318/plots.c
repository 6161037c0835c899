/* The AFC pulling in from its free-running rate. */
#include <math.h>

#include "tb/judges/procedures/plot.h"
#include "tb/judges/procedures/ta1318/signals.h"

#define NTSC_LINE (1001 / 15.75e6)

static const double offsets_percent[] = {3, 1, -3};

/* Adds the point of the line that starts with the output edge `at[0]`. Times count from the first input pulse. */
typedef void line_reader(tv_plot *plot, const double *at, double start, double input_period);

static void pull_in(tv_bench *bench, tv_plot *plot, line_reader *read_line)
{
    tv_write(bench, 0x00, modes[0].reg00);
    tv_wait(bench, 2 * TV_MS);
    const tv_checkpoint *free_running = tv_save(bench);
    for (size_t i = 0; i < TV_COUNT(offsets_percent); i++) {
        const double period = NTSC_LINE / (1 + offsets_percent[i] / 100);
        tv_restore(bench, free_running);
        tv_drive(bench, "sync1_in", tv_pulse_source((tv_pulse){.hz = 1 / period, .width = 4.7 * TV_US, .top = -0.286}));
        const tv_edges *output = tv_arm_edges(bench, "hd1_out");
        tv_acquire(bench, plot->frame.x.high * TV_MS + 2 * period);
        tv_plot_curve(plot, "input %+g %%", offsets_percent[i]);
        for (size_t edge = 0; edge + 1 < output->count[TV_RISING]; edge++)
            read_line(plot, &output->at[TV_RISING][edge], output->start, period);
    }
}

static void read_rate(tv_plot *plot, const double *at, double start, double input_period)
{
    (void)input_period;
    tv_plot_point(plot, (at[0] - start) / TV_MS, 1 / (at[1] - at[0]) / TV_KHZ);
}

TV_PLOT(ta1318, afc_line_rate)
{
    plot->frame = (tv_plot_frame){
        .title = "AFC pull-in: line rate",
        .method = "Sync above or below 15.734 kHz starts on sync1_in at time 0. The rate of each line of hd1_out.",
        .x = {"Time (ms)", 0, 20, 4},
        .y = {"Line rate (kHz)", 14.8, 16.8, 0.4}};
    pull_in(bench, plot, read_rate);
}

static void read_phase(tv_plot *plot, const double *at, double start, double input_period)
{
    const double lag = remainder(at[0] - start, input_period);
    tv_plot_point(plot, (at[0] - start) / TV_MS, lag / TV_US);
    const bool slips = fabs(remainder(at[1] - start, input_period) - lag) > input_period / 2;
    if (slips) tv_plot_point(plot, NAN, NAN);
}

TV_PLOT(ta1318, afc_phase)
{
    plot->frame = (tv_plot_frame){
        .title = "AFC pull-in: phase",
        .method = "The same signals. From the nearest leading edge of sync to the rising edge of hd1_out.",
        .x = {"Time (ms)", 0, 20, 4},
        .y = {"Output lag (µs)", -32, 32, 8}};
    pull_in(bench, plot, read_phase);
}
