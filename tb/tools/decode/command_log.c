/* i2ctransfer commands: in a script such as a vector's i2c.sh, in a terminal with what they printed, or as their bare
 * messages. This is no shell: variables, loops and conditions are not followed. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "support/files/paths.h"
#include "tb/tools/decode/log.h"

enum { MOST_WORDS = TV_LONGEST_STREAM_LINE / 2 + 1 };

typedef struct {
    const char *at[MOST_WORDS];
    int count;
} words;

static void drop_comment(char *line)
{
    for (char *hash = line; (hash = strchr(hash, '#')); hash++)
        if (hash == line || isspace((unsigned char)hash[-1])) {
            *hash = '\0';
            return;
        }
}

/* Cuts the next command off the line, and splits it into words without their quotes. */
static bool next_command(char **line, words *command)
{
    char *text = strsep(line, ";&|()`"), *rest;
    if (!text) return false;
    command->count = 0;
    for (char *word = strtok_r(text, " \t'\"", &rest); word; word = strtok_r(NULL, " \t'\"", &rest))
        command->at[command->count++] = word;
    return true;
}

static bool is_message(const char *word)
{
    const size_t digits = strspn(word + 1, "0123456789");
    return (*word == 'r' || *word == 'w') && digits > 0 && word[1 + digits] == '@';
}

static int find_program(const words *command, const char *name)
{
    for (int i = 0; i < command->count; i++)
        if (strcmp(tv_base_name(command->at[i]), name) == 0) return i;
    return -1;
}

/* The word at which the command's messages start, or -1 if it is no transfer. */
static int find_messages(const words *command)
{
    if (command->count && is_message(command->at[0])) return 0;
    int at = find_program(command, "i2ctransfer");
    if (at < 0) return -1;
    for (at++; at < command->count; at++)
        if (strchr("rw", *command->at[at]) && strchr(command->at[at], '@')) return at;
    return -1;
}

static bool recognizes(char *line)
{
    static words command;
    drop_comment(line);
    while (next_command(&line, &command))
        if (find_messages(&command) >= 0) return true;
    return false;
}

static void release_transfer(tv_log *log)
{
    tv_assembler *assembler = &log->pass.assembler;
    for (int i = 0; i < log->pass.transfer.count; i++) {
        const tv_i2c_msg *message = &log->pass.transfer.messages[i];
        const bool is_read = message->flags & TV_I2C_M_RD;
        tv_assemble_address(assembler, log->pass.time, message->addr, is_read);
        assembler->message.line = log->pass.transfer_line;
        assembler->message.data_unknown = is_read && i >= log->pass.answered;
        if (log->pass.transfer_refused) tv_assemble_nack(assembler);
        for (int n = 0; n < message->len; n++)
            tv_assemble_data(assembler, message->buf[n]);
        tv_assemble_end(assembler, TV_WHOLE);
    }
    tv_transfer_free(&log->pass.transfer);
}

static bool is_printed_byte(const char *word)
{
    return strlen(word) == 4 && strncmp(word, "0x", 2) == 0 && isxdigit((unsigned char)word[2]) &&
           isxdigit((unsigned char)word[3]);
}

/* Gives the bytes that the words start with to the reads that still lack theirs. */
static void take_answer(tv_log *log, const char *const *at, int count)
{
    int bytes = 0;
    while (bytes < count && is_printed_byte(at[bytes]))
        bytes++;
    for (; log->pass.answered < log->pass.transfer.count; log->pass.answered++) {
        const tv_i2c_msg *message = &log->pass.transfer.messages[log->pass.answered];
        if (!(message->flags & TV_I2C_M_RD)) continue;
        if (message->len > bytes) return;
        for (int i = 0; i < message->len; i++)
            message->buf[i] = (uint8_t)strtol(*at++, NULL, 16);
        bytes -= message->len;
    }
}

static bool take_transfer(tv_log *log, const words *command, int first, tv_error *error)
{
    release_transfer(log);
    int end = first;
    while (end < command->count && !strpbrk(command->at[end], "<>"))
        end++;
    log->pass.transfer_line = log->text.number;
    log->pass.answered = 0;
    log->pass.transfer_refused = strcmp(command->at[0], "expect_nack") == 0;
    if (!tv_parse_transfer(command->at + first, end - first, &log->pass.transfer, error)) return false;
    /* In i2c.sh: expect BYTES COMMAND, or expect_field NAME BYTE MASK BYTES COMMAND. */
    const int bytes_at = strcmp(command->at[0], "expect") == 0         ? 1
                         : strcmp(command->at[0], "expect_field") == 0 ? 4
                                                                       : first;
    take_answer(log, command->at + bytes_at, first - bytes_at);
    return true;
}

/* i2ctransfer's own words for it, and those in an i2c.sh of version 0.1. */
static bool tells_of_nack(const char *line)
{
    return strstr(line, "Sending messages failed") || strstr(line, "expected nack");
}

static bool take(tv_log *log, char *line, tv_error *error)
{
    static words command;
    const char *whole_comment = line[strspn(line, " \t")] == '#' ? line : "";
    if (strstr(whole_comment, "i2ctransfer ") && strchr(whole_comment, '@'))
        log->traffic.note = "commands after a # are taken as comments, not as following root's prompt";
    drop_comment(line);
    const bool refused = tells_of_nack(line);
    while (next_command(&line, &command)) {
        const int first = find_messages(&command);
        if (first >= 0) {
            if (!take_transfer(log, &command, first, error)) return false;
        } else if (find_program(&command, "i2cset") >= 0) {
            return tv_fail(error, "i2cset is not read; write it as in: i2ctransfer -y 1 w2@0x6c 0x00 0x70");
        } else if (command.count == 2 && strcmp(command.at[0], "sleep") == 0) {
            release_transfer(log);
            log->pass.time += tv_scan_setting(command.at[1], TV_UNIT_TIME);
        } else {
            take_answer(log, command.at, command.count);
        }
    }
    log->pass.transfer_refused = log->pass.transfer_refused || refused;
    return true;
}

const tv_log_format tv_i2ctransfer_lines = {.recognizes = recognizes, .take = take, .finish = release_transfer};
