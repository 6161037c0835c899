/* The bench's insides, for the files of this folder alone. */
#ifndef TVSIM_BENCH_INTERNAL_H
#define TVSIM_BENCH_INTERNAL_H

#include "model/driver/feeds.h"
#include "tb/bench/host.h"
#include "tvsim/i2c.h"

/* The source behind an input that is fed a signal. */
typedef struct {
    tv_source *source;
    int64_t start; /* the clock of its sample 0 */
} tv_cable;

/* All of the bench that a checkpoint holds. */
typedef struct {
    tv_feeds feeds;
    tv_cable cables[TV_MAX_PINS];
    uint8_t address;
    uint8_t registers[TV_MAX_REGISTERS]; /* the chips cannot be read back */
    tv_i2c_timing i2c;
    tv_i2c_lines lines;
} tv_bench_state;

struct tv_checkpoint {
    tv_bench_state state;
    void *device_state;
    tv_checkpoint *next;
};

struct tv_bench {
    const tv_chip *chip;
    tv_device *device;
    tv_bench_state state;
    tv_lane *inputs, *outputs;
    int64_t elapsed, resets, transfers;
    bool in_transfer;
    const tv_field *wanted_field;
    int longest_block;
    tv_error fault;
    const tv_pin *absent_port;
    tv_checkpoint *at_absent_port; /* time runs on while the bench is stopped, but the chip does not */
    tv_probe *probes;
    tv_checkpoint *checkpoints;
    tv_transfer_listener *listener;
    void *listener_context;
};

/* sources.c */
void tv_hold_input(tv_bench *bench, int input, tv_sample code);
tv_feed_render tv_render_source;

/* i2c_master.c */
bool tv_i2c_hold_lines(void *bench, bool scl, bool sda, double share);

/* registers.c */
void tv_registers_preset(tv_bench *bench);
void tv_registers_follow(tv_bench *bench, const uint8_t *written, int length);

#endif
