#include "tb/judges/contracts/surroundings.h"

#include <stdlib.h>
#include <string.h>

static tv_surroundings *registered;

void tv_surroundings_register(tv_surroundings *surroundings)
{
    surroundings->next = registered;
    registered = surroundings;
}

const tv_surroundings *tv_surroundings_of(const char *chip)
{
    const tv_surroundings *surroundings = registered;
    while (surroundings && strcmp(surroundings->chip, chip) != 0)
        surroundings = surroundings->next;
    return surroundings;
}

char *tv_wire_source(const tv_cable_wire *wire, const char *source)
{
    if (strncmp(source, "video ", strlen("video ")) != 0) return tv_format("%s", source);
    char *words = tv_format("%s%s%s", source, wire->options ? " " : "", wire->options ? wire->options : "");
    if (wire->gain == 0) return words;

    /* A source takes one gain, so the wire's multiplies the one that is there. */
    const char *option = strstr(words, " gain=");
    char *rest = words + strlen(words);
    double gain = option ? strtod(option + strlen(" gain="), &rest) : 1;
    if (*rest == '%') gain /= 100, rest++;
    char *amplified =
        tv_format("%.*s gain=%.6g%s", (int)((option ? option : rest) - words), words, gain * wire->gain, rest);
    free(words);
    return amplified;
}
