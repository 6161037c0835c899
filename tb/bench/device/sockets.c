#include "tb/bench/device/sockets.h"

#include <string.h>

#include "support/base.h"

/* A program may be linked without the builds that keep every signal, which take long to compile. */
#define TV_CHIP(name) \
    extern const tv_chip tv_##name##_chip; \
    extern const tv_core tv_core_##name##_fast, tv_core_##name##_open __attribute__((weak));
#include "chips.inc"
#undef TV_CHIP

static tv_core_socket sockets[][2] = {
#define TV_CHIP(name) \
    {{&tv_core_##name##_fast, &tv_##name##_chip, false}, {&tv_core_##name##_open, &tv_##name##_chip, false}},
#include "chips.inc" // NOLINT(readability-duplicate-include)
#undef TV_CHIP
};

tv_core_socket *tv_core_socket_of(const tv_chip *chip, bool internals)
{
    for (size_t i = 0; i < TV_COUNT(sockets); i++)
        if (strcmp(sockets[i][0].chip->name, chip->name) == 0) return &sockets[i][internals];
    return NULL;
}
