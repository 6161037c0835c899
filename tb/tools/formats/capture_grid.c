/* A list of edges seldom says how fast the analyser sampled, but the gaps between them show it. */
#include <math.h>
#include <stdlib.h>

#include "tb/tools/formats/capture.h"

enum { FEWEST_GAPS = 3, MOST_DIVISIONS = 10000, FINEST_GRID = 4 /* resolutions: a finer one fits by chance */ };

static int by_size(const void *a, const void *b)
{
    const double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

/* Narrows the period gap by gap, for as long as it tells how many periods the next gap holds. 0 if one does not fit. */
static double fit_period(const double *gaps, size_t count, double slack, int divisions)
{
    double low = (gaps[0] - slack) / divisions, high = (gaps[0] + slack) / divisions, before = 0;
    int different = 0;
    for (size_t i = 0; i < count; i++) {
        const double periods = round(2 * gaps[i] / (low + high));
        if (periods * (high - low) > low) break;
        low = fmax(low, (gaps[i] - slack) / periods);
        high = fmin(high, (gaps[i] + slack) / periods);
        if (low > high) return 0;
        different += periods != before;
        before = periods;
    }
    return different >= FEWEST_GAPS ? (low + high) / 2 : 0;
}

static double common_divisor(const double *gaps, size_t count, double resolution)
{
    double divisor = 0;
    int different = 0;
    for (size_t i = 0; i < count && gaps[i] / resolution < 0x1p50; i++) {
        different += i == 0 || gaps[i] - gaps[i - 1] > resolution / 2;
        for (double other = round(gaps[i] / resolution); other > 0;) {
            const double rest = fmod(divisor, other);
            divisor = other;
            other = rest;
        }
    }
    return different >= FEWEST_GAPS ? divisor * resolution : 0;
}

double tv_find_grid(double *gaps, size_t count, double resolution)
{
    qsort(gaps, count, sizeof *gaps, by_size);
    for (; count && gaps[0] < resolution / 2; count--)
        gaps++;
    if (!count) return 0;
    const double exact = common_divisor(gaps, count, resolution), finest = fmax(exact, FINEST_GRID * resolution);
    for (int divisions = 1; divisions <= MOST_DIVISIONS && gaps[0] / divisions > 1.01 * finest; divisions++) {
        const double period = fit_period(gaps, count, 1.001 * resolution, divisions);
        if (period > 0) return period;
    }
    return exact;
}
