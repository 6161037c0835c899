#include "tb/signoff/fault_selector.h"

#include <stdlib.h>

unsigned char tv_fault_on[TV_MAX_FAULTS];

__attribute__((constructor)) static void select_faults(void)
{
    char *end;
    for (const char *at = getenv("TVSIM_FAULTS"); at && *at; at = end) {
        const unsigned long fault = strtoul(at, &end, 10);
        if (end == at || fault >= TV_MAX_FAULTS) abort();
        tv_fault_on[fault] = 1;
    }
}
