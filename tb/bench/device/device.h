/* One face for a chip's model, its Verilated core, and the two in lockstep. */
#ifndef TVSIM_DEVICE_H
#define TVSIM_DEVICE_H

#include "support/base.h"
#include "tvsim/chip.h"

typedef enum { TV_ON_MODEL, TV_ON_RTL, TV_ON_BOTH } tv_side;

static const char *const tv_side_names[] = {"model", "rtl", "both"};

/* A signal inside an RTL core. `value` is a little-endian integer of 1, 2, 4, 8 or more bytes, as `bits` needs. */
typedef struct {
    const char *scope; /* dotted, from the core's top module down */
    const char *name;
    int bits;
    const void *value;
} tv_signal;

typedef struct {
    bool found;
    int output;
    int64_t clock; /* counted from the device's creation */
    tv_sample model, rtl;
} tv_mismatch;

typedef struct tv_device tv_device;

struct tv_device {
    const tv_chip *chip;
    tv_side side;
    void (*reset)(tv_device *device);
    /* Returns the clocks run: fewer than asked only when the last of them is a mismatch. */
    int (*run)(tv_device *device, int clocks, const tv_lane *inputs, tv_lane *outputs);
    /* A checkpoint is state_size bytes, good for this device alone. */
    size_t state_size;
    void (*save)(tv_device *device, void *state);
    void (*restore)(tv_device *device, const void *state);
    void (*destroy)(tv_device *device);

    const tv_signal *signals; /* of a core opened with internals; each shows its value after the latest clock */
    int signal_count;
    const tv_lane *model_outputs; /* lockstep: the model's side of the latest block; `outputs` are the RTL's */
    tv_mismatch mismatch;         /* lockstep: the first difference */
    /* By pin, those for which a user's core has no port; NULL for none. Such an output reads as code 0. */
    const bool *absent_inputs, *absent_outputs;
};

static inline bool tv_device_lacks(const tv_device *device, bool is_output, int pin)
{
    const bool *absent = is_output ? device->absent_outputs : device->absent_inputs;
    return absent && absent[pin];
}

tv_device *tv_model_device(const tv_chip *chip);
/* With `internals`, a slower build of the same core that shows its signals. NULL if ports and descriptor disagree. */
tv_device *tv_rtl_device(const tv_chip *chip, bool internals, tv_error *error);
/* Takes over both devices. */
tv_device *tv_lockstep_device(tv_device *model, tv_device *rtl);

tv_device *tv_device_open(const tv_chip *chip, tv_side side, bool internals, tv_error *error);

/* An RTL device's output port as it stands, with no sign extension. After a reset, that is what reset holds it at. */
unsigned tv_rtl_output_bits(const tv_device *device, int output);

/* The limit for any RTL bench: a loop that sets the inputs that move and clocks the core, and reads nothing. */
void tv_rtl_run_bare(tv_device *device, int clocks, const tv_lane *inputs);

#endif
