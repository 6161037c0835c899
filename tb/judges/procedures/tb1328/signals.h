/* What the TB1328's procedures share. */
#ifndef TVSIM_TB1328_SIGNALS_H
#define TVSIM_TB1328_SIGNALS_H

#include <math.h>

#include "tb/judges/procedures/procedure.h"
#include "vectors/generator/basic.h"
#include "vectors/generator/video.h"

#define CLAMP_SETTLING (1 * TV_MS)
#define SMALL_SIGNAL 0.2 /* volts peak to peak */

enum { CHANNELS = 3, CENTRE_BANDWIDTH = 64, CENTRE_GCA_GAIN = 32 };

static const char *const component_inputs[CHANNELS] = {"y1_g1_in", "cb1_b1_in", "cr1_r1_in"};
static const char *const video_outputs[CHANNELS] = {"cvbs_y_g_out", "cb_b_out", "cr_r_out"};

/* Unlike fmin and fmax, these keep a failed measurement. */
static inline double least(double a, double b)
{
    return a < b || isnan(a) ? a : b;
}

static inline double greatest(double a, double b)
{
    return a > b || isnan(a) ? a : b;
}

/* A sine that the pin does not show at all is taken as one code high, the least that could have been seen. */
static inline double visible_vpp(tv_bench *bench, const char *output, const tv_trace *trace, double hz)
{
    const tv_chip *chip = tv_bench_chip(bench);
    return greatest(tv_fit_sine(trace, hz).vpp, chip->outputs[tv_chip_output(chip, output)].per_lsb);
}

/* The first component input, all three pins biased. */
static inline void select_biased_component(tv_bench *bench)
{
    tv_write(bench, 0x00, 0x07);
    tv_write(bench, 0x06, 0x01);
}

/* On a biased pin, as through a coupling capacitor that settled long ago. */
static inline void drive_settled_sine(tv_bench *bench, const char *pin, double hz, double vpp)
{
    const tv_chip *chip = tv_bench_chip(bench);
    const tv_sine sine = {.hz = hz, .vpp = vpp, .offset = chip->inputs[tv_chip_input(chip, pin)].idle};
    tv_drive(bench, pin, tv_impair(tv_sine_source(sine), (tv_impairments){.direct = true}));
}

typedef struct {
    double gain, phase_deg;
} response;

static inline response response_at(tv_bench *bench, const char *input, const char *output, double hz)
{
    drive_settled_sine(bench, input, hz, SMALL_SIGNAL);
    tv_wait(bench, 3 * TV_US);
    const tv_trace *in = tv_arm_trace(bench, input), *out = tv_arm_trace(bench, output);
    tv_acquire(bench, fmax(1 / hz, 30 * TV_US));
    const tv_sine_fit given = tv_fit_sine(in, hz), got = tv_fit_sine(out, hz);
    tv_discard_instruments(bench);
    return (response){got.vpp / given.vpp, got.phase_deg - given.phase_deg};
}

/* The datasheet's sequence, which loads the GCA with no V sync. */
static inline void set_gca(tv_bench *bench, int gain)
{
    tv_write(bench, 0x05, 0x04);
    tv_write(bench, 0x04, (uint8_t)(0xc0 | gain));
    for (uint8_t test = 0x12; test <= 0x14; test++)
        tv_write(bench, test, 0x80);
    for (uint8_t test = 0x12; test <= 0x14; test++)
        tv_write(bench, test, 0x00);
}

#endif
