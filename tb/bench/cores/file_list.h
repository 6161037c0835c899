/* From the file that a user names, a source or a `.f` list, to the arguments of the tools. */
#ifndef TVSIM_CORE_FILE_LIST_H
#define TVSIM_CORE_FILE_LIST_H

#include "tb/bench/cores/words.h"

typedef struct {
    tv_word_list verilog, vhdl; /* files */
    tv_word_list options;       /* of the preprocessor: -I and -D */
    char *top;                  /* if a list names one */
} tv_core_files;

/* Start from all zeros, and free it after a failure too. */
bool tv_core_files_read(tv_core_files *files, const char *path, tv_error *error);
void tv_core_files_free(tv_core_files *files);

#endif
