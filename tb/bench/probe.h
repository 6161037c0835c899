/* Anything that listens to the pins: instruments, recorders, waveform and vector writers. */
#ifndef TVSIM_PROBE_H
#define TVSIM_PROBE_H

#include "tb/bench/bench.h"

typedef struct {
    int64_t first;   /* the bench's time at sample 0, in clocks */
    int64_t elapsed; /* the same, counted as tv_bench_elapsed does */
    int clocks;
    const tv_lane *inputs;
    const tv_lane *outputs;       /* in lockstep, the RTL's */
    const tv_lane *model_outputs; /* in lockstep, the model's; otherwise NULL. Only a last clock can differ */
} tv_block;

typedef struct tv_probe tv_probe;

/* Embed as the first member. */
struct tv_probe {
    void (*observe)(tv_probe *probe, const tv_block *block);
    /* Optional: the longest block, of at least one clock, that may start at this elapsed count. */
    int (*longest_block)(tv_probe *probe, int64_t elapsed);
    /* Optional: called by tv_bench_close, or tv_probe_remove. */
    void (*destroy)(tv_probe *probe);
    bool paused; /* skipped while set */
    tv_probe *next;
};

void tv_probe_add(tv_bench *bench, tv_probe *probe);
void tv_probe_remove(tv_bench *bench, tv_probe *probe);
/* The latest added, from which `next` leads to the others; NULL if there is none. */
tv_probe *tv_bench_probes(const tv_bench *bench);

#endif
