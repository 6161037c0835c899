/* Finds an event to the clock. In lockstep that holds the RTL to the model where only a bus read can show the event. */
#ifndef TVSIM_TURNING_POINT_H
#define TVSIM_TURNING_POINT_H

#include "tb/bench/bench.h"

/* The earliest bench time, within `seconds` from now, at which a call of `holds` gives true. NaN unless it is false now
 * and true at the end. The bench comes back to the present. */
double tv_turning_point(tv_bench *bench, double seconds, bool (*holds)(tv_bench *bench));

#endif
