/* What an open /dev/i2c-N does: Linux's Documentation/i2c/dev-interface. Each function returns what the system call
 * would, with a negative errno for a failure. Addresses are in the caller's memory. */
#ifndef TVSIM_EXEC_I2C_DEV_H
#define TVSIM_EXEC_I2C_DEV_H

#include "tb/tools/exec/smbus.h"
#include "tb/tools/exec/traps.h"

int tv_i2c_dev_ioctl(tv_i2c_client *client, const tv_call *call, uint32_t request, uint64_t argument);
/* read or write: one message. */
int tv_i2c_dev_move(const tv_i2c_client *client, const tv_call *call, bool read, uint64_t address, uint64_t size);
/* readv or writev: a transfer for each buffer. */
int tv_i2c_dev_move_each(const tv_i2c_client *client, const tv_call *call, bool read, uint64_t address, uint64_t count);

#endif
