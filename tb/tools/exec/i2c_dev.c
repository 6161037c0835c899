#include "tb/tools/exec/i2c_dev.h"

#include <errno.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <sys/uio.h>

#include "tb/tools/scenario/transfer_text.h"

enum { HIGHEST_ADDRESS = 0x7f, HIGHEST_TEN_BIT_ADDRESS = 0x3ff };

/* Carries out messages whose buffers are the caller's. Returns their number. */
static int transfer(const tv_i2c_client *client, const tv_call *call, const tv_i2c_msg *theirs, int count)
{
    tv_transfer own = {0};
    int status = 0;
    for (int i = 0; i < count && !status; i++) {
        tv_i2c_msg *message = &own.messages[own.count++];
        *message = theirs[i];
        message->buf = tv_alloc(message->len + 1u, 1);
        status = message->len > TV_LONGEST_MESSAGE
                     ? -EINVAL
                     : tv_call_read(call, (uintptr_t)theirs[i].buf, message->buf, message->len);
    }
    if (!status) status = client->adapter->transfer(client->adapter->context, own.messages, count);
    for (int i = 0; i < count && status >= 0; i++)
        if (theirs[i].flags & TV_I2C_M_RD &&
            tv_call_write(call, (uintptr_t)theirs[i].buf, own.messages[i].buf, theirs[i].len) != 0)
            status = -EFAULT;
    tv_transfer_free(&own);
    return status;
}

static int combined_transfer(const tv_i2c_client *client, const tv_call *call, uint64_t address)
{
    struct i2c_rdwr_ioctl_data request;
    if (tv_call_read(call, address, &request, sizeof request) != 0) return -EFAULT;
    if (!request.msgs || request.nmsgs == 0 || request.nmsgs > TV_MOST_MESSAGES) return -EINVAL;
    tv_i2c_msg messages[TV_MOST_MESSAGES];
    if (tv_call_read(call, (uintptr_t)request.msgs, messages, request.nmsgs * sizeof *messages) != 0) return -EFAULT;
    return transfer(client, call, messages, (int)request.nmsgs);
}

/* How much of the caller's i2c_smbus_data a call may touch. */
static size_t data_size(uint32_t protocol, bool read)
{
    if (protocol == I2C_SMBUS_QUICK || (protocol == I2C_SMBUS_BYTE && !read)) return 0;
    if (protocol == I2C_SMBUS_BYTE || protocol == I2C_SMBUS_BYTE_DATA) return 1;
    return protocol == I2C_SMBUS_WORD_DATA || protocol == I2C_SMBUS_PROC_CALL ? 2 : sizeof(union i2c_smbus_data);
}

static int smbus_call(const tv_i2c_client *client, const tv_call *call, uint64_t address)
{
    struct i2c_smbus_ioctl_data request;
    if (tv_call_read(call, address, &request, sizeof request) != 0) return -EFAULT;
    if (request.size > I2C_SMBUS_I2C_BLOCK_DATA || request.read_write > I2C_SMBUS_READ) return -EINVAL;
    const bool read = request.read_write == I2C_SMBUS_READ;
    const size_t size = data_size(request.size, read);
    if (size && !request.data) return -EINVAL;
    union i2c_smbus_data data = {.block = {0}};
    if (tv_call_read(call, (uintptr_t)request.data, &data, size) != 0) return -EFAULT;
    if (request.size == I2C_SMBUS_I2C_BLOCK_BROKEN) { /* the old form, which libi2c still uses */
        request.size = I2C_SMBUS_I2C_BLOCK_DATA;
        if (read) data.block[0] = I2C_SMBUS_BLOCK_MAX;
    }
    const int status = tv_smbus_call(client, read, request.command, request.size, &data);
    const bool answers = read || request.size == I2C_SMBUS_PROC_CALL;
    return status == 0 && answers ? tv_call_write(call, (uintptr_t)request.data, &data, size) : status;
}

int tv_i2c_dev_ioctl(tv_i2c_client *client, const tv_call *call, uint32_t request, uint64_t argument)
{
    static const unsigned long FUNCTIONS = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
    switch (request) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        if (argument > (client->flags & I2C_M_TEN ? HIGHEST_TEN_BIT_ADDRESS : HIGHEST_ADDRESS)) return -EINVAL;
        client->address = (uint16_t)argument;
        return 0;
    case I2C_TENBIT:
        client->flags = argument ? I2C_M_TEN : 0;
        return 0;
    case I2C_PEC:
        client->checked = argument != 0;
        return 0;
    case I2C_FUNCS:
        return tv_call_write(call, argument, &FUNCTIONS, sizeof FUNCTIONS);
    case I2C_RDWR:
        return combined_transfer(client, call, argument);
    case I2C_SMBUS:
        return smbus_call(client, call, argument);
    case I2C_RETRIES: /* these two are for lost arbitration and a held clock, which never happen here */
    case I2C_TIMEOUT:
        return argument > INT_MAX ? -EINVAL : 0;
    default:
        return -ENOTTY;
    }
}

int tv_i2c_dev_move(const tv_i2c_client *client, const tv_call *call, bool read, uint64_t address, uint64_t size)
{
    const tv_i2c_msg message = {client->address, (uint16_t)(client->flags | (read ? TV_I2C_M_RD : 0)),
                                size < TV_LONGEST_MESSAGE ? (uint16_t)size : TV_LONGEST_MESSAGE,
                                (uint8_t *)(uintptr_t)address}; // NOLINT(performance-no-int-to-ptr)
    const int status = transfer(client, call, &message, 1);
    return status < 0 ? status : message.len;
}

int tv_i2c_dev_move_each(const tv_i2c_client *client, const tv_call *call, bool read, uint64_t address, uint64_t count)
{
    struct iovec buffers[IOV_MAX];
    if (count > IOV_MAX) return -EINVAL;
    if (tv_call_read(call, address, buffers, count * sizeof *buffers) != 0) return -EFAULT;
    int total = 0;
    for (const struct iovec *buffer = buffers; buffer < buffers + count; buffer++) {
        if (buffer->iov_len == 0) continue;
        const int moved = tv_i2c_dev_move(client, call, read, (uintptr_t)buffer->iov_base, buffer->iov_len);
        if (moved < 0) return total ? total : moved;
        total += moved;
        if ((size_t)moved < buffer->iov_len) break;
    }
    return total;
}
