#include "tb/judges/runner/sheet.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Columns are found by plain search. The widest spreadsheet has this many columns. */
enum { MOST_ROWS = 20000, MOST_COLUMNS = 16384 };

typedef struct {
    tv_sheet *sheet;
    const char *const *required;
    tv_sheet_record record; /* the one being read */
    bool in_record;
    /* The row that came nearest to being the header. */
    int best_found, best_line;
    const char *best_lacks;
} reader;

static void free_record(tv_sheet_record *record)
{
    for (size_t i = 0; i < record->count; i++)
        free(record->cells[i]);
    free(record->cells);
}

void tv_sheet_free(tv_sheet *sheet)
{
    free_record(&sheet->header);
    for (size_t i = 0; i < sheet->count; i++)
        free_record(&sheet->records[i]);
    free(sheet->records);
    *sheet = (tv_sheet){0};
}

static size_t find_column(const tv_sheet_record *header, const char *name)
{
    size_t column = 0;
    while (column < header->count && strcasecmp(header->cells[column], name) != 0)
        column++;
    return column;
}

const char *tv_sheet_cell(const tv_sheet *sheet, size_t record, const char *column)
{
    const size_t at = find_column(&sheet->header, column);
    return at < sheet->header.count && at < sheet->records[record].count ? sheet->records[record].cells[at] : "";
}

/* The length of the space, tab or no-break space at `text`, or 0. */
static size_t blank_at(const char *text)
{
    return *text == ' ' || *text == '\t' ? 1 : strncmp(text, "\xc2\xa0", 2) == 0 ? 2 : 0;
}

static bool starts_a_formula(const char *text)
{
    text += strspn(text, "' \t\n");
    return *text && strchr("=+-@", *text) && text[1];
}

/* An apostrophe in front keeps a spreadsheet from running a cell. Text that has one already gets another, so that the
 * reader can always take one off. */
static bool needs_apostrophe(const char *text)
{
    if (!starts_a_formula(text)) return false;
    char *end;
    (void)strtod(text, &end);
    return *end != '\0';
}

static void on_cell(void *data, size_t length, void *context)
{
    tv_sheet_record *record = &((reader *)context)->record;
    const char *text = length ? data : "";
    while (blank_at(text))
        text += blank_at(text);
    size_t end = 0;
    for (size_t at = 0; text[at];) {
        const size_t blank = blank_at(text + at);
        at += blank ? blank : 1;
        if (!blank) end = at;
    }
    record->cells = tv_grow(record->cells, record->count, &record->capacity, sizeof(char *));
    char *cell = record->cells[record->count++] = tv_format("%.*s", (int)end, text);
    if (*cell == '\'' && needs_apostrophe(cell + 1)) memmove(cell, cell + 1, end);
}

static bool is_header(reader *self)
{
    int found = 0;
    const char *lacks = NULL;
    for (const char *const *name = self->required; *name; name++) {
        if (find_column(&self->record, *name) < self->record.count)
            found++;
        else if (!lacks)
            lacks = *name;
    }
    if (found > self->best_found) {
        self->best_found = found;
        self->best_line = self->record.line;
        self->best_lacks = lacks;
    }
    return !lacks;
}

static void on_record_end(int terminator, void *context)
{
    (void)terminator;
    reader *self = context;
    tv_sheet *sheet = self->sheet;
    tv_sheet_record *record = &self->record;
    while (record->count && !*record->cells[record->count - 1])
        free(record->cells[--record->count]);
    if (!sheet->header.count && is_header(self)) {
        sheet->header = *record;
    } else if (sheet->header.count && record->count) {
        sheet->records = tv_grow(sheet->records, sheet->count, &sheet->capacity, sizeof *record);
        sheet->records[sheet->count++] = *record;
    } else {
        free_record(record);
    }
    *record = (tv_sheet_record){0};
    self->in_record = false;
}

static int is_space(unsigned char character)
{
    return character == ' ';
}

/* Returns 0, or the line of a quotation mark that is never closed. */
static int split(reader *self, const char *text, char separator)
{
    struct csv_parser parser;
    csv_init(&parser, CSV_APPEND_NULL | CSV_REPALL_NL);
    csv_set_delim(&parser, (unsigned char)separator);
    csv_set_space_func(&parser, is_space);
    self->sheet->separator = separator;
    for (int line = 1; *text; line++) {
        if (!self->in_record) self->record.line = line;
        self->in_record = true;
        const size_t length = strcspn(text, "\n");
        csv_parse(&parser, text, length, on_cell, on_record_end, self);
        csv_parse(&parser, "\n", 1, on_cell, on_record_end, self);
        text += length + (text[length] == '\n');
    }
    csv_free(&parser);
    const int open_at = self->in_record ? self->record.line : 0;
    free_record(&self->record);
    self->record = (tv_sheet_record){0};
    self->in_record = false;
    return open_at;
}

static bool check_shape(const tv_sheet *sheet, const char *path, tv_error *error)
{
    const tv_sheet_record *header = &sheet->header;
    if (header->count > MOST_COLUMNS)
        return tv_fail(error, "%s:%d: a table may have at most %d columns", path, header->line, MOST_COLUMNS);
    if (sheet->count > MOST_ROWS)
        return tv_fail(error, "%s:%d: a table may have at most %d rows", path, sheet->records[MOST_ROWS].line,
                       MOST_ROWS);
    for (size_t i = 0; i < header->count; i++)
        if (*header->cells[i] && find_column(header, header->cells[i]) != i)
            return tv_fail(error, "%s:%d: two columns are named '%s'", path, header->line, header->cells[i]);
    for (const tv_sheet_record *record = sheet->records; record && record != sheet->records + sheet->count; record++)
        if (record->count > header->count)
            return tv_fail(error, "%s:%d: %zu cells under a header of %zu; a cell that holds '%c' needs quotes", path,
                           record->line, record->count, header->count, sheet->separator);
    return true;
}

bool tv_sheet_parse(tv_sheet *sheet, const char *path, const char *text, const char *const *required, tv_error *error)
{
    *sheet = (tv_sheet){0};
    reader self = {.sheet = sheet, .required = required, .best_line = 1, .best_lacks = required[0]};
    for (const char *separator = ",;\t|"; *separator; separator++) {
        const int open_at = split(&self, text, *separator);
        if (!sheet->header.count) continue;
        if (open_at) return tv_fail(error, "%s:%d: a quotation mark is never closed", path, open_at);
        return check_shape(sheet, path, error);
    }
    return tv_fail(error, "%s:%d: the header has no column '%s'", path, self.best_line, self.best_lacks);
}

/* A spreadsheet may also cut at semicolons and tabs, which matters if a formula would follow. */
static bool needs_quotes(const char *text)
{
    for (const char *cut = text; (cut = strpbrk(cut, ";\t")); cut += strspn(cut, "' \t"))
        if (starts_a_formula(++cut)) return true;
    return strpbrk(text, ",\"\n") != NULL;
}

void tv_sheet_write_cell(const char *before, const char *text, FILE *to)
{
    fputs(before, to);
    char *cell = tv_format("%s%s", needs_apostrophe(text) ? "'" : "", text);
    if (needs_quotes(cell))
        csv_fwrite(to, cell, strlen(cell));
    else
        fputs(cell, to);
    free(cell);
}
