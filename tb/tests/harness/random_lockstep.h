/* Seeded abuse of any chip, known only by its descriptor. */
#ifndef TVSIM_RANDOM_LOCKSTEP_H
#define TVSIM_RANDOM_LOCKSTEP_H

#include "tb/bench/host.h"

/* Register writes and reads at any moment, broken transfers, power cycles, changes of source in mid-line, full-scale
 * noise, rail-to-rail steps and changing block sizes, until `clocks` have passed or the bench has a fault. Ends with
 * every input released and the bus idle, but with the registers as they fell. */
void tv_abuse(tv_bench *bench, uint64_t seed, int64_t clocks);

/* Power cycles in quick succession, with every input doing something from the first clock. */
void tv_abuse_power(tv_bench *bench, uint64_t seed, int cycles);

#endif
