#include "support/random.h"

#include <string.h>

uint64_t tv_scramble(uint64_t x)
{
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9U;
    x = (x ^ x >> 27) * 0x94d049bb133111ebU;
    return x ^ x >> 31;
}

double tv_random_between(tv_random *random, double low, double high)
{
    random->state += TV_RANDOM_STRIDE;
    return low + (high - low) * ((double)(tv_scramble(random->state) >> 11) * 0x1p-53);
}

int tv_random_below(tv_random *random, int count)
{
    return (int)tv_random_between(random, 0, count);
}

char *tv_random_part(tv_random *random, const char *list, char separator)
{
    int count = 1;
    for (const char *at = list; *at; at++)
        count += *at == separator;
    for (int skipped = tv_random_below(random, count); skipped > 0; skipped--)
        list = strchrnul(list, separator) + 1;
    return tv_format("%.*s", (int)(strchrnul(list, separator) - list), list);
}
