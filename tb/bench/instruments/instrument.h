/* The base of an instrument on one pin, for writing new ones. */
#ifndef TVSIM_INSTRUMENT_H
#define TVSIM_INSTRUMENT_H

#include "tb/bench/instruments/instruments.h"
#include "tb/bench/probe.h"

typedef struct tv_instrument tv_instrument;

typedef struct {
    size_t size; /* of the struct that has the tv_instrument as its first member */
    /* `first` is the bench's time at sample 0, in clocks. */
    void (*observe)(tv_instrument *instrument, const tv_lane *lane, int64_t first, int clocks);
    /* Optional: turns the results to NaN or to none, because the bench has a fault. */
    void (*spoil)(tv_instrument *instrument);
    /* Optional: frees what the instrument holds. */
    void (*finish)(tv_instrument *instrument);
} tv_instrument_type;

struct tv_instrument {
    tv_probe probe;
    const tv_instrument_type *type;
    const tv_pin *pin;
    bool is_output;
    int index;
    double clock_hz;
};

/* Returns a zeroed, armed instrument of type->size bytes. On a stopped bench it never observes. */
void *tv_arm(tv_bench *bench, const char *pin, const tv_instrument_type *type);
/* As tv_acquire for this instrument alone, leaving others armed. Free it with tv_probe_remove. */
void tv_acquire_one(tv_bench *bench, tv_instrument *instrument, double seconds);

#endif
