/* The bytes of each SMBus call, against the SMBus specification's diagrams. */
#include <errno.h>
#include <string.h>

#include "tb/tests/harness/test.h"
#include "tb/tools/exec/smbus.h"
#include "tb/tools/scenario/transfer_text.h"

typedef struct {
    const uint8_t *answer;
    const char *heard;
} target;

static int answer(void *context, tv_i2c_msg *messages, int count)
{
    target *self = context;
    self->heard = tv_test_keep(tv_transfer_text(messages, count));
    const tv_i2c_msg *last = &messages[count - 1];
    if (last->flags & TV_I2C_M_RD) memcpy(last->buf, self->answer, last->len);
    return count;
}

TV_TEST(smbus, each_call_makes_its_messages)
{
    static const struct {
        uint32_t protocol;
        bool read;
        const char *messages;
        uint8_t data_after[4];
    } cases[] = {
        {I2C_SMBUS_QUICK, false, "w0@0x5a", {2, 8, 9}},
        {I2C_SMBUS_QUICK, true, "r0@0x5a", {2, 8, 9}},
        {I2C_SMBUS_BYTE, false, "w1@0x5a 0x07", {2, 8, 9}},
        {I2C_SMBUS_BYTE, true, "r1@0x5a", {0xa1, 8, 9}},
        {I2C_SMBUS_BYTE_DATA, false, "w2@0x5a 0x07 0x02", {2, 8, 9}},
        {I2C_SMBUS_BYTE_DATA, true, "w1@0x5a 0x07 r1@0x5a", {0xa1, 8, 9}},
        {I2C_SMBUS_WORD_DATA, false, "w3@0x5a 0x07 0x02 0x08", {2, 8, 9}},
        {I2C_SMBUS_WORD_DATA, true, "w1@0x5a 0x07 r2@0x5a", {0xa1, 0xa2, 9}},
        {I2C_SMBUS_PROC_CALL, false, "w3@0x5a 0x07 0x02 0x08 r2@0x5a", {0xa1, 0xa2, 9}},
        {I2C_SMBUS_BLOCK_DATA, false, "w4@0x5a 0x07 0x02 0x08 0x09", {2, 8, 9}},
        {I2C_SMBUS_I2C_BLOCK_DATA, false, "w3@0x5a 0x07 0x08 0x09", {2, 8, 9}},
        {I2C_SMBUS_I2C_BLOCK_DATA, true, "w1@0x5a 0x07 r2@0x5a", {2, 0xa1, 0xa2}},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].messages);
        target chip = {(const uint8_t[]){0xa1, 0xa2}, ""};
        const tv_i2c_client client = {.adapter = &(tv_i2c_adapter){answer, NULL, &chip}, .address = 0x5a};
        union i2c_smbus_data data = {.block = {2, 8, 9}};
        TV_CHECK_INT(tv_smbus_call(&client, cases[i].read, 7, cases[i].protocol, &data), 0);
        TV_CHECK_TEXT(chip.heard, cases[i].messages);
        TV_CHECK(memcmp(data.block, cases[i].data_after, sizeof cases[i].data_after) == 0);
    }
}

TV_TEST(smbus, what_a_plain_adapter_cannot_do_sends_nothing)
{
    target chip = {NULL, ""};
    const tv_i2c_client client = {.adapter = &(tv_i2c_adapter){answer, NULL, &chip}, .address = 0x5a};
    union i2c_smbus_data data = {.block = {I2C_SMBUS_BLOCK_MAX + 1}};
    TV_CHECK_INT(tv_smbus_call(&client, true, 7, I2C_SMBUS_BLOCK_DATA, &data), -EOPNOTSUPP);
    TV_CHECK_INT(tv_smbus_call(&client, false, 7, I2C_SMBUS_BLOCK_PROC_CALL, &data), -EOPNOTSUPP);
    TV_CHECK_INT(tv_smbus_call(&client, false, 7, I2C_SMBUS_BLOCK_DATA, &data), -EINVAL);
    TV_CHECK_INT(tv_smbus_call(&client, true, 7, I2C_SMBUS_I2C_BLOCK_DATA, &data), -EINVAL);
    TV_CHECK_TEXT(chip.heard, "");
}

/* The codes are the CRC-8 of b4 06 ab cd, and of b4 06 b5 26 3a. */
TV_TEST(smbus, a_packet_error_code_is_sent_and_checked)
{
    target chip = {(const uint8_t[]){0x26, 0x3a, 0x66}, ""};
    const tv_i2c_client client = {.adapter = &(tv_i2c_adapter){answer, NULL, &chip}, .address = 0x5a, .checked = true};
    union i2c_smbus_data data = {.word = 0xcdab};
    TV_CHECK_INT(tv_smbus_call(&client, false, 6, I2C_SMBUS_WORD_DATA, &data), 0);
    TV_CHECK_TEXT(chip.heard, "w4@0x5a 0x06 0xab 0xcd 0x5f");
    TV_CHECK_INT(tv_smbus_call(&client, true, 6, I2C_SMBUS_WORD_DATA, &data), 0);
    TV_CHECK_INT(data.word, 0x3a26);
    chip.answer = (const uint8_t[]){0x27, 0x3a, 0x66};
    TV_CHECK_INT(tv_smbus_call(&client, true, 6, I2C_SMBUS_WORD_DATA, &data), -EBADMSG);
    TV_CHECK_INT(data.word, 0x3a26);
}
