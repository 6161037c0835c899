/* Reads the ring in two copies: up to its end, and from its start. */
#include "model/tc90a80/tc90a80_line_memory.h"

tv_wire tv_tc90a80_line_memory_read_tuned(tv_pipeline *p, const tv_sample *words, int position, int distance)
{
    tv_sample *wire = tv_new_wire(p);
    const int first = (position - distance + TV_TC90A80_MEMORY_WORDS) % TV_TC90A80_MEMORY_WORDS;
    const int to_end = tv_min(p->count, TV_TC90A80_MEMORY_WORDS - first);
    memcpy(wire + 1, words + first, (size_t)to_end * sizeof *wire);
    memcpy(wire + 1 + to_end, words, (size_t)(p->count - to_end) * sizeof *wire);
    return wire;
}
