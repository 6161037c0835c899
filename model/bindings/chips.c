#include "model/bindings/chips.h"

#include <string.h>

#define TV_CHIP(name) extern const tv_chip tv_##name##_chip;
#include "chips.inc"
#undef TV_CHIP

const tv_chip *const tv_bound_chips[] = {
#define TV_CHIP(name) &tv_##name##_chip,
#include "chips.inc" // NOLINT(readability-duplicate-include)
#undef TV_CHIP
    NULL};

const tv_chip *tv_bound_chip(const char *name)
{
    const tv_chip *const *chip = tv_bound_chips;
    while (*chip && strcmp((*chip)->name, name) != 0)
        chip++;
    return *chip;
}
