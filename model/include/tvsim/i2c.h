/* I2C as a driver sees it. A driver that takes a tv_i2c_adapter runs unchanged against a model (tvsim/rig.h), on a
 * SystemC bus (tvsim/systemc.h) or on real hardware. */
#ifndef TVSIM_I2C_H
#define TVSIM_I2C_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define TV_I2C_M_RD 0x0001

/* Laid out as Linux's struct i2c_msg. */
typedef struct {
    uint16_t addr;  /* 7-bit */
    uint16_t flags; /* 0 or TV_I2C_M_RD */
    uint16_t len;
    uint8_t *buf;
} tv_i2c_msg;

typedef struct {
    /* Messages joined by repeated starts, then a stop. Returns `count`, or as Linux does: -ENXIO if an address is not
     * acknowledged, -EIO if a data byte is not, -EINVAL for a malformed message, and -EOPNOTSUPP for another flag or a
     * read of no bytes. After the last two, nothing has been sent. */
    int (*transfer)(void *context, tv_i2c_msg *msgs, int count);
    void (*wait)(void *context, double seconds);
    void *context;
} tv_i2c_adapter;

/* The two wires, for making an adapter bit by bit. */
typedef struct {
    /* Releases (true) or pulls each line for `share` of a bit time. Returns the level on the SDA wire at the end. */
    bool (*hold)(void *context, bool scl, bool sda, double share);
    void *context;
    bool zero_hold;        /* SDA moves at the very moment at which SCL falls */
    bool scl_low, sda_low; /* what the controller pulls; start from false */
} tv_i2c_lines;

/* As an adapter's transfer. */
int tv_i2c_lines_transfer(tv_i2c_lines *lines, tv_i2c_msg *msgs, int count);

#ifdef __cplusplus
}
#endif

#endif
