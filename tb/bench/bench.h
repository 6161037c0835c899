/* The bench as a procedure, a test or a scenario sees it: pins, the bus and time, in volts and seconds.
 *
 * The first fault (a lockstep difference, an unknown name, a missing acknowledge) stops the bench. Later calls do
 * nothing and measurements give NaN, so callers need not check each step. */
#ifndef TVSIM_BENCH_H
#define TVSIM_BENCH_H

#include "support/base.h"
#include "tvsim/chip.h"
#include "vectors/generator/source.h"

typedef struct tv_bench tv_bench;

const tv_chip *tv_bench_chip(const tv_bench *bench);
/* The first fault, or NULL. */
const char *tv_bench_fault(const tv_bench *bench);
void tv_bench_fail(tv_bench *bench, const char *format, ...) TV_PRINTF(2, 3);

double tv_now(const tv_bench *bench);
void tv_wait(tv_bench *bench, double seconds);
/* Resets the chip as loss of supply does. Sources and time run on. */
void tv_power_cycle(tv_bench *bench);

/* Connects a source, which starts now and belongs to the bench. Driving a loop-filter pin forces it. */
void tv_drive(tv_bench *bench, const char *pin, tv_source *source);
/* As tv_drive, but the source keeps the start time of the one that it replaces: a knob turned, not a new cable. */
void tv_adjust(tv_bench *bench, const char *pin, tv_source *source);
void tv_drive_dc(tv_bench *bench, const char *pin, double volts);
/* Leaves the pin as in the application circuit. */
void tv_release(tv_bench *bench, const char *pin);
/* Feeds an output back to an input, as a TV_LINK_ONE_SHOT with other values than the application circuit's. */
void tv_connect(tv_bench *bench, tv_link link);
/* An input or output on the latest clock. */
double tv_peek(tv_bench *bench, const char *pin);

/* Straps the address pin for a 7-bit address, and sends the calls below to it. */
void tv_strap_address(tv_bench *bench, uint8_t address);
/* One register, in the chip's own framing. */
void tv_write(tv_bench *bench, uint8_t sub_address, uint8_t value);
/* One field; the rest of its register keeps what the bench last wrote there, or its preset. */
void tv_set(tv_bench *bench, const char *name, int value);
/* One whole read: chip->bus.read_bytes bytes. */
void tv_read(tv_bench *bench, uint8_t *bytes);
/* A read field, from a read of its own; -1 after a fault. */
int tv_get(tv_bench *bench, const char *name);
/* A read field, from bytes read before. */
int tv_field_in(tv_bench *bench, const uint8_t *bytes, const char *name);

/* The chip, its sources and the time, to come back to. The bench owns it. File sources cannot go back. */
typedef struct tv_checkpoint tv_checkpoint;
tv_checkpoint *tv_save(tv_bench *bench);
void tv_restore(tv_bench *bench, const tv_checkpoint *checkpoint);
/* Frees a checkpoint before the bench closes. */
void tv_forget(tv_bench *bench, tv_checkpoint *checkpoint);

#endif
