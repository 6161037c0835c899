/* A chip's descriptor, printed for a reader, a compiler or a script. */
#ifndef TVSIM_DESCRIBE_H
#define TVSIM_DESCRIBE_H

#include "support/base.h"
#include "tvsim/meaning.h"

/* fields.c: every field with the meanings of its codes, for a terminal and as the tables of the chip's page. */
void tv_print_fields(const tv_chip *chip);
void tv_print_register_tables(const tv_chip *chip);
/* c_header.c */
void tv_print_c_header(const tv_chip *chip);
/* json.c */
void tv_print_json(const tv_chip *chip);

/* What they share. The caller frees each `char *`. */
const char *tv_framing_text(tv_framing framing);
char *tv_without_backquotes(const char *text);
/* As "31.5 kHz", "on (the pin is low)" or "-5.1 % to +4.9 %, by `(n - 32) * 0.1587`". */
char *tv_meaning_in_full(const tv_legend *legend, const tv_meaning *meaning);
/* As "with `F0_SW` = 0", or "" for a meaning that always holds. */
char *tv_condition_text(const tv_meaning *meaning);

#endif
