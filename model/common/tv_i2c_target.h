/* The bit level of an I2C target, on clean lines. */
#ifndef TVSIM_MODEL_I2C_TARGET_H
#define TVSIM_MODEL_I2C_TARGET_H

#include "tvsim/detail/bus_state.h"

typedef enum {
    TV_I2C_NOTHING,
    TV_I2C_ADDRESSED, /* a transfer to this target begins */
    TV_I2C_WRITTEN,   /* the byte in `shift` is being acknowledged */
    TV_I2C_BYTE_READ, /* the acknowledge slot of a byte that was read */
} tv_i2c_event;

/* Whether a clock with this SCL may use the address or the read data, or give an event. */
bool tv_i2c_target_at_byte(const tv_i2c_target *target, bool scl);

tv_i2c_event tv_i2c_target_tick(tv_i2c_target *target, bool scl, bool sda, uint8_t address, bool readable,
                                uint8_t read_data);

#endif
