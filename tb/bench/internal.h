/* The bench's insides, for the files of tb/bench and the instruments. */
#ifndef TVSIM_BENCH_INTERNAL_H
#define TVSIM_BENCH_INTERNAL_H

#include "tb/bench/capacitor.h"
#include "tb/bench/host.h"
#include "tb/bench/instruments/search_log.h"
#include "tvsim/i2c.h"

enum { TV_MAX_PINS = 96 }; /* each way */

/* What is on one input: a source, else a link, else a held code. */
typedef struct {
    tv_source *source;
    int64_t source_start;
    bool coupled; /* the source is behind the capacitor */
    tv_capacitor capacitor;
    bool linked;
    tv_link link;
    int64_t pulse_start, pulse_end; /* a one-shot's latest pulse, in clocks */
    int64_t ready;                  /* the first clock on which it can fire again */
    tv_sample held;
} tv_feed;

/* All of the bench that a checkpoint holds. */
typedef struct {
    int64_t clock;
    tv_feed feeds[TV_MAX_PINS];
    tv_sample last_input[TV_MAX_PINS], last_output[TV_MAX_PINS];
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
    int longest_block;
    tv_error fault;
    tv_probe *probes;
    tv_checkpoint *checkpoints;
    tv_search_log *searches;
    tv_transfer_listener *listener;
    void *listener_context;
};

void tv_run_clocks(tv_bench *bench, int64_t clocks);
int64_t tv_clocks_in(const tv_bench *bench, double seconds);
/* As tv_find_pin, with an unknown name as a fault. */
bool tv_place_of(tv_bench *bench, const char *name, tv_pin_place *place);
void tv_forget(tv_bench *bench, tv_checkpoint *checkpoint);

/* feeds.c */
void tv_feed_hold(tv_bench *bench, int input, tv_sample code);
void tv_feed_idle(tv_bench *bench, int input);
int tv_feeds_longest_block(const tv_bench *bench);
void tv_feeds_before_block(tv_bench *bench, int clocks);
void tv_feeds_after_block(tv_bench *bench, int clocks);

/* i2c_master.c */
bool tv_i2c_hold_lines(void *bench, bool scl, bool sda, double share);

/* registers.c */
void tv_registers_preset(tv_bench *bench);
void tv_registers_follow(tv_bench *bench, const tv_i2c_message *write);

#endif
