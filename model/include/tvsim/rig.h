/* One model at register level, for testing a driver: I2C transfers, time, and pins in volts.
 *
 * Transfers go bit by bit through the model's pins at the chip's highest rate, and take their time. Undriven inputs sit
 * as in the application circuit. */
#ifndef TVSIM_RIG_H
#define TVSIM_RIG_H

#include "tvsim/chip.h"
#include "tvsim/detail/feed_state.h"
#include "tvsim/i2c.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { TV_RIG_MAX_PINS = TV_MAX_PINS }; /* each way */

/* Volts, or amperes, at a time counted from tv_rig_init. A two-level pin is high above 0.5. */
typedef double tv_rig_signal(void *context, double seconds);

/* Half a megabyte: make it static, or allocate it. The members are private. */
typedef struct {
    void *state;
    tv_feeds feeds;
    struct tv_rig_input {
        tv_rig_signal *signal;
        void *context;
        const float *samples; /* if there is no signal */
        int64_t start, count; /* clocks */
        float last;
    } signals[TV_RIG_MAX_PINS];
    tv_lane inputs[TV_RIG_MAX_PINS], outputs[TV_RIG_MAX_PINS];
} tv_rig;

/* Resets the model in `state`, which is the chip's own struct or chip->state_size bytes, and must outlast the rig. */
void tv_rig_init(tv_rig *rig, const tv_chip *chip, void *state);
/* Resets the model as a loss of supply does. It takes no time, and the inputs run on. */
void tv_rig_reset(tv_rig *rig);

/* Each returns 0, or -EINVAL for an address or an input that the chip does not have. scl and sda are the rig's own. */
int tv_rig_strap(tv_rig *rig, uint16_t address);
/* These two put the very voltage given on the pin. */
int tv_rig_hold(tv_rig *rig, const char *name, double volts);
int tv_rig_drive(tv_rig *rig, const char *name, tv_rig_signal *signal, void *context);
/* As tv_rig_drive, but through the coupling capacitor of an input that has one (tv_chip's coupled_inputs), as on the
 * bench: the signal loses its mean and sits on the pin's bias. */
int tv_rig_drive_coupled(tv_rig *rig, const char *name, tv_rig_signal *signal, void *context);
/* Plays an array from now on, a sample a clock, and then holds its last value. The array must last until it is played
 * or replaced, and may not be empty. If `coupled`, it passes the capacitor, which keeps its charge from one array to
 * the next. The samples become codes exactly as those of a scenario's file do. */
int tv_rig_play(tv_rig *rig, const char *name, const float *volts, int64_t count, bool coupled);
int tv_rig_release(tv_rig *rig, const char *name);

/* An output on the latest clock; NaN for an unknown name. */
double tv_rig_peek(const tv_rig *rig, const char *name);
double tv_rig_now(const tv_rig *rig);
void tv_rig_wait(tv_rig *rig, double seconds);
/* Runs one block of at most `clocks`, and returns its length. *outputs holds its lanes until time passes again. */
int tv_rig_run(tv_rig *rig, int64_t clocks, const tv_lane **outputs);
/* Returns as an adapter's transfer does. */
int tv_rig_transfer(tv_rig *rig, tv_i2c_msg *msgs, int count);
/* tv_rig_transfer and tv_rig_wait, to hand to a driver. */
tv_i2c_adapter tv_rig_adapter(tv_rig *rig);

#ifdef __cplusplus
}
#endif

#endif
