/* Contracts as their callers see them: finding one, and running it. */
#ifndef TVSIM_CONTRACT_SESSION_H
#define TVSIM_CONTRACT_SESSION_H

#include "tb/judges/contracts/contract.h"

enum { TV_LONGEST_CONTRACT_SECONDS = 3 };

/* The chip's contracts in turn, those of TV_ALWAYS first, and then by name; NULL past the last. */
const tv_contract *tv_contract_of(const tv_chip *chip, int index);
int tv_contract_count(const tv_chip *chip);
/* Ignores letter case; the error offers the nearest name. */
const tv_contract *tv_find_contract(const tv_chip *chip, const char *name, tv_error *error);

/* If it breaks, now or later, the bench's fault reads "contract NAME is broken: at TIME, CAUSE". */
void tv_contract_run(const tv_contract *contract, tv_bench *bench, int seed);

#endif
