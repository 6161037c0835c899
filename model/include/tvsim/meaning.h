/* What the codes of a register field mean: from 1 to "31.5 kHz", and back.
 *
 * `field` points into the chip's descriptor. A few meanings depend on another field, so the functions take the chip's
 * write registers; NULL stands for the presets. Nothing here depends on the locale. */
#ifndef TVSIM_MEANING_H
#define TVSIM_MEANING_H

#include "tvsim/chip.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { TV_MEANING_SIZE = 64 }; /* holds the text of any meaning */

/* The meaning of the codes from `first` to `last`: a few words, or else a formula. */
typedef struct {
    int first, last;
    const char *text;   /* the words, or NULL */
    const char *detail; /* more about them, or NULL */

    const char *formula; /* `value` as text, with n for the code and dB(x) for 20 log10(x) */
    double (*value)(int code);
    const char *unit;
    int decimals;

    /* If `when` is not NULL, the meaning holds only while that write field has a code whose bit is set here. */
    uint32_t when_codes;
    const char *when;
} tv_meaning;

/* One field's meanings. Whatever the registers hold, each code has exactly one. In `about` and `detail`, the names of
 * pins and fields stand between backquotes. */
typedef struct tv_legend {
    const char *about;
    const tv_meaning *meanings;
    int count;
} tv_legend;

/* The legend is empty if the descriptor has none. */
const tv_legend *tv_field_legend(const tv_chip *chip, const tv_field *field);

/* Writes the meaning of a code. Returns false, with an empty text, if it has none. */
bool tv_meaning_text(const tv_chip *chip, const tv_field *field, int code, const uint8_t *registers, char *text,
                     size_t size);
/* The same for one of a legend's own meanings, whatever its condition. */
void tv_legend_text(const tv_legend *legend, const tv_meaning *meaning, int code, char *text, size_t size);

/* The lowest code with that meaning. Letter case, spaces, hyphens and underscores do not count, and "31500Hz" is
 * "31.5 kHz". Within the range of a formula, the code is the nearest. Returns -1 if there is none, and then `why` gets
 * a sentence that lists what the field takes. */
int tv_meaning_code(const tv_chip *chip, const tv_field *field, const char *text, const uint8_t *registers, char *why,
                    size_t why_size);

#ifdef __cplusplus
}
#endif

#endif
