/* How every model writes a pipeline of registers.
 *
 * A pipeline runs over a chunk of samples, one stage at a time. A stage stands for one register of the core, or a
 * few in a row: it reads wires and returns a new one.
 *
 *     TV_STAGE halve(tv_pipeline *p, tv_wire x)
 *     {
 *         TV_REGISTER(p, x[i] >> 1);
 *     }
 *
 * wire[i] is what sample i sees, and wire[i - n] is the same signal n samples earlier, for n under TV_WIRE_PAST. A wire
 * finds its past by the order in which the stages run, so that order must not depend on any setting. */
#ifndef TVSIM_MODEL_PIPELINE_H
#define TVSIM_MODEL_PIPELINE_H

#include <string.h>

#include "support/simd.h"
#include "tvsim/detail/pipeline_state.h"

enum { TV_LONGEST_CHUNK = 1024 };

typedef const tv_sample *tv_wire;

/* Scratch space for one wire. */
typedef struct {
    _Alignas(64) tv_sample at[TV_WIRE_PAST + TV_LONGEST_CHUNK];
} tv_wire_room;

/* Start each chunk from {pasts, rooms, count}, with a past and a room for every wire. */
typedef struct {
    tv_wire_past *pasts; /* in the chip's state */
    tv_wire_room *rooms;
    int count; /* samples in this chunk */
    int wires; /* made so far */
} tv_pipeline;

/* For a register that a loop of its own fills: what it takes on sample i goes to [i + 1]. */
static inline tv_sample *tv_new_wire(tv_pipeline *p)
{
    tv_sample *room = p->rooms[p->wires].at;
    memcpy(room, &p->pasts[p->wires++], sizeof(tv_wire_past));
    return room + TV_WIRE_PAST - 1;
}

/* Makes the end of this chunk the past of the next. */
static inline void tv_end_chunk(tv_pipeline *p)
{
    for (int i = 0; i < p->wires; i++)
        memcpy(&p->pasts[i], p->rooms[i].at + p->count, sizeof(tv_wire_past));
}

#define TV_STAGE TV_SIMD __attribute__((unused)) static tv_wire

/* A register within a stage: it takes `value` on sample i, and drives the new wire `name`. */
#define TV_WIRE(p, name, value) \
    tv_sample *const name = tv_new_wire(p); \
    for (int i = 0, chunk = (p)->count; i < chunk; i++) \
    (name)[i + 1] = (tv_sample)(value)

/* The register that ends a stage. */
#define TV_REGISTER(p, value) \
    TV_WIRE(p, new_wire, value); \
    return new_wire

/* The wire behind so many more registers. */
static inline tv_wire tv_delayed(tv_wire x, int samples)
{
    return x - samples;
}

/* One register. It gives a past to a pin, which has none, and a new past to a wire that is already delayed far. */
static inline tv_wire tv_registered(tv_pipeline *p, tv_wire x)
{
    tv_sample *wire = tv_new_wire(p);
    memcpy(wire + 1, x, (size_t)p->count * sizeof *x);
    return wire;
}

#endif
