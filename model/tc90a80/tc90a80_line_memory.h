/* A ring of samples that turns once in a converter's window, so a chunk is written in one piece. A chunk is no longer
 * than the distance, so it can be read before it is written. */
#ifndef TVSIM_TC90A80_LINE_MEMORY_H
#define TVSIM_TC90A80_LINE_MEMORY_H

#include "model/tc90a80/tc90a80_pipeline.h"

typedef struct tv_tc90a80_line_memory line_memory;

enum { MEMORY_WORDS = sizeof(line_memory) / sizeof(tv_sample) };

static inline wire line_memory_read(pipeline *p, const line_memory *memory, int distance)
{
    tv_sample *out = new_wire(p);
    const int at = (p->first + MEMORY_WORDS - distance) % MEMORY_WORDS, head = tv_min(p->count, MEMORY_WORDS - at);
    memcpy(out + 1, memory->words + at, (size_t)head * sizeof *out);
    memcpy(out + 1 + head, memory->words, (size_t)(p->count - head) * sizeof *out);
    return out;
}

TV_SIMD static void line_memory_write(const pipeline *p, line_memory *memory, wire x, tv_sample times)
{
    tv_sample *words = memory->words + p->first;
    const int count = p->count;
    for (int i = 0; i < count; i++)
        words[i] = (tv_sample)(x[i] * times);
}

#endif
