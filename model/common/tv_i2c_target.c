#include "model/common/tv_i2c_target.h"

enum { BYTE_BITS = 8, FIRST_BIT = 0x80, READ_BIT = 1 /* of the address byte */ };

bool tv_i2c_target_at_byte(const tv_i2c_target *target, bool scl)
{
    return target->state != TV_I2C_IDLE && scl != target->scl && target->bits >= BYTE_BITS;
}

static tv_i2c_event scl_rises(tv_i2c_target *target, bool sda)
{
    if (target->bits++ < BYTE_BITS) {
        target->shift = (uint8_t)(target->shift << 1 | sda);
        return TV_I2C_NOTHING;
    }
    if (target->state != TV_I2C_READ) return TV_I2C_NOTHING;
    if (sda) target->state = TV_I2C_IDLE; /* not acknowledged: the master wants no more */
    return TV_I2C_BYTE_READ;
}

static tv_i2c_event byte_ends(tv_i2c_target *target, uint8_t address, bool readable)
{
    const bool ours = target->shift >> 1 == address && (readable || !(target->shift & READ_BIT));
    if (target->state == TV_I2C_ADDRESS && !ours) target->state = TV_I2C_IDLE;
    target->pull = target->state == TV_I2C_ADDRESS || target->state == TV_I2C_WRITE;
    if (!target->pull) return TV_I2C_NOTHING;
    return target->state == TV_I2C_ADDRESS ? TV_I2C_ADDRESSED : TV_I2C_WRITTEN;
}

tv_i2c_event tv_i2c_target_tick(tv_i2c_target *target, bool scl, bool sda, uint8_t address, bool readable,
                                uint8_t read_data)
{
    const bool scl_moved = scl != target->scl, sda_moved = sda != target->sda;
    target->scl = scl;
    target->sda = sda;
    if (scl && !scl_moved && sda_moved) { /* a start or a stop */
        *target = (tv_i2c_target){.state = sda ? TV_I2C_IDLE : TV_I2C_ADDRESS, .scl = scl, .sda = sda};
        return TV_I2C_NOTHING;
    }
    if (!scl_moved || target->state == TV_I2C_IDLE) return TV_I2C_NOTHING;
    if (scl) return scl_rises(target, sda);
    if (target->bits == BYTE_BITS) return byte_ends(target, address, readable);
    if (target->bits > BYTE_BITS) { /* the acknowledge slot ends */
        if (target->state == TV_I2C_ADDRESS) target->state = target->shift & READ_BIT ? TV_I2C_READ : TV_I2C_WRITE;
        target->bits = 0;
        target->shift = read_data;
    }
    target->pull = target->state == TV_I2C_READ && !(target->shift & FIRST_BIT);
    return TV_I2C_NOTHING;
}
