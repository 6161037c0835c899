/* A set of files that appears whole or not at all: written in a hidden folder, then moved into place together. */
#ifndef TVSIM_STAGED_FOLDER_H
#define TVSIM_STAGED_FOLDER_H

#include "support/base.h"

typedef struct tv_staged_folder tv_staged_folder;

/* Whether the files could be written, as far as that shows without making anything. */
bool tv_can_write_folder(const char *path, tv_error *error);
/* True also if there is no such folder. What a killed run left behind does not count. */
bool tv_folder_is_empty(const char *path);

tv_staged_folder *tv_staged_folder_open(const char *path, tv_error *error);
/* The path at which to write `name`, which may have folders in it. It lasts as long as `folder`. */
const char *tv_staged_folder_add(tv_staged_folder *folder, const char *name);
/* Rewrites an error that names such a path, to name the file's real place. */
void tv_staged_folder_explain(const tv_staged_folder *folder, tv_error *error);
/* Moves the files in, in the order added. If the folder exists, the `replaced` files go, all others stay, and one that
 * is in the way fails the commit, which then leaves everything as it was. */
bool tv_staged_folder_commit(tv_staged_folder *folder, const char *const *replaced, size_t count, tv_error *error);
/* Also needed after a commit. Accepts NULL. */
void tv_staged_folder_close(tv_staged_folder *folder);

#endif
