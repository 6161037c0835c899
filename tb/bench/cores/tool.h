/* The outside programs that make a core, and the files that pass between them. */
#ifndef TVSIM_CORE_TOOL_H
#define TVSIM_CORE_TOOL_H

#include "tb/bench/cores/words.h"

/* Stands for a space in the file name of a `line directive, which Verilator 5.006 would cut there. */
#define TV_NO_BREAK_SPACE "\xc2\xa0"

typedef enum { TV_VERILATOR, TV_COMPILER, TV_GHDL } tv_tool;

/* Runs the tool in `folder`, or here if that is NULL. `options` are words between spaces; `arguments`, which may be
 * NULL, follow them. Returns its standard output for the caller to free, or NULL with its complaints as the error. */
char *tv_tool_run(tv_tool tool, const char *folder, const char *options, const tv_word_list *arguments,
                  tv_error *error);

/* All of a stream from its start, with a zero byte after it. `size` may be NULL. */
char *tv_read_stream(FILE *stream, size_t *size);

#endif
