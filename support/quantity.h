/* Numbers as users type them. The parsers do not depend on the locale, and leave *value alone on failure. */
#ifndef TVSIM_SUPPORT_QUANTITY_H
#define TVSIM_SUPPORT_QUANTITY_H

#include "support/base.h"

/* Reads one word such as "2.35us" as a finite number of `unit`:
 *   "s", "Hz", "V", "A"   with an optional prefix p, n, u (or µ), m, k, M, G. Letter case is free, so an m of either
 *                         case is mega before Hz and milli elsewhere
 *   "dB", "deg"           as written
 *   "%"                   as written: "75%" is 75
 *   ""                    a plain number */
bool tv_parse_quantity(const char *text, const char *unit, double *value, tv_error *error);

/* Decimal, 0x hexadecimal or 0b binary, with an optional sign. A leading zero does not mean octal. */
bool tv_parse_integer(const char *text, int64_t *value, tv_error *error);

typedef struct {
    char text[48];
} tv_quantity_text;

/* Six digits and the unit, with a prefix where it takes one: "2.35 us". */
tv_quantity_text tv_write_quantity(double value, const char *unit);

#endif
