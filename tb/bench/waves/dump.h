/* A file of value changes, FST or VCD by the ending of its name. Times are nanoseconds. */
#ifndef TVSIM_DUMP_H
#define TVSIM_DUMP_H

#include "support/base.h"

typedef struct tv_dump tv_dump;

enum { TV_DUMP_REAL = 0, TV_DUMP_TEXT = -1 }; /* in place of a width */

tv_dump *tv_dump_open(const char *path, tv_error *error);
/* Only an FST does. Text is no part of standard VCD, and sigrok stumbles over it. */
bool tv_dump_takes_text(const tv_dump *dump);
/* `scope` is dotted; declare the variables of a scope, and of those inside it, together. Returns a handle. */
uint32_t tv_dump_declare(tv_dump *dump, const char *scope, const char *name, int bits);
/* Ends the declarations. Time never goes back. */
void tv_dump_time(tv_dump *dump, int64_t ns);
/* `value` is a little-endian integer. */
void tv_dump_bits(tv_dump *dump, uint32_t handle, int bits, const void *value);
void tv_dump_real(tv_dump *dump, uint32_t handle, double value);
/* Holds back the changes from the present time on, in a scratch file. Does nothing if they are held already. */
void tv_dump_hold(tv_dump *dump);
bool tv_dump_is_held(const tv_dump *dump);
/* Sets a variable of text as of the time of the hold, or of the present if there is none, and lets the changes go. */
void tv_dump_release(tv_dump *dump, uint32_t handle, const char *text);
/* What has reached the disk so far. */
double tv_dump_megabytes(const tv_dump *dump);
/* Each ends the life of `dump`. */
bool tv_dump_commit(tv_dump *dump, tv_error *error);
void tv_dump_discard(tv_dump *dump);

#endif
