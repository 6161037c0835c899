#include <stdlib.h>
#include <string.h>

#include "tb/bench/device/device.h"

typedef struct {
    tv_device device;
    void *state;
} model_device;

static void reset(tv_device *device)
{
    device->chip->reset(((model_device *)device)->state);
}

static int run(tv_device *device, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    device->chip->run(((model_device *)device)->state, clocks, inputs, outputs);
    return clocks;
}

static void save(tv_device *device, void *state)
{
    memcpy(state, ((model_device *)device)->state, device->state_size);
}

static void restore(tv_device *device, const void *state)
{
    memcpy(((model_device *)device)->state, state, device->state_size);
}

static void destroy(tv_device *device)
{
    free(((model_device *)device)->state);
    free(device);
}

tv_device *tv_model_device(const tv_chip *chip)
{
    model_device *model = tv_alloc(1, sizeof *model);
    model->device = (tv_device){.chip = chip,
                                .side = TV_ON_MODEL,
                                .reset = reset,
                                .run = run,
                                .state_size = chip->state_size,
                                .save = save,
                                .restore = restore,
                                .destroy = destroy};
    model->state = tv_alloc(1, chip->state_size);
    reset(&model->device);
    return &model->device;
}
