/* The filter always runs over whole chunks, in order, so its result does not depend on how it is read. */
#include "vectors/generator/sag.h"

#include <stdlib.h>
#include <string.h>

#include "support/simd.h"
#include "vectors/generator/blocks.h"

enum { CHUNK = 2048, CHUNKS_PER_MARK = 256 };
/* Over one cell the capacitor's voltage is taken as a straight line, which is out by a thousandth of a step at most. */
enum { LONGEST_CELL = 256, CELLS_PER_TIME_CONSTANT = 256 };
#define COUNTS_PER_VOLT 65536.0F

typedef struct {
    tv_source source;
    tv_source *inner;
    double time_constant;
    int cell;        /* samples */
    double charging; /* the share of the way to the input that the capacitor goes in one cell */

    int64_t next_chunk; /* `filtered` is the one before */
    double held;        /* volts on the capacitor as it starts */
    float filtered[CHUNK];
    double *marks; /* `held` at every CHUNKS_PER_MARK chunks so far, to go back to */
    int64_t mark_count;
} sag_source;

static void start(tv_source *source)
{
    sag_source *self = (sag_source *)source;
    tv_source_start(self->inner, source->sample_hz);
    source->error = self->inner->error;
    const double samples = self->time_constant * source->sample_hz;
    self->cell = LONGEST_CELL;
    while (self->cell > 1 && self->cell * CELLS_PER_TIME_CONSTANT > samples)
        self->cell /= 2;
    self->charging = self->cell / (samples + self->cell / 2.0);
}

/* Returns what the capacitor holds afterwards. The sum is of whole numbers, so that its order does not matter. */
TV_SIMD static double filter_cell(float *volts, int count, double held, double charging)
{
    uint32_t sum = 0;
    for (int i = 0; i < count; i++)
        sum += (uint32_t)(int32_t)(volts[i] * COUNTS_PER_VOLT);
    const double change = charging * ((int32_t)sum / ((double)COUNTS_PER_VOLT * count) - held);
    const float from = (float)held, slope = (float)(change / count);
    for (int i = 0; i < count; i++)
        volts[i] -= from + slope * (float)i;
    return held + change;
}

static void filter_next_chunk(sag_source *self)
{
    if (self->next_chunk == self->mark_count * CHUNKS_PER_MARK) {
        self->marks = tv_realloc(self->marks, (size_t)self->mark_count + 1, sizeof *self->marks);
        self->marks[self->mark_count++] = self->held;
    }
    if (tv_render_inner(&self->source, self->inner, self->next_chunk++ * CHUNK, CHUNK, self->filtered))
        tv_fill(self->filtered, CHUNK, self->filtered[0]);
    for (int at = 0; at < CHUNK; at += self->cell)
        self->held = filter_cell(self->filtered + at, self->cell, self->held, self->charging);
}

static void move_to(sag_source *self, int64_t chunk)
{
    if (chunk < self->next_chunk - 1) {
        self->held = self->marks[chunk / CHUNKS_PER_MARK];
        self->next_chunk = chunk - chunk % CHUNKS_PER_MARK;
    }
    while (self->next_chunk <= chunk)
        filter_next_chunk(self);
}

static bool render(tv_source *source, int64_t first, int count, float *volts)
{
    sag_source *self = (sag_source *)source;
    for (int done = 0; done < count;) {
        const int into = (int)((first + done) % CHUNK), run = count - done < CHUNK - into ? count - done : CHUNK - into;
        move_to(self, (first + done) / CHUNK);
        memcpy(volts + done, self->filtered + into, (size_t)run * sizeof *volts);
        done += run;
    }
    return false;
}

static void finish(tv_source *source)
{
    sag_source *self = (sag_source *)source;
    tv_source_release(self->inner);
    free(self->marks);
}

tv_source *tv_sag(tv_source *source, double time_constant)
{
    sag_source *self = tv_alloc(1, sizeof *self);
    self->source = (tv_source){.start = start, .render = render, .finish = finish, .threshold = source->threshold};
    self->inner = source;
    self->time_constant = time_constant;
    return &self->source;
}
