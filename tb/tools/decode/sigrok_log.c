/* The annotations of sigrok's I2C decoder, as sigrok-cli prints them and as PulseView exports them:
 *
 *     i2c-1: Address write: 6C
 *     2576-2669 i2c-1: Address write: 6C
 *     2576-2669 I²C: Address/Data: Address write: 6C */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "tb/tools/decode/log.h"

typedef struct {
    double sample; /* or -1 */
    const char *decoder, *text;
} annotation;

static bool skip(char **text, const char *start)
{
    const bool found = strncmp(*text, start, strlen(start)) == 0;
    if (found) *text += strlen(start);
    return found;
}

static bool split_annotation(char *line, annotation *to)
{
    line += strspn(line, " \t");
    const size_t first = strspn(line, "0123456789");
    const bool has_samples = first > 0 && first < 19 && line[first] == '-';
    to->sample = has_samples ? (double)strtoll(line, NULL, 10) : -1;
    if (has_samples) line += strspn(line, "0123456789- ");
    char *text = strstr(line, ": ");
    if (!text || *line == '#') return false;
    *text = '\0';
    text += 2;
    if (!skip(&text, "Address/Data: ")) skip(&text, "Address/data: ");
    skip(&text, "\"");
    for (char *end = text + strlen(text); end > text && strchr("\" \t", end[-1]);)
        *--end = '\0';
    to->decoder = line;
    to->text = text;
    return true;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool is_byte_of(const char *text, const char *kind)
{
    return starts_with(text, kind) &&
           (starts_with(text + strlen(kind), " read:") || starts_with(text + strlen(kind), " write:"));
}

static bool recognizes(char *line)
{
    annotation found;
    return split_annotation(line, &found) && (is_byte_of(found.text, "Address") || is_byte_of(found.text, "Data"));
}

static bool take_byte(tv_log *log, const char *text, double time, tv_error *error)
{
    const char *digits = strchr(text, ':') + 1;
    digits += *digits == ' ';
    if (!isxdigit((unsigned char)digits[0]) || !isxdigit((unsigned char)digits[1]) || digits[2])
        return tv_fail(error, "'%.40s' does not end in two hexadecimal digits", text);
    const int byte = (int)strtol(digits, NULL, 16);
    if (*text == 'A')
        tv_assemble_address(&log->pass.assembler, time, byte, starts_with(text, "Address read"));
    else
        tv_assemble_data(&log->pass.assembler, (uint8_t)byte);
    return true;
}

static bool take(tv_log *log, char *line, tv_error *error)
{
    annotation found;
    if (!split_annotation(line, &found)) return true;
    const bool is_address = is_byte_of(found.text, "Address");
    if (!tv_log_is_of_bus(log, found.decoder, is_address, error)) return !error->text[0];
    const bool timed = found.sample >= 0 && log->sample_hz > 0;
    const double time = timed ? found.sample / log->sample_hz : 0;
    if (is_address) log->traffic.timed = timed;
    if (is_address && found.sample >= 0 && !timed) log->traffic.note = "give the sample rate with --rate to see times";
    if (is_address || is_byte_of(found.text, "Data")) return take_byte(log, found.text, time, error);
    if (strcmp(found.text, "Start") == 0 || strcmp(found.text, "Start repeat") == 0)
        tv_assemble_start(&log->pass.assembler, time);
    if (strcmp(found.text, "NACK") == 0) tv_assemble_nack(&log->pass.assembler);
    if (strcmp(found.text, "Stop") == 0) {
        tv_assemble_end(&log->pass.assembler, TV_WHOLE);
        log->pass.has_stops = true;
    }
    return true;
}

const tv_log_format tv_sigrok_annotations = {.recognizes = recognizes, .take = take};
