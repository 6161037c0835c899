/* Numbers and units as instruments print them. */
#ifndef TVSIM_INSTRUMENT_TEXT_H
#define TVSIM_INSTRUMENT_TEXT_H

#include "support/base.h"

typedef struct {
    double value;
    int last_place; /* the power of ten of its last digit */
    int digits;     /* significant ones */
    char mark;      /* its decimal point or comma, or 0 */
} tv_printed_number;

/* Returns what follows the number, or NULL if the text does not start with one. */
const char *tv_scan_number(const char *text, tv_printed_number *number);
/* True if the text is a number and nothing else. */
bool tv_is_number(const char *text);

typedef enum { TV_UNIT_UNKNOWN, TV_UNIT_TIME, TV_UNIT_RATE, TV_UNIT_LEVEL, TV_UNIT_INDEX } tv_unit_kind;

typedef struct {
    tv_unit_kind kind;
    double factor; /* to seconds, hertz or volts */
} tv_printed_unit;

/* Such as "ms", "(mV)", "Second", "MSa/s" or "Sequence". */
tv_printed_unit tv_scan_unit(const char *text);
/* Such as "4 MHz" or "3.2e-06": a positive value in a unit of that kind, or in none. Otherwise 0. */
double tv_scan_setting(const char *text, tv_unit_kind kind);

#endif
