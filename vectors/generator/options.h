/* The name, unit and range of every option, for the text parser and for checking structs. Private to the generator. */
#ifndef TVSIM_GENERATOR_OPTIONS_H
#define TVSIM_GENERATOR_OPTIONS_H

#include "support/base.h"

typedef enum {
    TV_OPTION_QUANTITY, /* double, in `unit` */
    TV_OPTION_RATIO,    /* double: a plain number, a percentage or dB */
    TV_OPTION_INTEGER,  /* int */
    TV_OPTION_COUNT,    /* int64_t */
    TV_OPTION_FLAG,     /* bool */
    TV_OPTION_CHOICE,   /* an enum */
    TV_OPTION_COLOR,    /* tv_color */
} tv_option_kind;

typedef struct {
    const char *name;
    int value;
} tv_choice;

/* Tables of options and of choices end with a NULL name. */
typedef struct {
    const char *name;
    size_t offset;
    const char *unit;
    double low, high;
    const tv_choice *choices;
    tv_option_kind kind;
    bool has_default; /* a zero in the struct stands for something else */
} tv_option;

extern const tv_option tv_video_options[], tv_impairment_options[], tv_sine_options[], tv_pulse_options[];
extern const tv_choice tv_pattern_choices[];

/* Every field of `values` that is not zero must be in its range. */
bool tv_check_options(const tv_option *options, const void *values, tv_error *error);
/* Stores the option's value in `values`. `text` is NULL for a bare name, which only a flag may be. */
bool tv_set_option(const tv_option *option, const char *text, void *values, tv_error *error);
/* NULL if there is none; every name is then offered to `hint`. */
const tv_choice *tv_find_choice(const tv_choice *choices, const char *name, tv_hint *hint);

#endif
