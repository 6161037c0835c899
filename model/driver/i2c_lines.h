/* The pieces of a transfer. */
#ifndef TVSIM_MODEL_I2C_LINES_H
#define TVSIM_MODEL_I2C_LINES_H

#include "tvsim/i2c.h"

void tv_i2c_lines_start(tv_i2c_lines *lines);
void tv_i2c_lines_stop(tv_i2c_lines *lines);
/* One SCL pulse with SDA released (true) or pulled; returns the level on the wire. */
bool tv_i2c_lines_bit(tv_i2c_lines *lines, bool level);
/* Returns whether the byte was acknowledged. */
bool tv_i2c_lines_send(tv_i2c_lines *lines, uint8_t byte);
/* Why the messages cannot be sent: -EINVAL, -EOPNOTSUPP, or 0 if they can. */
int tv_i2c_objection(const tv_i2c_msg *msgs, int count);
/* A start, the address and the bytes. Returns 0, -ENXIO or -EIO. */
int tv_i2c_lines_message(tv_i2c_lines *lines, const tv_i2c_msg *msg);

#endif
