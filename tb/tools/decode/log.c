#include "tb/tools/decode/log.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/quantity.h"

enum { LINES_SEARCHED = 1000 }; /* for a sign of the format */

static const tv_log_format *const FORMATS[] = {&tv_logic1_packets,  &tv_logic1_results,     &tv_logic2_table,
                                               &tv_logic2_terminal, &tv_sigrok_annotations, &tv_i2ctransfer_lines};

const char *tv_log_cell(const tv_log *log, int column)
{
    return tv_csv_cell(&log->row, log->columns[column]);
}

bool tv_log_byte(const char *what, const char *text, int *byte, tv_error *error)
{
    /* "ASCII & hex" is as "l (0x6C)", and binary as "0b  0110  1100". */
    const char *bracket = strrchr(text, '('), *from = bracket && strncmp(bracket, "(0x", 3) == 0 ? bracket + 1 : text;
    const bool is_binary = strncmp(from, "0b", 2) == 0;
    char digits[32];
    size_t length = 0;
    for (; *from && *from != ')' && length + 1 < sizeof digits; from++)
        if (*from != ' ' || !is_binary) digits[length++] = *from;
    digits[length] = '\0';
    int64_t value;
    if (!tv_parse_integer(digits, &value, error) || value < 0 || value > 0xff)
        return tv_fail(error, "the %s '%.40s' is not a byte such as 0x6C; export the log in hexadecimal", what, text);
    *byte = (int)value;
    return true;
}

bool tv_log_is_of_bus(tv_log *log, const char *decoder, bool is_address, tv_error *error)
{
    char *bus = log->pass.bus;
    if (is_address && !*bus) snprintf(bus, sizeof log->pass.bus, "%s", decoder);
    if (!*bus || strncmp(bus, decoder, sizeof log->pass.bus - 1) == 0) return true;
    return is_address && tv_fail(error, "the log holds two buses, '%s' and '%.60s': export one", bus, decoder);
}

/* Takes out what copying from a terminal or a web page leaves: colour codes and no-break spaces. */
static int next_line(tv_log *log, tv_error *error)
{
    const int got = tv_text_stream_next(&log->text, error);
    char *to = got > 0 ? strpbrk(log->text.line, "\033\302") : NULL;
    if (!to) return got;
    for (const char *from = to; *from;) {
        if (strncmp(from, "\033[", 2) == 0) {
            from += 2 + strspn(from + 2, "0123456789;?");
            from += *from != '\0';
        } else if (strncmp(from, "\u00a0", 2) == 0) {
            from += 2;
            *to++ = ' ';
        } else {
            *to++ = *from++;
        }
    }
    *to = '\0';
    return got;
}

static int find_column(const tv_csv_row *row, const char *name)
{
    for (int i = 0; i < row->count && i < TV_MOST_COLUMNS; i++) {
        const char *cell = row->cells[i];
        if (strncasecmp(cell, name, strlen(name)) != 0) continue;
        const char *rest = cell + strlen(name) + strspn(cell + strlen(name), " ");
        if (!*rest || *rest == '[' || *rest == '(') return i;
    }
    return -1;
}

/* Takes the columns from the row, if it is that table's heading. The first is the time. */
static bool take_heading(tv_log *log, const tv_log_format *format)
{
    int columns[TV_MOST_LOG_COLUMNS] = {0};
    for (int i = 0; format->columns[i]; i++)
        if ((columns[i] = find_column(&log->row, format->columns[i])) < 0) return false;
    memcpy(log->columns, columns, sizeof columns);
    const char *time = tv_log_cell(log, 0);
    const tv_printed_unit unit = tv_scan_unit(time + strcspn(time, "[("));
    log->time_unit = unit.kind == TV_UNIT_TIME ? unit.factor : 1;
    return true;
}

static bool is_heading(tv_log *log, const tv_log_format *format)
{
    for (const char *separator = ",;\t"; *separator; separator++) {
        log->row.separator = *separator;
        tv_csv_split(&log->row, log->text.line);
        if (!take_heading(log, format)) continue;
        log->heading_line = log->text.number;
        return true;
    }
    return false;
}

static const tv_log_format *format_of_line(tv_log *log)
{
    for (size_t i = 0; i < TV_COUNT(FORMATS); i++) {
        char *copy = tv_format("%s", log->text.line);
        const bool fits = FORMATS[i]->recognizes ? FORMATS[i]->recognizes(copy) : is_heading(log, FORMATS[i]);
        free(copy);
        if (fits) return FORMATS[i];
    }
    return NULL;
}

/* A whole row may start with # too: as a spreadsheet's error, or as the ASCII form of a byte. */
static bool is_comment(const tv_log *log)
{
    return *tv_csv_cell(&log->row, 0) == '#' && log->row.count < TV_MOST_LOG_COLUMNS &&
           log->format->columns[log->row.count];
}

static bool take_line(tv_log *log, tv_error *error)
{
    char *line = log->text.line;
    if (log->text.number <= log->heading_line || !line[strspn(line, " \t")]) return true;
    if (log->heading_line) {
        tv_csv_split(&log->row, line);
        /* Exports that were joined repeat the heading. */
        if (log->row.count == 0 || is_comment(log) || take_heading(log, log->format)) return true;
    }
    log->pass.assembler.line = log->text.number;
    return log->format->take(log, line, error);
}

static bool read_log(tv_traffic *traffic, tv_hearer *hear, void *context, tv_error *error)
{
    tv_log *log = (tv_log *)traffic;
    memset(&log->pass, 0, sizeof log->pass);
    log->pass.assembler.hear = hear;
    log->pass.assembler.context = context;
    tv_text_stream_rewind(&log->text);
    error->text[0] = '\0';
    for (int got; (got = next_line(log, error)) != 0;) {
        if (got < 0) return false;
        if (take_line(log, error)) continue;
        tv_text_stream_blame(&log->text, error);
        return false;
    }
    if (log->format->finish) log->format->finish(log);
    tv_assemble_end(&log->pass.assembler, log->pass.has_stops ? TV_CUT_AT_END : TV_WHOLE);
    traffic->census.fragments = log->pass.assembler.fragments;
    return true;
}

static void close_log(tv_traffic *traffic)
{
    tv_log *log = (tv_log *)traffic;
    tv_transfer_free(&log->pass.transfer);
    csv_free(&log->row.parser);
    tv_text_stream_close(&log->text);
    free(log);
}

tv_traffic *tv_open_bus_log(const tv_sample_file *file, tv_error *error)
{
    tv_log *log = tv_alloc(1, sizeof *log);
    log->traffic = (tv_traffic){.read = read_log, .close = close_log};
    log->sample_hz = file->sample_hz;
    csv_init(&log->row.parser, 0);
    error->text[0] = '\0';
    tv_error not_text;
    if (tv_text_stream_open(&log->text, file->path, error))
        while (!log->format && log->text.number < LINES_SEARCHED && next_line(log, &not_text) > 0)
            log->format = format_of_line(log);
    log->traffic.timed = log->heading_line > 0;
    if (log->format) return &log->traffic;
    close_log(&log->traffic);
    return NULL;
}

bool tv_is_bus_log(const char *path)
{
    tv_error unused;
    tv_traffic *log =
        tv_is_readable_twice(path, &unused) ? tv_open_bus_log(&(tv_sample_file){.path = path}, &unused) : NULL;
    const bool is_log = log != NULL;
    tv_close_traffic(log);
    return is_log;
}
