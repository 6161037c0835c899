/* Files of the source tree that the program carries with it: datasheet tables, RTL and the replay testbench. */
#ifndef TVSIM_BUILT_IN_H
#define TVSIM_BUILT_IN_H

typedef struct {
    const char *path; /* as in the source tree */
    const char *text;
} tv_built_in_file;

extern const tv_built_in_file tv_built_in_files[]; /* ends with a NULL path */

/* NULL if there is no such file. */
const char *tv_built_in_text(const char *path);

#endif
