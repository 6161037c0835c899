#include "tb/bench/device/catalog.h"

#include <strings.h>

#define TV_CHIP(name) extern const tv_chip tv_##name##_chip;
#include "chips.inc"
#undef TV_CHIP

static const tv_chip *const chips[] = {
#define TV_CHIP(name) &tv_##name##_chip,
#include "chips.inc" // NOLINT(readability-duplicate-include)
#undef TV_CHIP
    NULL};

int tv_catalog_count(void)
{
    int count = 0;
    while (chips[count])
        count++;
    return count;
}

const tv_chip *tv_catalog_chip(int index)
{
    return chips[index];
}

const tv_chip *tv_catalog_find(const char *name, tv_error *error)
{
    tv_hint hint = {.wrong = name};
    for (const tv_chip *const *chip = chips; *chip; chip++) {
        if (strcasecmp((*chip)->name, name) == 0) return *chip;
        tv_hint_offer(&hint, (*chip)->name);
    }
    tv_fail(error, "there is no chip '%s'%s; 'tvsim info' lists the chips", name, tv_hint_text(&hint));
    return NULL;
}
