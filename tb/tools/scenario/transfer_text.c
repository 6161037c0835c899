#include "tb/tools/scenario/transfer_text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* As in C, and so in i2ctransfer, a leading zero means octal. Returns what follows the number, or NULL. */
static const char *scan_number(const char *text, unsigned long *value)
{
    char *end;
    *value = strtoul(text, &end, 0);
    return isdigit((unsigned char)*text) ? end : NULL;
}

static bool is_description(const char *word)
{
    return tolower((unsigned char)*word) == 'r' || tolower((unsigned char)*word) == 'w';
}

static bool parse_address(const char *word, const char *text, int *address, tv_error *error)
{
    unsigned long value;
    const char *end = scan_number(text, &value);
    if (!end || *end) return tv_fail(error, "'%s' needs an address such as 0x6c after the @", word);
    if (value > 0xff) return tv_fail(error, "%s is not a 7-bit address", text);
    if (value > 0x7f) return tv_fail(error, "%s is not a 7-bit address (did you mean 0x%02lx?)", text, value >> 1);
    *address = (int)value;
    return true;
}

/* `address` is that of the message before, or -1. */
static bool parse_description(const char *word, int *address, tv_i2c_msg *message, tv_error *error)
{
    unsigned long length = 0;
    const char *end = is_description(word) ? scan_number(word + 1, &length) : NULL;
    if (is_description(word) && word[1] == '?')
        return tv_fail(error, "'%s' is an SMBus block read, which these chips lack: give a length", word);
    if (!end || (*end && *end != '@')) return tv_fail(error, "'%s' is not a message such as w2@0x6c or r2@0x6c", word);
    if (length > TV_LONGEST_MESSAGE) return tv_fail(error, "a message may hold at most %d bytes", TV_LONGEST_MESSAGE);
    if (!length && tolower((unsigned char)*word) == 'r')
        return tv_fail(error, "'%s' reads no byte, so the chip would hold SDA: read at least one", word);
    if (*end && !parse_address(word, end + 1, address, error)) return false;
    if (*address < 0) return tv_fail(error, "the first message needs an address, as in %s@0x6c", word);
    *message = (tv_i2c_msg){(uint16_t)*address, tolower((unsigned char)*word) == 'r' ? TV_I2C_M_RD : 0,
                            (uint16_t)length, tv_alloc(length + 1, 1)};
    return true;
}

static uint8_t next_in_series(uint8_t byte, int suffix)
{
    if (suffix != 'p') return (uint8_t)(byte + (suffix == '+') - (suffix == '-'));
    const uint8_t mixed = (uint8_t)((byte ^ 27) + 13); /* i2ctransfer's pseudo-random series */
    return (uint8_t)(mixed << 1 | mixed >> 7);
}

/* A suffix fills the rest of the message. */
static bool parse_data(const char *word, const tv_i2c_msg *message, int *filled, tv_error *error)
{
    unsigned long value;
    const char *suffix = scan_number(word, &value);
    if (!suffix || value > 0xff || (*suffix && (suffix[1] || !strchr("=+-pP", *suffix))))
        return tv_fail(error, "'%s' is not a byte such as 0xf0, with or without a suffix =, +, - or p", word);
    uint8_t byte = (uint8_t)value;
    do {
        message->buf[(*filled)++] = byte;
        byte = next_in_series(byte, tolower((unsigned char)*suffix));
    } while (*suffix && *filled < message->len);
    return true;
}

bool tv_parse_transfer(const char *const *words, int count, tv_transfer *transfer, tv_error *error)
{
    transfer->count = 0;
    for (int at = 0, address = -1; at < count;) {
        if (transfer->count == TV_MOST_MESSAGES)
            return tv_fail(error, "a transfer may hold at most %d messages", TV_MOST_MESSAGES);
        const char *description = words[at++];
        tv_i2c_msg *message = &transfer->messages[transfer->count];
        if (!parse_description(description, &address, message, error)) return false;
        transfer->count++;
        for (int filled = 0; !(message->flags & TV_I2C_M_RD) && filled < message->len; at++) {
            if (at == count || is_description(words[at]))
                return tv_fail(error, "%s has %d of its %d bytes", description, filled, message->len);
            if (!parse_data(words[at], message, &filled, error)) return false;
        }
        if (at < count && isdigit((unsigned char)*words[at]))
            return tv_fail(error, "'%s' is one byte more than %s takes", words[at], description);
    }
    return transfer->count > 0 || tv_fail(error, "a transfer needs a message such as w2@0x6c or r2@0x6c");
}

void tv_transfer_free(tv_transfer *transfer)
{
    while (transfer->count > 0)
        free(transfer->messages[--transfer->count].buf);
}

static char *room_for(const tv_i2c_msg *messages, int count)
{
    size_t size = 1;
    for (int i = 0; i < count; i++)
        size += sizeof " w65535@0x00" + (size_t)messages[i].len * strlen(" 0x00");
    return tv_alloc(size, 1);
}

char *tv_transfer_text(const tv_i2c_msg *messages, int count)
{
    char *text = room_for(messages, count), *end = text;
    for (const tv_i2c_msg *message = messages; message < messages + count; message++) {
        end += sprintf(end, "%s%c%d@0x%02x", end == text ? "" : " ", (message->flags & TV_I2C_M_RD) ? 'r' : 'w',
                       message->len, message->addr);
        for (int i = 0; !(message->flags & TV_I2C_M_RD) && i < message->len; i++)
            end += sprintf(end, " 0x%02x", message->buf[i]);
    }
    return text;
}

char *tv_transfer_read_text(const tv_i2c_msg *messages, int count, char between)
{
    char *text = room_for(messages, count), *end = text;
    for (const tv_i2c_msg *message = messages; message < messages + count; message++) {
        for (int i = 0; (message->flags & TV_I2C_M_RD) && i < message->len; i++) {
            if (end != text) *end++ = (char)(i ? ' ' : between);
            end += sprintf(end, "0x%02x", message->buf[i]);
        }
    }
    return text;
}

double tv_transfer_seconds(const tv_chip *chip, int messages, int bytes)
{
    /* Nine bits a byte, and two for each start and the stop; each of a bit's three phases rounds to a clock. */
    return (9.0 * (messages + bytes) + 2 * (messages + 1)) * (1 / chip->bus.max_hz + 1.5 / chip->clock_hz);
}

double tv_longest_write_seconds(const tv_chip *chip)
{
    return tv_transfer_seconds(chip, 1, chip->bus.framing == TV_FRAMING_FIXED ? chip->bus.register_count : 2);
}
