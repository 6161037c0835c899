/* What the headings and settings in instruments' CSV files mean. A new maker's word is a new entry in csv_words.c. */
#ifndef TVSIM_CSV_WORDS_H
#define TVSIM_CSV_WORDS_H

#include "tb/tools/formats/instrument_text.h"

typedef enum {
    TV_WORD_UNKNOWN,
    /* Headings. */
    TV_WORD_TIME,
    TV_WORD_AXIS,  /* the time in the first column, and a channel in any other */
    TV_WORD_TICKS, /* names a unit of time, but counts samples if it goes up by one */
    TV_WORD_INDEX,
    TV_WORD_WINDOW,  /* an index that starts again with each trigger */
    TV_WORD_DECODED, /* only a decoder's log has it */
    /* Settings. */
    TV_WORD_RATE,
    TV_WORD_STEP,
    TV_WORD_TIME_UNIT,
    TV_WORD_LEVEL_UNIT,
    TV_WORD_MILLIVOLTS, /* a file with it has its values in mV, whatever the setting's own unit */
} tv_word;

/* Goes by the text's letters and digits, in any case, up to a bracket, a colon or an equals sign. */
tv_word tv_meaning_of(const char *text);

typedef struct {
    char name[400];
    tv_printed_unit unit;
} tv_heading;

/* Takes apart such as "CH1 (mV)", "C1 in V", "time_us" or "y[7:0] (hex)". A unit alone is the name too. */
tv_heading tv_scan_heading(const char *cell);

#endif
