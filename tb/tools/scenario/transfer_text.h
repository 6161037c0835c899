/* I2C transfers as i2ctransfer(8) takes and prints them. */
#ifndef TVSIM_TRANSFER_TEXT_H
#define TVSIM_TRANSFER_TEXT_H

#include "tb/bench/i2c_master.h"

enum { TV_MOST_MESSAGES = 42, TV_LONGEST_MESSAGE = 8192 }; /* Linux's limits for one transfer */

typedef struct {
    tv_i2c_msg messages[TV_MOST_MESSAGES];
    int count;
} tv_transfer;

/* Free the transfer after a failure too. */
bool tv_parse_transfer(const char *const *words, int count, tv_transfer *transfer, tv_error *error);
void tv_transfer_free(tv_transfer *transfer);

/* The caller frees these. The first is as "w1@0x6c 0x00 r2@0x6c"; the second has the bytes of every read, as
 * "0x80 0x00", with `between` after each message but the last. */
char *tv_transfer_text(const tv_i2c_msg *messages, int count);
char *tv_transfer_read_text(const tv_i2c_msg *messages, int count, char between);

/* No less than the time that so many bytes take on the chip's bus, not counting the messages' address bytes. */
double tv_transfer_seconds(const tv_chip *chip, int messages, int bytes);
/* The same for a write of one register. */
double tv_longest_write_seconds(const tv_chip *chip);

#endif
