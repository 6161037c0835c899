#include "model/bindings/python/packing.h"

#include <string.h>

#include "support/simd.h"

enum { SHORTEST_RUN = 16, LONGEST_COPY = 128 };

tv_sample *tv_pack(tv_sample *end, const tv_lane *lane, int clocks)
{
    for (int at = 0, count; at < clocks; at += count) {
        count = tv_lane_run_end(lane, at, clocks) - at;
        if (count >= SHORTEST_RUN) {
            *end++ = (tv_sample)count;
            *end++ = lane->at[at];
        } else {
            count = clocks - at < LONGEST_COPY ? clocks - at : LONGEST_COPY;
            *end++ = (tv_sample)-count;
            memcpy(end, lane->at + at, (size_t)count * sizeof *end);
            end += count;
        }
    }
    return end;
}

/* Defines a function that unpacks into `type`. `value` is an expression of `code`. */
// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in them
#define UNPACKER(name, type, value) \
    TV_SIMD static void name(const tv_sample *restrict words, int64_t clocks, double per_lsb, double offset, \
                             type *restrict to) \
    { \
        (void)per_lsb, (void)offset; \
        for (const type *end = to + clocks; to != end;) { \
            const int count = *words++; \
            for (int i = 0, code = *words; i < count; i++) \
                to[i] = (type)(value); \
            for (int i = 0; i < -count; i++) { \
                const int code = words[i]; \
                to[i] = (type)(value); \
            } \
            to += count > 0 ? count : -count; \
            words += count > 0 ? 1 : -count; \
        } \
    }
// NOLINTEND(bugprone-macro-parentheses)

UNPACKER(unpack_levels, int8_t, code)
UNPACKER(unpack_codes, tv_sample, code)
UNPACKER(unpack_values, float, offset + (code * per_lsb)) /* as a scenario's `record` has them */

/* The size of an item picks its kind: a level of one byte, a code of two, or a float in volts or amperes. */
__attribute__((visibility("default"))) void tv_python_unpack(const tv_sample *words, int64_t clocks, double per_lsb,
                                                             double offset, void *to, size_t item_size)
{
    if (item_size == sizeof(int8_t))
        unpack_levels(words, clocks, per_lsb, offset, to);
    else if (item_size == sizeof(tv_sample))
        unpack_codes(words, clocks, per_lsb, offset, to);
    else
        unpack_values(words, clocks, per_lsb, offset, to);
}
