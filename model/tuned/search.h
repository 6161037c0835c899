/* The search for the next event in a lane. Call it from a TV_SIMD function. */
#ifndef TVSIM_TUNED_SEARCH_H
#define TVSIM_TUNED_SEARCH_H

#include "model/tuned/skipping.h"

enum { TV_SEARCH_STRIDE = 64 };

/* The least of the indices that lie outside, which vectorizes and has no branch to mispredict. UINT16_MAX if none. */
static inline uint16_t tv_search_stride(const tv_sample *samples, tv_sample low, tv_sample high)
{
    uint16_t first = UINT16_MAX;
    for (uint16_t i = 0; i < (uint16_t)TV_SEARCH_STRIDE; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): a stride lies within [at, to) */
        const bool inside = (uint16_t)(samples[i] - low) <= (uint16_t)(high - low);
        const uint16_t index = (uint16_t)(i | -inside);
        first = index < first ? index : first;
    }
    return first;
}

/* The first of [at, to) that lies outside [low, high], or `to`. */
static inline int tv_first_outside(const tv_sample *samples, int at, int to, tv_sample low, tv_sample high)
{
    const int last = to - TV_SEARCH_STRIDE;
    if (at > last || low > high) {
        while (at < to && samples[at] >= low && samples[at] <= high)
            at++;
        return at;
    }
    for (;; at = tv_min(at + TV_SEARCH_STRIDE, last)) {
        const uint16_t first = tv_search_stride(samples + at, low, high);
        if (first != UINT16_MAX) return at + first;
        if (at == last) return to;
    }
}

#endif
