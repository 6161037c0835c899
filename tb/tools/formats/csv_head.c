#include "tb/tools/formats/csv_head.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/tools/formats/capture.h"
#include "tb/tools/formats/csv_words.h"
#include "tb/tools/formats/instrument_text.h"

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

static bool is_made_of(const char *text, const char *letters)
{
    return *text && !text[strspn(text, letters)];
}

/* Such as #VALUE!, #NAME?, #N/A or a row of #. */
static bool starts_with_error(const char *text)
{
    if (*text != '#') return false;
    const char end = text[1 + strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0")];
    const char *after_hashes = text + strspn(text, "#");
    return end == '!' || end == '?' || strncmp(text, "#N/A", 4) == 0 ||
           (after_hashes > text + 2 && strchr(",;\t", *after_hashes));
}

bool tv_is_csv_comment(const char *line)
{
    return *line == '#' && !starts_with_error(line);
}

tv_cell_type tv_type_of_cell(const char *cell)
{
    static const char HEX_DIGITS[] = "0123456789abcdefABCDEF";
    tv_printed_number number;
    tv_printed_unit unit;
    if (!*cell) return TV_CELL_EMPTY;
    if (tv_scan_reading(cell, &number, &unit) || (strncasecmp(cell, "0x", 2) == 0 && is_made_of(cell + 2, HEX_DIGITS)))
        return TV_CELL_NUMBER;
    const char *word = cell + (*cell == '-' || *cell == '+');
    if ((starts_with_error(cell) && !is_made_of(cell, "#")) || strcasecmp(word, "nan") == 0 ||
        strcasecmp(word, "inf") == 0)
        return TV_CELL_DAMAGED;
    return is_made_of(cell, "xX") ? TV_CELL_UNKNOWN : is_made_of(cell, HEX_DIGITS) ? TV_CELL_HEX_WORD : TV_CELL_TEXT;
}

const char *tv_head_cell(const tv_csv_head *head, int line, int column)
{
    const bool there = line >= 0 && line < head->count && column >= 0 && column < head->lines[line].count;
    return there ? head->lines[line].cells[column] : "";
}

static tv_cell_type type_at(const tv_csv_head *head, int line, int column)
{
    return tv_type_of_cell(tv_head_cell(head, line, column));
}

static int count_cells(const tv_csv_head *head, int line, tv_cell_type type)
{
    int count = 0;
    for (int column = head->first; column < head->lines[line].count; column++)
        count += type_at(head, line, column) == type;
    return count;
}

/* The one that finds most numbers in the last two lines with digits. Of equals the first, so that beside a semicolon
 * or a tab, a comma is a decimal one. */
static char find_separator(const tv_csv_head *head, tv_csv_row *row)
{
    char best = ',';
    int most = 0;
    for (const char *candidate = ";\t, |"; *candidate; candidate++) {
        row->separator = *candidate;
        int numbers = 0;
        for (int line = head->count, tried = 0; line-- > 0 && tried < 2;) {
            const char *text = head->lines[line].text;
            if (!strpbrk(text, "0123456789") || tv_is_csv_comment(text)) continue;
            tried++;
            tv_csv_split(row, strchr(text + strspn(text, " "), *candidate) ? text : "");
            for (int column = 0; column < row->count; column++)
                numbers += tv_type_of_cell(tv_csv_cell(row, column)) == TV_CELL_NUMBER;
        }
        if (numbers > most) most = numbers, best = *candidate;
    }
    return best;
}

/* The brackets around a unit may be full-width ones, as Chinese and Japanese keyboards type them. */
static char *copy_cell(const char *cell)
{
    static const char *const brackets[][2] = {{"\uff08", "("}, {"\uff09", ")"}, {"\uff3b", "["}, {"\uff3d", "]"}};
    char *copy = tv_format("%s", cell), *to = copy;
    while (*cell) {
        size_t i = 0;
        while (i < TV_COUNT(brackets) && strncmp(cell, brackets[i][0], 3) != 0)
            i++;
        *to++ = *(i < TV_COUNT(brackets) ? brackets[i][1] : cell);
        cell += i < TV_COUNT(brackets) ? 3 : 1;
    }
    *to = '\0';
    return copy;
}

static bool cut_lines(tv_csv_head *head, tv_csv_row *row, tv_error *error)
{
    row->separator = find_separator(head, row);
    for (int i = 0; i < head->count; i++) {
        tv_head_line *line = &head->lines[i];
        tv_csv_split(row, line->text);
        if (row->count > TV_MOST_COLUMNS)
            return tv_fail(error, "line %d: there may be at most %d columns", i + 1, TV_MOST_COLUMNS);
        line->cells = tv_alloc((size_t)row->count, sizeof *line->cells);
        for (; line->count < row->count; line->count++)
            line->cells[line->count] = copy_cell(row->cells[line->count]);
    }
    return true;
}

/* The last line with a number before that one, or -1. */
static int numbers_before(const tv_csv_head *head, int line)
{
    while (--line >= 0 && (tv_is_csv_comment(head->lines[line].text) || !count_cells(head, line, TV_CELL_NUMBER)))
        ;
    return line;
}

static bool names_a_bus_above(const tv_csv_head *head, int line)
{
    while (line-- > 0) {
        const char *cell = tv_head_cell(head, line, head->key);
        if (tv_split_bus_name(cell).bits > 1 || tv_scan_heading(cell).unit.kind == TV_UNIT_RADIX) return true;
    }
    return false;
}

static bool has_only_numbers_after_key(const tv_csv_head *head, int line)
{
    int column = head->key + 1;
    while (column < head->end && type_at(head, line, column) == TV_CELL_NUMBER)
        column++;
    return column == head->end && column > head->key + 1;
}

/* With nothing between but rows that have numbers, however they are spelt. A time of day is a setting. */
static bool is_under_time_heading(const tv_csv_head *head, int line)
{
    while (strpbrk(tv_head_cell(head, line, head->key), "0123456789") || has_only_numbers_after_key(head, line))
        if (tv_meaning_of(tv_head_cell(head, --line, head->key)) == TV_WORD_TIME)
            return head->lines[line].count >= head->end && !strchr(tv_head_cell(head, line, head->key + 1), ':') &&
                   !strchr(tv_head_cell(head, line, head->key), ':');
    return false;
}

/* As in a column of states. A heading is not repeated, and has a number below it. */
static bool has_word_for_a_value(const tv_csv_head *head, int line)
{
    return has_only_numbers_after_key(head, line) &&
           (type_at(head, line, head->key) == TV_CELL_HEX_WORD || type_at(head, line + 1, head->key) == TV_CELL_TEXT ||
            strcmp(tv_head_cell(head, line, head->key), tv_head_cell(head, line - 1, head->key)) == 0);
}

/* For a line just above the data, which must not be lost as a heading if it is a damaged row. */
static bool is_data(const tv_csv_head *head, int line)
{
    const tv_cell_type key = type_at(head, line, head->key);
    if (key == TV_CELL_NUMBER || key == TV_CELL_DAMAGED) return true;
    if (key == TV_CELL_UNKNOWN && line > 0 && count_cells(head, line, key) == head->lines[line].count) return true;
    if (key == TV_CELL_HEX_WORD && !count_cells(head, line, TV_CELL_TEXT) && names_a_bus_above(head, line)) return true;
    if (is_under_time_heading(head, line) || (line > 0 && has_word_for_a_value(head, line))) return true;
    /* A heading may be a whole number but has no fraction, and a setting has no heading above it. */
    const tv_cell_type above = type_at(head, line - 1, head->end - 1);
    return has_only_numbers_after_key(head, line) && strpbrk(tv_head_cell(head, line, head->end - 1), ".,") &&
           above != TV_CELL_EMPTY && above != TV_CELL_NUMBER;
}

static bool starts_data(const tv_csv_head *head, int line, bool one_column)
{
    const int values = count_cells(head, line, TV_CELL_NUMBER) + count_cells(head, line, TV_CELL_HEX_WORD);
    return type_at(head, line, head->key) == TV_CELL_NUMBER && (values > 1 || one_column) &&
           !tv_is_csv_comment(head->lines[line].text);
}

/* The last line with numbers shows what a row of data looks like; or the one before it, as the last may be cut. */
static bool find_data(tv_csv_head *head, tv_error *error)
{
    int model = numbers_before(head, head->count);
    if (model < 0) return tv_fail(error, "there is no row of numbers in its first %d lines", TV_HEAD_LINES);
    while (type_at(head, model, head->first) == TV_CELL_EMPTY)
        head->first++;
    for (head->key = head->first; type_at(head, model, head->key) != TV_CELL_NUMBER;)
        head->key++;
    const int before = numbers_before(head, model);
    if (type_at(head, before, head->key) == TV_CELL_NUMBER && starts_data(head, before, false)) model = before;
    const bool one_column = !starts_data(head, model, false);
    while (!starts_data(head, head->data, one_column))
        head->data++;
    for (int line = head->data; line < head->count; line++)
        for (int column = head->end; column < head->lines[line].count; column++)
            if (type_at(head, line, column) == TV_CELL_NUMBER && !tv_is_csv_comment(head->lines[line].text))
                head->end = column + 1;
    while (head->data > 0 && is_data(head, head->data - 1))
        head->data--;
    return true;
}

bool tv_read_csv_head(tv_csv_head *head, tv_text_stream *text, tv_csv_row *row, tv_error *error)
{
    *head = (tv_csv_head){0};
    int got = 1;
    while (head->count < TV_HEAD_LINES && (got = tv_text_stream_next(text, error)) > 0)
        head->lines[head->count++].text = tv_format("%s", text->line);
    return got >= 0 && cut_lines(head, row, error) && find_data(head, error);
}

void tv_free_csv_head(tv_csv_head *head)
{
    for (tv_head_line *line = head->lines; line < head->lines + head->count; line++) {
        while (line->count)
            free(line->cells[--line->count]);
        free(line->cells);
        free(line->text);
    }
}
