/* Small questions about file names. The caller frees each `char *`. */
#ifndef TVSIM_PATHS_H
#define TVSIM_PATHS_H

#include "support/base.h"

bool tv_is_folder(const char *path);
/* Ignores letter case. */
bool tv_has_ending(const char *path, const char *ending);
/* What follows the last slash. */
const char *tv_base_name(const char *path);
/* As dirname: "." for a bare name. */
char *tv_folder_of(const char *path);
/* `name` as seen from `folder`; an absolute name stays as it is. */
char *tv_path_from(const char *folder, const char *name);
/* One spelling for every way to name a file, which need not exist so long as its folder does. */
char *tv_canonical_path(const char *path);
/* Lengthens a command by `before`, and by `word` in the quotes that a shell needs. */
void tv_add_shell_word(char **command, const char *before, const char *word);

#endif
