/* The bench as its owner sees it: building one around a device, and listening to its pins. Not for procedures. */
#ifndef TVSIM_BENCH_HOST_H
#define TVSIM_BENCH_HOST_H

#include "tb/bench/bench.h"
#include "tb/bench/device/device.h"
#include "tb/bench/i2c_master.h"
#include "tb/bench/probe.h"
#include "tvsim/i2c.h"

/* Takes over the device. */
tv_bench *tv_bench_open(tv_device *device);
/* Also destroys the probes still attached. */
void tv_bench_close(tv_bench *bench);
tv_device *tv_bench_device(tv_bench *bench);
void tv_bench_add_to_fault(tv_bench *bench, const char *text);
/* Clocks run since the bench opened. Unlike tv_now, it does not go back with a checkpoint. */
int64_t tv_bench_elapsed(const tv_bench *bench);
/* The chip's write registers, as the bench last wrote them. */
const uint8_t *tv_bench_registers(const tv_bench *bench);
/* What has broken the scan of a source since that time, such as the seam of a looped file; NULL if nothing has. */
const char *tv_bench_flaw_since(const tv_bench *bench, double seconds);
/* How often tv_power_cycle has been called. */
int64_t tv_bench_resets(const tv_bench *bench);
/* The number, from 1, of the tv_i2c_transfer that is running, or 0. */
int64_t tv_bench_transfer_under_way(const tv_bench *bench);
/* The field for which tv_get is reading, or NULL. */
const tv_field *tv_bench_wanted_field(const tv_bench *bench);
/* The source on an input, or NULL. */
const tv_source *tv_bench_source(const tv_bench *bench, int input);
/* As tv_wait, in clocks. */
void tv_run_clocks(tv_bench *bench, int64_t clocks);
/* Runs in blocks of at most this many clocks, which must change no result. */
void tv_bench_limit_block(tv_bench *bench, int clocks);

/* Where a name leads. `index` counts within the inputs or the outputs. */
typedef struct {
    const tv_pin *pin;
    bool is_output;
    int index;
} tv_pin_place;

/* These check a name without a bench; the error offers the nearest right one. */
bool tv_find_pin(const tv_chip *chip, const char *name, tv_pin_place *place, tv_error *error);
/* The input that tv_drive would use for the name. */
bool tv_find_driven_pin(const tv_chip *chip, const char *name, tv_pin_place *place, tv_error *error);
const tv_field *tv_find_field(const tv_chip *chip, const char *name, bool read, tv_error *error);

/* A pin for which a user's core has no port is a fault, with this text. */
#define TV_NOT_MEASURABLE "not measurable on this core, which has no port %s"
bool tv_need_port(tv_bench *bench, tv_pin_place place);
/* That pin, if this is why the bench stopped; otherwise NULL. */
const tv_pin *tv_bench_absent_port(const tv_bench *bench);
/* Clears that fault, and no other, and goes back to the moment at which it came. */
void tv_bench_do_without_port(tv_bench *bench);
/* As tv_find_pin and tv_need_port, with an unknown name as a fault. */
bool tv_place_of(tv_bench *bench, const char *name, tv_pin_place *place);
/* As tv_peek, with no look-up. */
double tv_peek_at(const tv_bench *bench, tv_pin_place place);

/* Tells the bench of a message that another controller has sent, so that tv_bench_registers stays true. */
void tv_bench_overhear(tv_bench *bench, const tv_i2c_msg *msg);
/* Calls `heard` after each tv_i2c_transfer, those behind tv_write, tv_set, tv_read and tv_get included. */
typedef void tv_transfer_listener(void *context, const tv_i2c_msg *messages, int count, bool acknowledged);
void tv_bench_listen(tv_bench *bench, tv_transfer_listener *heard, void *context);

#endif
