/* Holds a pin to a rule, on every clock. For the files of this folder. */
#ifndef TVSIM_CONTRACT_WATCH_H
#define TVSIM_CONTRACT_WATCH_H

#include "tb/bench/probe.h"
#include "tb/judges/contracts/contract.h"

/* Returns the probe, which belongs to the bench, or NULL after a fault. */
tv_probe *tv_watch(tv_bench *bench, const tv_contract *contract, tv_rule rule);

/* Stops the bench with "contract NAME is broken: at TIME, WHAT is VALUE, not LOW to HIGH". */
void tv_break_contract(tv_bench *bench, const tv_contract *contract, double time, const char *what, double value,
                       double low, double high, const char *unit);

#endif
