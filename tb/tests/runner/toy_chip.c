#include "tb/tests/runner/toy_chip.h"

#include <stdlib.h>

enum { IN, LEVEL };
enum { OUT, HALF };
enum { DELAY_CLOCKS = 5 };

static const tv_pin inputs[] = {
    [IN] = {"in", TV_PIN_LOGIC, 1, 1, 0, 0, ""}, [LEVEL] = {"level", TV_PIN_VOLTS, 16, TV_MV, 0, 0, ""}};
static const tv_pin outputs[] = {
    [OUT] = {"out", TV_PIN_LOGIC, 1, 1, 0, 0, ""}, [HALF] = {"half", TV_PIN_VOLTS, 16, TV_MV, 0, 0, ""}};

static void reset_model(void *state)
{
    *(uint8_t *)state = 0;
}

static void run_model(void *state, int clocks, const tv_lane *in, tv_lane *out)
{
    uint8_t *taps = state;
    for (int i = 0; i < clocks; i++) {
        *taps = (uint8_t)(*taps << 1 | in[IN].at[i]);
        out[OUT].at[i] = (tv_sample)(*taps >> DELAY_CLOCKS & 1);
        out[HALF].at[i] = (tv_sample)(in[LEVEL].at[i] / 2);
    }
    out[OUT].still = out[HALF].still = false;
}

static const uint8_t presets[1];

const tv_chip tv_toy_chip = {.name = "toy",
                             .clock_hz = TV_MHZ,
                             .latency_clocks = 3,
                             .paths = (const tv_path[]){{"other lev*", "half", 1}},
                             .path_count = 1,
                             .inputs = inputs,
                             .outputs = outputs,
                             .input_count = TV_COUNT(inputs),
                             .output_count = TV_COUNT(outputs),
                             .bus = {.presets = presets},
                             .state_size = 1,
                             .reset = reset_model,
                             .run = run_model};

typedef struct {
    tv_device device;
    uint8_t taps;
    int64_t clock, fault_clock;
    tv_signal signals[2];
} stand_in;

static void reset(tv_device *device)
{
    reset_model(&((stand_in *)device)->taps);
}

static int run(tv_device *device, int clocks, const tv_lane *in, tv_lane *out)
{
    stand_in *self = (stand_in *)device;
    run_model(&self->taps, clocks, in, out);
    const int64_t at = self->fault_clock - self->clock;
    if (at >= 0 && at < clocks) out[HALF].at[at]++;
    self->clock += clocks;
    return clocks;
}

static void save(tv_device *device, void *state)
{
    *(uint8_t *)state = ((stand_in *)device)->taps;
}

static void restore(tv_device *device, const void *state)
{
    ((stand_in *)device)->taps = *(const uint8_t *)state;
}

static void destroy(tv_device *device)
{
    free(device);
}

static tv_device *open_with(const tv_chip *chip, tv_side side, bool internals, int64_t fault_clock)
{
    if (side == TV_ON_MODEL) return tv_model_device(chip);
    stand_in *self = tv_alloc(1, sizeof *self);
    *self = (stand_in){.device = {chip, TV_ON_RTL, reset, run, 1, save, restore, destroy, .signals = self->signals,
                                  .signal_count = internals ? TV_COUNT(self->signals) : 0},
                       .fault_clock = fault_clock,
                       .signals = {{"toy", "clock", 40, &self->clock}, {"toy.delay_line", "taps", 8, &self->taps}}};
    return side == TV_ON_RTL ? &self->device : tv_lockstep_device(tv_model_device(chip), &self->device);
}

tv_device *tv_toy_open(const tv_chip *chip, tv_side side, bool internals, tv_error *error)
{
    (void)error;
    return open_with(chip, side, internals, -1);
}

tv_device *tv_faulty_toy_open(const tv_chip *chip, tv_side side, bool internals, tv_error *error)
{
    (void)error;
    return open_with(chip, side, internals, TV_TOY_FAULT_CLOCK);
}
