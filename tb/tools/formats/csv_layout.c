#include "tb/tools/formats/csv_layout.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { HEAD_LINES = 256, LONGEST_NAME = 200 };

typedef struct {
    tv_csv_layout *layout;
    tv_csv_row *row;
    char *lines[HEAD_LINES];
    int count;
    int names, units;           /* lines, or -1 */
    const char *listed_names;   /* in sigrok's comment */
    tv_printed_unit level_unit; /* from a setting */
} file_head;

static void add_cell(void *text, size_t length, void *context)
{
    tv_csv_row *row = context;
    const char *cell = text;
    for (; length && *cell == ' '; length--)
        cell++;
    while (length && cell[length - 1] == ' ')
        length--;
    if (!length && row->separator == ' ') return;
    if (row->count++ >= TV_MOST_COLUMNS) return;
    char *copy = row->text + row->used;
    if (length) memcpy(copy, cell, length);
    copy[length] = '\0';
    row->cells[row->count - 1] = copy;
    row->used += length + 1;
}

void tv_csv_split(tv_csv_row *row, const char *line)
{
    row->count = 0;
    row->used = 0;
    csv_set_delim(&row->parser, (unsigned char)row->separator);
    csv_parse(&row->parser, line, strlen(line), add_cell, NULL, row);
    csv_fini(&row->parser, add_cell, NULL, row);
    while (row->count && row->count <= TV_MOST_COLUMNS && !*row->cells[row->count - 1])
        row->count--;
}

static const tv_csv_row *split(const file_head *head, int line)
{
    tv_csv_split(head->row, line >= 0 && line < head->count ? head->lines[line] : "");
    return head->row;
}

/* The last line with nothing but numbers decides. Beside a tab or a semicolon, a comma is a decimal one. */
static char find_separator(const file_head *head)
{
    const char *chosen = "";
    for (int i = 0, best = 0; i < head->count; i++) {
        const char *line = head->lines[i];
        const int merit = !strpbrk(line, "0123456789") ? 0 : line[strspn(line, "0123456789+-.,;eE\t\" ")] ? 1 : 2;
        if (!merit || merit < best) continue;
        best = merit;
        chosen = line + strspn(line, " ");
    }
    for (const char *candidate = ";\t, "; *candidate; candidate++)
        if (strchr(chosen, *candidate)) return *candidate;
    return ',';
}

static bool all_numbers(const tv_csv_row *row, int first, int end)
{
    while (first < end && tv_is_number(tv_csv_cell(row, first)))
        first++;
    return first == end;
}

/* Also if it is damaged: a heading has no fractions, and a setting has no heading above it. */
static bool is_data(const file_head *head, int line)
{
    const int first = head->layout->first, end = head->layout->end;
    const tv_csv_row *row = split(head, line);
    if (tv_is_number(tv_csv_cell(row, first))) return true;
    bool fractions = false;
    for (int column = first + 1; column < end; column++)
        fractions = fractions || strpbrk(tv_csv_cell(row, column), ".,");
    if (!fractions || !all_numbers(row, first + 1, end)) return false;
    row = split(head, line - 1);
    return row->count >= end && !tv_is_number(tv_csv_cell(row, end - 1));
}

/* The data is the widest run of numbers that starts or ends a line; of equals, the last. */
static bool find_data(file_head *head, tv_error *error)
{
    tv_csv_layout *layout = head->layout;
    for (int i = 0; i < head->count; i++) {
        const tv_csv_row *row = split(head, i);
        if (row->count > TV_MOST_COLUMNS)
            return tv_fail(error, "line %d: there may be at most %d columns", i + 1, TV_MOST_COLUMNS);
        int first = 0, end = 0;
        while (tv_is_number(tv_csv_cell(row, end)))
            end++;
        if (!end)
            for (first = end = row->count; first && tv_is_number(row->cells[first - 1]);)
                first--;
        if (end == first || end - first < layout->end - layout->first) continue;
        layout->first = first;
        layout->end = end;
    }
    if (!layout->end) return tv_fail(error, "there is no row of numbers in its first %d lines", HEAD_LINES);
    int line = 0;
    while (!all_numbers(split(head, line), layout->first, layout->end))
        line++;
    while (is_data(head, line - 1))
        line--;
    layout->first_line = line + 1;
    return true;
}

/* Whether the text, in its letters alone and up to any bracket or colon, is one of the words. */
static bool is_one_of(const char *text, const char *words)
{
    char key[40] = " ";
    size_t length = 1;
    for (; *text && !strchr("([:=", *text) && length < sizeof key - 2; text++)
        if (isalnum((unsigned char)*text)) key[length++] = *text;
    key[length] = ' ';
    return strcasestr(words, key) != NULL;
}

/* A setting's value follows a colon, or stands in the next cell, or in the cell below. */
static double setting_at(const file_head *head, int line, int column, tv_unit_kind kind)
{
    const int places[][2] = {{line, column}, {line, column + 1}, {line + 1, column}};
    double value = 0;
    for (size_t i = 0; i < TV_COUNT(places) && value == 0; i++) {
        const char *cell = tv_csv_cell(split(head, places[i][0]), places[i][1]), *colon = strpbrk(cell, ":=");
        if (i < 2 || line + 2 < head->layout->first_line) value = tv_scan_setting(colon ? colon + 1 : cell, kind);
    }
    split(head, line);
    return value;
}

/* Returns whether the line starts with a setting. */
static bool take_settings(file_head *head, int line)
{
    static const char STEPS[] =
        " sampleinterval samplinginterval sampleperiod samplingperiod increment xincrement tinc deltat ";
    bool leads = false;
    const tv_csv_row *row = split(head, line);
    for (int column = 0; column < row->count; column++) {
        const char *key = row->cells[column];
        const bool is_rate = is_one_of(key, " samplerate samplingrate "), is_step = is_one_of(key, STEPS);
        const tv_printed_unit beside = tv_scan_unit(tv_csv_cell(row, column + 1));
        const tv_printed_unit own = tv_scan_unit(key + strcspn(key, "(["));
        if (is_one_of(key, " horizontalunits horizontalunit ")) head->layout->time = beside;
        if (is_one_of(key, " verticalunits verticalunit ")) head->level_unit = beside;
        if (!is_rate && !is_step) continue;
        const double value = setting_at(head, line, column, is_rate ? TV_UNIT_RATE : TV_UNIT_TIME) * own.factor;
        if (value > 0) head->layout->stated_step = is_rate ? 1 / value : value;
        leads |= column == 0;
    }
    return leads;
}

/* Just above the data stand the units, the names, both or neither. */
static void find_headings(file_head *head)
{
    const tv_csv_layout *layout = head->layout;
    bool searching = true;
    head->names = head->units = -1;
    for (int line = head->count - 1; line >= 0; line--) {
        const bool above = line + 1 < layout->first_line;
        if (!above && !layout->first) continue;
        const char *text = head->lines[line], *colon = strchr(text, ':');
        if (strncmp(text, "; Channels (", 12) == 0 && colon) head->listed_names = colon + 1;
        const bool is_setting = take_settings(head, line), is_comment = strncmp(text, "; ", 2) == 0;
        const tv_csv_row *row = head->row;
        if (!above || !searching || !row->count || is_comment) continue;
        int units = 0, filled = 0;
        for (int column = layout->first; column < layout->end; column++) {
            const char *cell = tv_csv_cell(row, column);
            units += tv_scan_unit(cell).kind != TV_UNIT_UNKNOWN && strcasecmp(cell, "a") != 0;
            filled += cell[strspn(cell, "-")] != '\0';
        }
        const bool is_units = head->units < 0 && (units > filled / 2);
        const bool is_whole = filled >= layout->end - layout->first - 1 && *tv_csv_cell(row, layout->end - 1);
        const bool is_title = !is_whole && filled <= 1 && layout->end - layout->first <= 2;
        if (is_units)
            head->units = line;
        else if (filled && !is_title && (!is_setting || layout->first))
            head->names = line;
        searching = is_units || !filled;
    }
}

/* Copies the column's name without its unit, as in "CH1 (mV)", "time_us" or "C1 in V", and returns the unit. */
static tv_printed_unit heading_of(const file_head *head, int column, char *name)
{
    tv_printed_unit unit = tv_scan_unit(tv_csv_cell(split(head, head->units), column));
    const char *cell = tv_csv_cell(split(head, head->names), column);
    snprintf(name, LONGEST_NAME, "%s", cell + strspn(cell, "# "));
    for (char *at = name + (*name != '\0'); *at; at++) {
        const tv_printed_unit own = tv_scan_unit(at + (*at == '_' || *at == '/'));
        const bool bracketed = strchr("([", at[strspn(at, " ")]) || strncmp(at, " in ", 4) == 0;
        const bool is_time = own.kind == TV_UNIT_TIME && column == head->layout->first && strchr(" _/", *at);
        if (own.kind == TV_UNIT_UNKNOWN || !(bracketed || is_time)) continue;
        *at = '\0';
        return own;
    }
    return unit;
}

static bool find_time(file_head *head, const char *option, tv_error *error)
{
    tv_csv_layout *layout = head->layout;
    char name[LONGEST_NAME];
    tv_printed_unit unit = heading_of(head, layout->first, name);
    if (unit.kind == TV_UNIT_UNKNOWN) unit = tv_scan_unit(name);
    if (option) unit = tv_scan_unit(option);
    const bool has_unit = unit.kind == TV_UNIT_TIME || unit.kind == TV_UNIT_INDEX;
    if (option && !has_unit && strcasecmp(option, "none") != 0)
        return tv_fail(error, "time= takes s, ms, us, ns, ps, index or none, not '%s'", option);
    if (has_unit) layout->time = unit;
    const bool unnamed =
        !*name && unit.kind == TV_UNIT_UNKNOWN && !head->listed_names && layout->end - layout->first > 1;
    layout->timed = has_unit || (!option && (unnamed || is_one_of(name, " time times t x xaxis timestamp ")));
    return true;
}

static bool add_channels(file_head *head, tv_capture *capture, tv_error *error)
{
    tv_csv_layout *layout = head->layout;
    const char *listed = head->listed_names;
    for (int column = layout->first + layout->timed; column < layout->end; column++) {
        char name[LONGEST_NAME];
        const tv_printed_unit unit = heading_of(head, column, name);
        layout->factors[column] = unit.kind == TV_UNIT_LEVEL ? unit.factor : head->level_unit.factor;
        if (listed) {
            listed += strspn(listed, ", ");
            if (!*name) snprintf(name, sizeof name, "%.*s", (int)strcspn(listed, ","), listed);
            listed += strcspn(listed, ",");
        }
        if (!*name && head->names >= 0)
            return tv_fail(error,
                           "line %d names fewer columns than the data has; if commas are both separator and decimal "
                           "mark, save it with semicolons",
                           head->names + 1);
        if (!*name) snprintf(name, sizeof name, "%zu", capture->count + 1);
        if (!tv_add_channel(capture, name, error)) return false;
    }
    return true;
}

bool tv_find_csv_layout(tv_csv_layout *layout, tv_text_stream *text, tv_csv_row *row, const char *time,
                        tv_capture *capture, tv_error *error)
{
    file_head head = {.layout = layout, .row = row, .level_unit = {.factor = 1}};
    int got = 1;
    while (head.count < HEAD_LINES && (got = tv_text_stream_next(text, error)) > 0)
        head.lines[head.count++] = tv_format("%s", text->line);
    row->separator = find_separator(&head);
    bool found = got >= 0 && find_data(&head, error);
    if (found) find_headings(&head);
    found = found && find_time(&head, time, error) && add_channels(&head, capture, error);
    for (int i = 0; i < head.count; i++)
        free(head.lines[i]);
    return found;
}
