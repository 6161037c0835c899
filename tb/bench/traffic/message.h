/* An I2C message as a listener hears it, from a START to the next START or STOP, and how one is put together. */
#ifndef TVSIM_TRAFFIC_MESSAGE_H
#define TVSIM_TRAFFIC_MESSAGE_H

#include "support/base.h"

enum { TV_LONGEST_HEARD = 8192 }; /* bytes, as for a message in Linux */

typedef enum {
    TV_WHOLE,
    TV_CUT_IN_BYTE, /* a START or a STOP came within a byte */
    TV_CUT_AT_END,  /* the recording ends before the STOP */
} tv_cut;

typedef struct {
    double time;  /* of the START, in seconds */
    int64_t line; /* of a log */
    int address;
    bool is_read;
    bool acknowledged; /* the address was */
    bool data_unknown; /* a read whose bytes the log does not give */
    tv_cut cut;
    int length;
    int refused;        /* the first written byte that was not acknowledged, or -1 */
    int64_t beyond_end; /* bytes that did not fit */
    uint8_t bytes[TV_LONGEST_HEARD];
} tv_heard;

/* The bytes that their receiver took. */
static inline int tv_heard_taken(const tv_heard *message)
{
    return !message->acknowledged || message->data_unknown ? 0
           : message->refused >= 0                         ? message->refused
                                                           : message->length;
}

typedef void tv_hearer(void *context, const tv_heard *message);

/* Start from the first two members. */
typedef struct {
    tv_hearer *hear;
    void *context;
    int64_t line;      /* the log's present one */
    int64_t fragments; /* stretches of bits or bytes that came without a whole address */
    enum { TV_BUS_IDLE, TV_BUS_STARTED, TV_BUS_ADDRESSED, TV_BUS_STRAY } state;
    tv_heard message;
} tv_assembler;

/* Both of these end the message before. A log that has no STARTs may give the address alone. */
void tv_assemble_start(tv_assembler *self, double time);
void tv_assemble_address(tv_assembler *self, double time, int address, bool is_read);
void tv_assemble_data(tv_assembler *self, uint8_t byte);
/* The latest address or data byte was not acknowledged. */
void tv_assemble_nack(tv_assembler *self);
void tv_assemble_end(tv_assembler *self, tv_cut cut);

#endif
