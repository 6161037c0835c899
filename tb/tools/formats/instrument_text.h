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

typedef enum { TV_UNIT_UNKNOWN, TV_UNIT_TIME, TV_UNIT_RATE, TV_UNIT_LEVEL, TV_UNIT_INDEX, TV_UNIT_RADIX } tv_unit_kind;

typedef struct {
    tv_unit_kind kind;
    double factor;      /* to seconds, hertz or volts */
    const char *symbol; /* of a level: "V", "A" or NULL */
    int radix;          /* 0 for characters */
    bool is_signed;
} tv_printed_unit;

/* Such as "ms", "(mV)", "Second", "MSa/s", "Sequence" or "Radix - HEX". */
tv_printed_unit tv_scan_unit(const char *text);
/* Such as "4 MHz" or "3.2e-06": a positive value in a unit of that kind, or in none. Otherwise 0. */
double tv_scan_setting(const char *text, tv_unit_kind kind);
/* A whole cell: a number, with or without a unit of time or volts, as in "1.010 000 ms". */
bool tv_scan_reading(const char *text, tv_printed_number *number, tv_printed_unit *unit);
/* A whole cell: a code that fits `bits` bits, in base 2, 8, 10 or 16. The bits of an x or a z are unknown; but a lone
 * bit that floats or is weakly high reads as 1, as on a bus with a pull-up. */
bool tv_scan_code(const char *text, int radix, int bits, uint64_t *code, uint64_t *unknown);

#endif
