#include "tb/tools/exec/smbus.h"

#include <errno.h>
#include <string.h>

enum { PEC_POLYNOMIAL = 0x107 }; /* x^8 + x^2 + x + 1 */

static uint8_t add_to_code(uint8_t code, int byte)
{
    int remainder = code ^ byte;
    for (int bit = 0; bit < 8; bit++)
        remainder = remainder << 1 ^ (remainder & 0x80 ? PEC_POLYNOMIAL : 0);
    return (uint8_t)remainder;
}

/* Over every byte on the wire, addresses too. It is 0 for bytes that end with their own right code. */
static uint8_t packet_error_code(const tv_i2c_msg *messages, int count)
{
    uint8_t code = 0;
    for (const tv_i2c_msg *message = messages; message < messages + count; message++) {
        code = add_to_code(code, (uint8_t)(message->addr << 1) | (message->flags & TV_I2C_M_RD));
        for (int i = 0; i < message->len; i++)
            code = add_to_code(code, message->buf[i]);
    }
    return code;
}

static int transfer_checked(const tv_i2c_adapter *adapter, tv_i2c_msg *messages, int count)
{
    tv_i2c_msg *last = &messages[count - 1];
    const bool read = last->flags & TV_I2C_M_RD;
    if (!read) last->buf[last->len] = packet_error_code(messages, count);
    last->len++;
    const int status = adapter->transfer(adapter->context, messages, count);
    return status >= 0 && packet_error_code(messages, count) != 0 ? -EBADMSG : status;
}

/* The bytes that follow the command, in either direction, as they lie in `data`. Returns how many. */
static int find_payload(uint32_t protocol, bool read, union i2c_smbus_data *data, uint8_t **bytes)
{
    *bytes = protocol == I2C_SMBUS_I2C_BLOCK_DATA ? data->block + 1 : data->block;
    if (protocol == I2C_SMBUS_QUICK) return 0;
    if (protocol == I2C_SMBUS_BYTE) return read;
    if (protocol == I2C_SMBUS_BYTE_DATA) return 1;
    if (protocol == I2C_SMBUS_WORD_DATA || protocol == I2C_SMBUS_PROC_CALL)
        return 2; /* little-endian, as the host is */
    /* In these the target says how long the read is, which a plain adapter cannot follow. */
    if (protocol == I2C_SMBUS_BLOCK_PROC_CALL || (protocol == I2C_SMBUS_BLOCK_DATA && read)) return -EOPNOTSUPP;
    if (data->block[0] > I2C_SMBUS_BLOCK_MAX) return -EINVAL;
    return data->block[0] + (protocol == I2C_SMBUS_BLOCK_DATA);
}

int tv_smbus_call(const tv_i2c_client *client, bool read, uint8_t command, uint32_t protocol,
                  union i2c_smbus_data *data)
{
    uint8_t *payload;
    const int length = find_payload(protocol, read, data, &payload);
    if (length < 0) return length;
    const bool sends = !read || protocol == I2C_SMBUS_PROC_CALL, receives = read || protocol == I2C_SMBUS_PROC_CALL;
    const bool has_command = protocol != I2C_SMBUS_QUICK && !(protocol == I2C_SMBUS_BYTE && read);

    uint8_t sent[1 + sizeof data->block] = {command}, received[sizeof data->block] = {0};
    if (sends) memcpy(sent + 1, payload, (size_t)length);
    tv_i2c_msg messages[2];
    int count = 0;
    if (sends || has_command)
        messages[count++] =
            (tv_i2c_msg){client->address, client->flags, (uint16_t)(has_command + (sends ? length : 0)), sent};
    if (receives)
        messages[count++] = (tv_i2c_msg){client->address, client->flags | TV_I2C_M_RD, (uint16_t)length, received};

    const tv_i2c_adapter *adapter = client->adapter;
    const bool checked = client->checked && protocol != I2C_SMBUS_QUICK && protocol != I2C_SMBUS_I2C_BLOCK_DATA;
    const int status =
        checked ? transfer_checked(adapter, messages, count) : adapter->transfer(adapter->context, messages, count);
    if (status < 0) return status;
    if (receives) memcpy(payload, received, (size_t)length);
    return 0;
}
