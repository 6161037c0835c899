/* Which register each byte of a write goes to, by the chip's framing. */
#ifndef TVSIM_WRITE_CURSOR_H
#define TVSIM_WRITE_CURSOR_H

#include "tvsim/chip.h"

enum { TV_RUN_BIT = 0x80 /* of a sub-address */, TV_SUB_ADDRESS = -1 };

typedef struct {
    bool addressed; /* the next byte is data */
    bool run;
    int target;
} tv_write_cursor;

static inline tv_write_cursor tv_write_cursor_for(const tv_bus *bus)
{
    return (tv_write_cursor){bus->framing == TV_FRAMING_FIXED, bus->framing != TV_FRAMING_PAIRS_OR_RUN, 0};
}

/* Returns the byte's register, which the chip may lack, or TV_SUB_ADDRESS. */
static inline int tv_write_cursor_take(tv_write_cursor *cursor, uint8_t byte)
{
    if (cursor->addressed) {
        cursor->addressed = cursor->run;
        return cursor->target++;
    }
    *cursor = (tv_write_cursor){true, cursor->run || byte & TV_RUN_BIT, cursor->run ? byte : byte & ~TV_RUN_BIT};
    return TV_SUB_ADDRESS;
}

#endif
