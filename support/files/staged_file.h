/* Output that appears whole or not at all: written under a temporary name beside its place, then renamed. */
#ifndef TVSIM_STAGED_FILE_H
#define TVSIM_STAGED_FILE_H

#include <stdio.h>

#include "support/base.h"

typedef struct tv_staged_file tv_staged_file;

/* Creates the missing folders and an empty temporary file, which an interrupt or an exit removes. */
tv_staged_file *tv_staged_open(const char *path, tv_error *error);
/* Write through one of these two: the stream, or the path for a library that opens files itself. */
FILE *tv_staged_stream(tv_staged_file *file);
const char *tv_staged_temporary_path(const tv_staged_file *file);
/* Each ends the life of `file`. A failed commit leaves an earlier file at the path as it was. */
bool tv_staged_commit(tv_staged_file *file, tv_error *error);
void tv_staged_discard(tv_staged_file *file);

/* Has an interrupt, an exit or tv_staged_discard remove a scratch file or empty folder; the latest goes first. */
tv_staged_file *tv_staged_watch(const char *path);

/* As mkdir -p. */
bool tv_make_folders(const char *path, tv_error *error);

#endif
