/* A delay line in a ring of words. A chunk begins at word `position` and ends within the ring. It is no longer than the
 * distance at which it is read, so all of it can be read before any of it is written. */
#ifndef TVSIM_TC90A80_LINE_MEMORY_H
#define TVSIM_TC90A80_LINE_MEMORY_H

#include "model/common/tuning.h"
#include "model/tc90a80/tc90a80_pkg.h"

enum { MEMORY_READ_DELAY = 1 };

/* What was written `distance` samples ago, and then the read register. */
static inline tv_wire tv_tc90a80_line_memory_read(tv_pipeline *p, const tv_sample *words, int position, int distance)
{
    TV_REGISTER(p, words[(position + i - distance + TV_TC90A80_MEMORY_WORDS) % TV_TC90A80_MEMORY_WORDS]);
}
TV_HAS_KERNEL(tv_tc90a80_line_memory_read);

TV_SIMD static inline void line_memory_write(const tv_pipeline *p, tv_sample *words, int position, tv_wire x,
                                             tv_sample codes_per_unit)
{
    for (int i = 0; i < p->count; i++)
        words[position + i] = (tv_sample)(x[i] * codes_per_unit);
}

#endif
