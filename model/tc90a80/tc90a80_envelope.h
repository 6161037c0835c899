/* The size of a signal near fsc, whatever its phase: 2 to 2.8 times its amplitude. */
#ifndef TVSIM_TC90A80_ENVELOPE_H
#define TVSIM_TC90A80_ENVELOPE_H

#include "model/tc90a80/tc90a80_pkg.h"

enum { ENVELOPE_DELAY = 2 };

/* One code short when negative, which saves the core an adder. */
static inline tv_sample magnitude(tv_sample value)
{
    return (tv_sample)(value < 0 ? ~value : value);
}

TV_STAGE envelope(tv_pipeline *p, tv_wire band)
{
    TV_REGISTER(p, magnitude(band[i]) + 2 * magnitude(band[i - 1]) + magnitude(band[i - 2]));
}

#endif
