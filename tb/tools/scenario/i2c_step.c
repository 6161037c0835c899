/* i2c: one transfer in the syntax of i2ctransfer, and what is expected of it. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/tools/scenario/step.h"
#include "tb/tools/scenario/transfer_text.h"

typedef struct {
    tv_i2c_msg *messages; /* a read fills its bytes afresh on every run */
    int count;
    bool expects_nack;
    const char *expected; /* the bytes read, as they are printed; or NULL */
} i2c_step;

static int count_bytes(const i2c_step *step, bool reads_only)
{
    int bytes = 0;
    for (int i = 0; i < step->count; i++)
        if ((step->messages[i].flags & TV_I2C_M_RD) || !reads_only) bytes += step->messages[i].len;
    return bytes;
}

static bool parse_expectation(i2c_step *step, const tv_line *line, const char *const *words, int count)
{
    step->expects_nack = count == 1 && strcasecmp(words[0], "nack") == 0;
    if (step->expects_nack) return true;
    const int length = count_bytes(step, true);
    if (count == 0 || count != length)
        return tv_fail(line->error, "after a transfer, expect takes 'nack' or every byte read: here %d", length);
    const tv_i2c_msg read = {
        .flags = TV_I2C_M_RD, .len = (uint16_t)count, .buf = tv_line_keep(line, tv_alloc((size_t)count, 1))};
    for (int i = 0, byte = 0; i < count; i++) {
        if (!tv_line_integer(line, "a byte", words[i], 0, 0xff, &byte)) return false;
        read.buf[i] = (uint8_t)byte;
    }
    step->expected = tv_line_keep(line, tv_transfer_read_text(&read, 1, ' '));
    return true;
}

static bool parse_i2c(void *data, const tv_line *line)
{
    i2c_step *step = data;
    int own = 0;
    while (own < line->count && strcasecmp(line->words[own], "expect") != 0)
        own++;
    tv_transfer transfer;
    if (!tv_parse_transfer(line->words, own, &transfer, line->error)) {
        tv_transfer_free(&transfer);
        return false;
    }
    step->count = transfer.count;
    step->messages = tv_line_keep(line, tv_alloc((size_t)transfer.count, sizeof *step->messages));
    for (int i = 0; i < transfer.count; i++) {
        step->messages[i] = transfer.messages[i];
        tv_line_keep(line, transfer.messages[i].buf);
    }
    return (own == line->count || parse_expectation(step, line, line->words + own + 1, line->count - own - 1)) &&
           tv_line_lasts(line, tv_transfer_seconds(line->chip, step->count, count_bytes(step, false)));
}

static void report_reads(const i2c_step *step, tv_run *run)
{
    char *lines = tv_transfer_read_text(step->messages, step->count, '\n');
    char *bytes = tv_transfer_read_text(step->messages, step->count, ' ');
    if (*lines) tv_run_print(run, "%s", lines);
    if (step->expected && strcmp(bytes, step->expected) != 0)
        tv_run_fail(run, "read %s, expected %s", bytes, step->expected);
    free(lines);
    free(bytes);
}

static void run_i2c(const void *data, tv_bench *bench, tv_run *run)
{
    const i2c_step *step = data;
    const bool acknowledged = tv_i2c_transfer(bench, step->messages, step->count);
    if (acknowledged) report_reads(step, run);
    if (acknowledged != step->expects_nack) return;
    char *text = tv_transfer_text(step->messages, step->count);
    if (acknowledged)
        tv_run_fail(run, "%.200s was acknowledged, expected nack", text);
    else
        tv_run_fail(run, "no acknowledge for %.200s; end the line with 'expect nack' if that is right", text);
    free(text);
}

TV_STEP(i2c, i2c_step, parse_i2c, run_i2c, 1, TV_ANY_NUMBER, "i2c w2@0x6c 0x00 0xf0")
