/* What is on a chip's inputs, in a rig or on the bench. Not part of the interface. */
#ifndef TVSIM_DETAIL_FEED_STATE_H
#define TVSIM_DETAIL_FEED_STATE_H

#include "tvsim/chip.h"

enum { TV_MAX_PINS = 64 }; /* each way */

/* Start from all zeros. */
typedef struct {
    int64_t samples;
    int32_t inflow; /* since the charge last moved; an integer, so that block size cannot change its sum */
    double charge;  /* volts */
} tv_capacitor;

typedef enum { TV_FEED_HELD, TV_FEED_SIGNAL, TV_FEED_WIRE, TV_FEED_ONE_SHOT } tv_feed_kind;

typedef struct {
    tv_feed_kind kind;
    tv_sample held;

    bool coupled;    /* the signal is behind the capacitor */
    float threshold; /* volts; a two-level pin is high above it */
    tv_capacitor capacitor;

    tv_link link;
    int64_t pulse_start, pulse_end; /* a one-shot's latest pulse, in clocks */
    int64_t ready;                  /* the first clock on which it can fire again */
} tv_feed;

typedef struct {
    const tv_chip *chip;
    int64_t clock; /* at which the next block starts */
    tv_feed on[TV_MAX_PINS];
    tv_sample last_input[TV_MAX_PINS], last_output[TV_MAX_PINS];
} tv_feeds;

#endif
