/* Shorthand for writing what a chip's codes mean. After its own arguments, each kind of meaning may take a detail, and
 * then a TV_WHEN. */
#ifndef TVSIM_MODEL_LEGEND_H
#define TVSIM_MODEL_LEGEND_H

#include "tvsim/meaning.h"

// clang-format off
#define TV_LEGEND(field, about, ...) \
    [field] = {about, (const tv_meaning[]){__VA_ARGS__}, sizeof((const tv_meaning[]){__VA_ARGS__}) / sizeof(tv_meaning)}

/* The words for one code, or for several. */
#define TV_IS(code, ...) {.first = (code), .last = (code), .text = __VA_ARGS__}
#define TV_ARE(from, to, ...) {.first = (from), .last = (to), .text = __VA_ARGS__}
#define TV_BIT(zero, one) TV_IS(0, zero), TV_IS(1, one)
#define TV_FOUR(zero, one, two, three) TV_IS(0, zero), TV_IS(1, one), TV_IS(2, two), TV_IS(3, three)

/* The value of the code n. The one expression is both computed and printed. */
#define TV_FORMULA(name, expression) \
    static const char name##_formula[] = #expression; \
    static double name##_value(int code) \
    { \
        const double n = code; \
        return (expression); \
    }
/* Codes that follow a TV_FORMULA. The last of its own arguments is the number of decimals to show. */
#define TV_FOLLOW(from, to, name, in_unit, ...) \
    {.first = (from), .last = (to), .formula = name##_formula, .value = name##_value, .unit = (in_unit), \
     .decimals = __VA_ARGS__}

#define TV_WHEN(field, codes) .when = #field, .when_codes = (codes)
// clang-format on

/* 20 log10(ratio), by the series of atanh, since the models do without libm. Good from 0.1 to 10. */
static inline double dB(double ratio)
{
    const double z = (ratio - 1) / (ratio + 1), db_per_neper = 8.685889638;
    double sum = 0, power = z;
    for (int odd = 1; odd < 80; odd += 2) {
        sum += power / odd;
        power *= z * z;
    }
    return 2 * sum * db_per_neper;
}

#endif
