/* State of the shared bus blocks in model/common. Not part of the interface. */
#ifndef TVSIM_DETAIL_BUS_STATE_H
#define TVSIM_DETAIL_BUS_STATE_H

#include "tvsim/chip.h"

typedef struct {
    tv_sample first, second;
} tv_synchronizer;

typedef struct {
    int32_t held; /* ticks for which the input has differed from `level` */
    bool level;
} tv_spike_filter;

typedef struct {
    int32_t waited;
    bool sda, bus_free;
} tv_sda_bridge;

typedef enum { TV_I2C_IDLE, TV_I2C_ADDRESS, TV_I2C_WRITE, TV_I2C_READ } tv_i2c_state;

typedef struct {
    tv_i2c_state state;
    bool scl, sda; /* as last seen */
    int bits;      /* rises of SCL in this byte, 0 to 9 */
    uint8_t shift;
    bool pull;
} tv_i2c_target;

typedef struct {
    tv_synchronizer scl_pin, sda_pin;
    tv_spike_filter scl, sda;
    tv_sda_bridge bridge;
    tv_i2c_target target;
    int index;      /* of the next register or read byte */
    bool has_index; /* the next byte written is data, not a sub-address */
    bool run;       /* and so are all that follow it */
    uint8_t registers[TV_MAX_REGISTERS];
} tv_bus_port;

#endif
