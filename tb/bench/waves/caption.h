/* The trace of text under `sda`: each I2C message as 'tvsim decode' gives it, from its START until the next. */
#ifndef TVSIM_CAPTION_H
#define TVSIM_CAPTION_H

#include "tb/bench/probe.h"
#include "tb/bench/waves/dump.h"

#define TV_CAPTION_NAME "i2c"

typedef struct tv_caption tv_caption;

/* Declares the trace. NULL if the chip has no bus or the dump takes no text; the others accept that. The caller frees
 * it. */
tv_caption *tv_caption_open(tv_dump *dump, const tv_chip *chip, const char *scope);
/* Clocks [0, to) of a block that are not recorded. Their traffic decides what later reads mean. */
void tv_caption_skip(tv_caption *caption, const tv_block *block, int to);
/* A clock that is recorded, at the dump's present time. Give at least those on which `scl` or `sda` moves. */
void tv_caption_add(tv_caption *caption, const tv_block *block, int at);
/* The chip's registers have changed, and not by the bus. */
void tv_caption_assume(tv_caption *caption, const uint8_t *registers);
/* Ahead of the dump's commit. */
void tv_caption_end(tv_caption *caption);

#endif
