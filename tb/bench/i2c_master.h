/* A bit-level I2C master on the bench's scl and sda pins. */
#ifndef TVSIM_I2C_MASTER_H
#define TVSIM_I2C_MASTER_H

#include "tb/bench/bench.h"
#include "tvsim/i2c.h"

typedef struct {
    double hz;      /* 0: the chip's highest rate */
    bool zero_hold; /* SDA moves on the very clock on which SCL falls */
    double spike;   /* seconds: a pulse of this width on each line in every phase of SCL */
} tv_i2c_timing;

void tv_i2c_set_timing(tv_bench *bench, tv_i2c_timing timing);

/* Messages joined by repeated starts, then a stop. Returns false at the first missing acknowledge, which is no fault
 * of the bench. */
bool tv_i2c_transfer(tv_bench *bench, const tv_i2c_msg *messages, int count);
/* The same, with the checks and the result of a tv_i2c_adapter's transfer. */
int tv_i2c_adapter_transfer(tv_bench *bench, const tv_i2c_msg *messages, int count);

/* The pieces, for transfers that break the rules. */
void tv_i2c_start(tv_bench *bench);
void tv_i2c_stop(tv_bench *bench);
/* One SCL pulse with SDA released (true) or pulled; returns the level on the wire. */
bool tv_i2c_bit(tv_bench *bench, bool level);
/* Returns whether the byte was acknowledged. */
bool tv_i2c_send(tv_bench *bench, uint8_t byte);

#endif
