/* A libFuzzer target for each parser. The tests run them too, on everything under corpus/. */
#ifndef TVSIM_FUZZ_TARGETS_H
#define TVSIM_FUZZ_TARGETS_H

#include "support/base.h"

/* Hands the bytes to the parser of that name, through files in `folder`. True if it took them, and otherwise the error
 * says why not. */
bool tv_fuzz(const char *target, const char *folder, const uint8_t *bytes, size_t size, tv_error *error);

/* Takes the target and the folder from TVSIM_FUZZ_TARGET and TVSIM_FUZZ_FOLDER. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#endif
