#include "model/driver/i2c_lines.h"

#include <errno.h>

/* 5.4 and 4.6 us at 100 kHz, 1.35 and 1.15 us at 400 kHz: inside the limits of both modes (UM10204). */
static const double LOW_SHARE = 0.54, HIGH_SHARE = 0.46;

static bool step(const tv_i2c_lines *lines, double share)
{
    return lines->hold(lines->context, !lines->scl_low, !lines->sda_low, share);
}

/* From the fall of SCL to its rise. */
static void low_phase(tv_i2c_lines *lines, bool level)
{
    lines->scl_low = true;
    if (lines->zero_hold) lines->sda_low = !level;
    step(lines, LOW_SHARE / 2);
    lines->sda_low = !level;
    step(lines, LOW_SHARE / 2);
    lines->scl_low = false;
}

bool tv_i2c_lines_bit(tv_i2c_lines *lines, bool level)
{
    low_phase(lines, level);
    const bool on_wire = step(lines, HIGH_SHARE);
    lines->scl_low = true;
    return on_wire;
}

void tv_i2c_lines_start(tv_i2c_lines *lines)
{
    if (lines->scl_low) low_phase(lines, true);
    step(lines, LOW_SHARE);
    lines->sda_low = true;
    step(lines, HIGH_SHARE);
    lines->scl_low = true;
}

void tv_i2c_lines_stop(tv_i2c_lines *lines)
{
    low_phase(lines, false);
    step(lines, HIGH_SHARE);
    lines->sda_low = false;
    step(lines, LOW_SHARE);
}

bool tv_i2c_lines_send(tv_i2c_lines *lines, uint8_t byte)
{
    for (int bit = 7; bit >= 0; bit--)
        tv_i2c_lines_bit(lines, byte >> bit & 1);
    return !tv_i2c_lines_bit(lines, true);
}

static uint8_t receive(tv_i2c_lines *lines, bool acknowledge)
{
    int byte = 0;
    for (int bit = 0; bit < 8; bit++)
        byte = byte << 1 | tv_i2c_lines_bit(lines, true);
    tv_i2c_lines_bit(lines, !acknowledge);
    return (uint8_t)byte;
}

int tv_i2c_lines_message(tv_i2c_lines *lines, const tv_i2c_msg *msg)
{
    const bool read = msg->flags & TV_I2C_M_RD;
    tv_i2c_lines_start(lines);
    if (!tv_i2c_lines_send(lines, (uint8_t)(msg->addr << 1 | read))) return -ENXIO;
    for (int i = 0; i < msg->len; i++) {
        if (read)
            msg->buf[i] = receive(lines, i + 1 < msg->len);
        else if (!tv_i2c_lines_send(lines, msg->buf[i]))
            return -EIO;
    }
    return 0;
}

static int objection(const tv_i2c_msg *msg)
{
    if (msg->flags & ~TV_I2C_M_RD) return -EOPNOTSUPP;
    if (msg->addr > 0x7f || (msg->len && !msg->buf)) return -EINVAL;
    /* The target would be driving its first bit when the stop is due. */
    return msg->flags && !msg->len ? -EOPNOTSUPP : 0;
}

int tv_i2c_objection(const tv_i2c_msg *msgs, int count)
{
    int status = msgs && count > 0 ? 0 : -EINVAL;
    for (int i = 0; i < count && !status; i++)
        status = objection(&msgs[i]);
    return status;
}

int tv_i2c_lines_transfer(tv_i2c_lines *lines, tv_i2c_msg *msgs, int count)
{
    int status = tv_i2c_objection(msgs, count);
    if (status) return status;
    for (int i = 0; i < count && !status; i++)
        status = tv_i2c_lines_message(lines, &msgs[i]);
    tv_i2c_lines_stop(lines);
    return status ? status : count;
}
