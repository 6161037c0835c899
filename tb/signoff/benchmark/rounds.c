#include <stdlib.h>

#include "tb/signoff/benchmark/speeds.h"

double tv_seconds_on(clockid_t clock)
{
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * TV_NS;
}

double tv_cpu_seconds(void)
{
    return tv_seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

bool tv_wants_round(int rounds_done, double cpu_deadline)
{
    return rounds_done < TV_FEWEST_ROUNDS || (rounds_done < TV_MOST_ROUNDS && tv_cpu_seconds() < cpu_deadline);
}

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double tv_median(double *values, int count)
{
    qsort(values, (size_t)count, sizeof *values, by_value);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}
