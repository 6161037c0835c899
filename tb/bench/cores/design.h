/* A core's source as one preprocessed text. Its includes and macros are in it, so it alone decides what is built, and
 * its `line directives lead back to the user's files. */
#ifndef TVSIM_CORE_DESIGN_H
#define TVSIM_CORE_DESIGN_H

#include "tb/bench/cores/file_list.h"
#include "tvsim/chip.h"

typedef struct {
    char *text;
    char *top;
    tv_core_files files;
} tv_design;

/* Without `top`, it is the module that no other uses; of several, that with the chip's name. Start from all zeros, and
 * free the design after a failure too. */
bool tv_design_read(tv_design *design, const char *path, const char *top, const tv_chip *chip, tv_error *error);
/* The chip's own core, from the copy that the program carries. */
bool tv_design_built_in(tv_design *design, const tv_chip *chip, tv_error *error);
void tv_design_free(tv_design *design);

/* The same wherever the files lie. */
uint64_t tv_design_digest(const tv_design *design);
/* "FILE:LINE" of the top module, or of its port unless `port` is NULL. The caller frees it. */
char *tv_design_place(const tv_design *design, const char *port);
/* The text as Verilator is to read it. The caller frees it. */
char *tv_design_for_verilator(const tv_design *design);
/* The text without its `line directives and empty lines. */
void tv_design_write(const tv_design *design, FILE *to);

#endif
