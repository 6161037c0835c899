/* The SMBus calls, made of I2C messages as Linux makes them for an adapter that has plain I2C alone. */
#ifndef TVSIM_EXEC_SMBUS_H
#define TVSIM_EXEC_SMBUS_H

#include <linux/i2c.h>

#include "tvsim/i2c.h"

/* What I2C_SLAVE, I2C_TENBIT and I2C_PEC have set on one open file. */
typedef struct {
    const tv_i2c_adapter *adapter;
    uint16_t address;
    uint16_t flags; /* 0 or I2C_M_TEN */
    bool checked;   /* SMBus calls end with a packet error code */
} tv_i2c_client;

/* `protocol` is one of I2C_SMBUS_QUICK and so on. Returns 0 or a negative errno. */
int tv_smbus_call(const tv_i2c_client *client, bool read, uint8_t command, uint32_t protocol,
                  union i2c_smbus_data *data);

#endif
