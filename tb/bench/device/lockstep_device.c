/* Gives two devices the same inputs and compares every output on every clock, with no tolerance. */
#include <stdlib.h>
#include <string.h>

#include "tb/bench/device/device.h"

typedef struct {
    tv_device device;
    tv_device *model, *rtl;
    tv_lane *model_outputs;
    int64_t clock;
} lockstep_device;

static void reset(tv_device *device)
{
    const lockstep_device *both = (lockstep_device *)device;
    both->model->reset(both->model);
    both->rtl->reset(both->rtl);
}

static int run(tv_device *device, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    lockstep_device *both = (lockstep_device *)device;
    both->model->run(both->model, clocks, inputs, both->model_outputs);
    both->rtl->run(both->rtl, clocks, inputs, outputs);

    int agreed = clocks;
    for (int pin = 0; pin < device->chip->output_count; pin++) {
        const tv_sample *model = both->model_outputs[pin].at, *rtl = outputs[pin].at;
        if (tv_device_lacks(device, true, pin) || memcmp(model, rtl, (size_t)agreed * sizeof *model) == 0) continue;
        for (agreed = 0; model[agreed] == rtl[agreed];)
            agreed++;
        device->mismatch = (tv_mismatch){true, pin, both->clock + agreed, model[agreed], rtl[agreed]};
    }
    both->clock += clocks;
    return agreed < clocks ? agreed + 1 : clocks;
}

static void save(tv_device *device, void *state)
{
    const lockstep_device *both = (lockstep_device *)device;
    both->model->save(both->model, state);
    both->rtl->save(both->rtl, (char *)state + both->model->state_size);
}

static void restore(tv_device *device, const void *state)
{
    const lockstep_device *both = (lockstep_device *)device;
    both->model->restore(both->model, state);
    both->rtl->restore(both->rtl, (const char *)state + both->model->state_size);
}

static void destroy(tv_device *device)
{
    lockstep_device *both = (lockstep_device *)device;
    both->model->destroy(both->model);
    both->rtl->destroy(both->rtl);
    free(both->model_outputs);
    free(both);
}

tv_device *tv_lockstep_device(tv_device *model, tv_device *rtl)
{
    lockstep_device *both = tv_alloc(1, sizeof *both);
    both->model = model;
    both->rtl = rtl;
    both->model_outputs = tv_alloc((size_t)model->chip->output_count, sizeof(tv_lane));
    both->device = (tv_device){.chip = model->chip,
                               .side = TV_ON_BOTH,
                               .reset = reset,
                               .run = run,
                               .state_size = model->state_size + rtl->state_size,
                               .save = save,
                               .restore = restore,
                               .destroy = destroy,
                               .signals = rtl->signals,
                               .signal_count = rtl->signal_count,
                               .model_outputs = both->model_outputs,
                               .absent_inputs = rtl->absent_inputs,
                               .absent_outputs = rtl->absent_outputs};
    return &both->device;
}

tv_device *tv_device_open(const tv_chip *chip, tv_side side, bool internals, tv_error *error)
{
    if (side == TV_ON_MODEL) return tv_model_device(chip);
    tv_device *rtl = tv_rtl_device(chip, internals, error);
    return rtl && side == TV_ON_BOTH ? tv_lockstep_device(tv_model_device(chip), rtl) : rtl;
}
