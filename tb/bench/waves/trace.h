/* Turns blocks of pins into a dump, and remembers enough of them to lay the dump out. */
#ifndef TVSIM_TRACE_H
#define TVSIM_TRACE_H

#include <stdio.h>

#include "tb/bench/host.h"
#include "tb/bench/waves/caption.h"

enum { TV_TRACE_CLOCK_BITS = 48, TV_MISMATCH_VIEW_CLOCKS = 32 };

typedef enum { TV_TRACE_INPUT, TV_TRACE_MODEL, TV_TRACE_RTL } tv_trace_group;
typedef enum { TV_SHOW_NUMBER, TV_SHOW_HEX, TV_SHOW_CURVE, TV_SHOW_SIGNED_CURVE } tv_trace_style;

typedef struct {
    int64_t changes; /* after the opening value */
    bool too_busy;   /* for the layout; it is in the dump all the same */
} tv_trace_load;

typedef struct {
    const tv_pin *pin;
    tv_trace_group group;
    int index; /* within the chip's inputs or outputs */
    uint32_t handle;
    tv_sample last;
    tv_trace_load load;
    bool differs;
    bool absent; /* the core has no such port */
} tv_traced_pin;

typedef struct {
    const tv_signal *signal;
    char *scope;
    uint32_t handle;
    uint8_t *last;
    tv_trace_load load;
    char *label; /* NULL unless the layout shows it */
    tv_trace_style style;
} tv_traced_signal;

typedef struct {
    char *path;
    const tv_chip *chip;
    tv_side side;
    tv_dump *dump;
    tv_traced_pin *pins; /* the inputs, then the outputs of each side */
    tv_traced_signal *signals;
    tv_caption *caption; /* or NULL */
    int *shown;          /* the signals of the layout, in its order */
    int pin_count, signal_count, shown_count;
    uint32_t mismatch_handle, clock_handle;
    bool counts_clocks, mismatch;
    int64_t first, end; /* the clocks recorded so far */
} tv_trace;

/* A trace of the moments before a mismatch has no internals and no caption, and numbers its clocks. */
tv_trace *tv_trace_open(const tv_device *device, const char *path, bool before_mismatch, tv_error *error);
/* Clocks [from, to) of the block. The internals are taken as they stand, so with them a block is one clock. */
void tv_trace_add(tv_trace *trace, const tv_block *block, int from, int to);
/* Each ends the life of `trace`. The layout opens on `view_clocks` near the end. */
bool tv_trace_commit(tv_trace *trace, int64_t view_clocks, tv_error *error);
void tv_trace_discard(tv_trace *trace);

int64_t tv_trace_ns(const tv_trace *trace, int64_t clock);
const char *tv_trace_group_name(tv_trace_group group);

/* choice.c */
/* Those that the chip's list names, or failing them the top module's. */
void tv_choose_signals(tv_trace *trace);
/* Whether the pins and the chosen signals have changed more often than a viewer loads in a few seconds. */
bool tv_layout_is_overfull(const tv_trace *trace);
void tv_leave_out_busy_traces(tv_trace *trace);

/* layout.c */
void tv_write_layout(const tv_trace *trace, int64_t view_clocks, const char *layout_path, FILE *to);

#endif
