#include "tb/tests/harness/turning_point.h"

#include <math.h>

static bool holds_after(tv_bench *bench, const tv_checkpoint *start, int64_t clocks, bool (*holds)(tv_bench *bench))
{
    tv_wait(bench, (double)clocks / tv_bench_chip(bench)->clock_hz);
    const bool held = holds(bench);
    tv_restore(bench, start);
    return held;
}

double tv_turning_point(tv_bench *bench, double seconds, bool (*holds)(tv_bench *bench))
{
    const double clock_hz = tv_bench_chip(bench)->clock_hz;
    const tv_checkpoint *start = tv_save(bench);
    int64_t before = 0, after = llround(seconds * clock_hz);
    if (holds_after(bench, start, before, holds) || !holds_after(bench, start, after, holds)) return NAN;
    while (after - before > 1) {
        const int64_t middle = (before + after) / 2;
        *(holds_after(bench, start, middle, holds) ? &after : &before) = middle;
    }
    return tv_now(bench) + (double)after / clock_hz;
}
