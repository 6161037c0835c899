#include "tb/judges/runner/rows.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/files/paths.h"
#include "support/files/text_file.h"

// clang-format off
#define COLUMN(name) {#name, offsetof(tv_row, name)}
// clang-format on
static const struct {
    const char *name;
    size_t offset;
} columns[] = {COLUMN(chip),      COLUMN(id),       COLUMN(block),
               COLUMN(parameter), COLUMN(class),    COLUMN(unit),
               COLUMN(min),       COLUMN(typ),      COLUMN(max),
               COLUMN(low),       COLUMN(high),     COLUMN(model),
               COLUMN(rtl),       COLUMN(gross),    COLUMN(verdict),
               COLUMN(procedure), COLUMN(fault),    COLUMN(deviation),
               COLUMN(note),      COLUMN(evidence), COLUMN(evidence_reason),
               COLUMN(core)};

/* Up to `note`. These, and a shard's three after them, keep the places that they had in version 0.1. */
enum { FIXED_COLUMNS = 19 };

static char **cell_of(tv_row *row, size_t column)
{
    return (char **)(void *)((char *)row + columns[column].offset);
}

enum { BUCKETS = 8191 };

static size_t *bucket_of(const tv_rows *rows, const char *id)
{
    uint32_t hash = 0;
    for (; *id; id++)
        hash = hash * 97 + (uint32_t)tolower((unsigned char)*id);
    return &rows->buckets[hash % BUCKETS];
}

tv_row *tv_rows_add(tv_rows *rows, const tv_sheet *sheet, size_t record)
{
    rows->items = tv_grow(rows->items, rows->count, &rows->capacity, sizeof(tv_row));
    tv_row *row = &rows->items[rows->count++];
    *row = (tv_row){0};
    for (size_t i = 0; i < TV_COUNT(columns); i++)
        *cell_of(row, i) = tv_format("%s", tv_sheet_cell(sheet, record, columns[i].name));
    if (!rows->buckets) rows->buckets = tv_alloc(BUCKETS, sizeof *rows->buckets);
    row->alike = *bucket_of(rows, row->id);
    *bucket_of(rows, row->id) = rows->count;
    return row;
}

void tv_rows_free(tv_rows *rows)
{
    for (size_t row = 0; row < rows->count; row++)
        for (size_t i = 0; i < TV_COUNT(columns); i++)
            free(*cell_of(&rows->items[row], i));
    free(rows->items);
    free(rows->buckets);
    *rows = (tv_rows){0};
}

tv_row *tv_rows_find(const tv_rows *rows, const char *chip, const char *id)
{
    for (size_t at = rows->buckets ? *bucket_of(rows, id) : 0; at; at = rows->items[at - 1].alike) {
        tv_row *row = &rows->items[at - 1];
        if (strcasecmp(row->id, id) == 0 && strcasecmp(row->chip, chip) == 0) return row;
    }
    return NULL;
}

void tv_cell_take(char **cell, char *text)
{
    free(*cell);
    *cell = text;
}

void tv_cell_use_plain_signs(char **cell)
{
    static const char minus_sign[] = "\u2212";
    if (strncmp(*cell, minus_sign, strlen(minus_sign)) == 0) tv_cell_set(cell, "-%s", *cell + strlen(minus_sign));
    char *comma = strchr(*cell, ',');
    if (comma && !strchr(*cell, '.') && !strchr(comma + 1, ',')) *comma = '.';
}

double tv_cell_number(const char *cell, double if_empty)
{
    char *end;
    const double number = strtod(cell, &end);
    return !*cell ? if_empty : *end ? NAN : number;
}

bool tv_row_is_judged(const tv_row *row)
{
    return strcmp(row->class, "core") == 0 || strcmp(row->class, "delay") == 0;
}

bool tv_row_admits(const tv_row *row, const char *value)
{
    const double number = tv_cell_number(value, NAN);
    return (*row->low || *row->high) && number >= tv_cell_number(row->low, -INFINITY) &&
           number <= tv_cell_number(row->high, INFINITY);
}

tv_row_standing tv_row_stands(const tv_row *row)
{
    if (!row->selected || !tv_row_is_judged(row)) return TV_ROW_LEFT_OUT;
    if (strcmp(row->verdict, "skipped") == 0 && *row->core) return TV_ROW_SKIPPED;
    if (strcmp(row->verdict, "pass") == 0) return *row->deviation ? TV_ROW_FAILS : TV_ROW_HOLDS;
    return strcmp(row->verdict, "fail") == 0 && *row->deviation && !*row->fault ? TV_ROW_DEVIATES : TV_ROW_FAILS;
}

char *tv_row_complaint(const tv_row *row)
{
    if (*row->fault) return tv_format("%s", row->fault);
    if (strcmp(row->verdict, "pass") == 0) return tv_format("passes, but is listed as a known deviation");
    const char *value = *row->rtl ? row->rtl : row->model;
    if (strcmp(value, "nan") == 0) return tv_format("the procedure found nothing to measure");
    const bool below = *row->low && strtod(value, NULL) < strtod(row->low, NULL);
    return tv_format("%s %s is %s %s %s", value, row->unit, below ? "below" : "above", below ? row->low : row->high,
                     row->unit);
}

tv_evidence tv_row_evidence(const tv_row *row)
{
    tv_evidence kind = TV_EVIDENCE_MEASURED;
    while (kind < TV_EVIDENCE_KINDS && strcasecmp(row->evidence, tv_evidence_names[kind]) != 0)
        kind++;
    return kind;
}

tv_split tv_split_of(const tv_rows *rows, const char *chip)
{
    tv_split split = {{0}, 0, 0};
    for (const tv_row *row = rows->items; row != TV_END(rows->items, rows->count); row++) {
        if (tv_row_stands(row) != TV_ROW_HOLDS || (chip && strcmp(row->chip, chip) != 0)) continue;
        const tv_evidence kind = tv_row_evidence(row);
        if (kind == TV_EVIDENCE_KINDS) {
            split.unlabelled++;
        } else {
            split.count[kind]++;
            split.labelled++;
        }
    }
    return split;
}

char *tv_split_text(tv_split split)
{
    char *text = tv_format("%s", "");
    for (int kind = 0; kind < TV_EVIDENCE_KINDS; kind++)
        tv_cell_set(&text, "%s%s%zu %s", text, kind ? ", " : "", split.count[kind], tv_evidence_names[kind]);
    if (split.unlabelled) tv_cell_set(&text, "%s, %zu without a label", text, split.unlabelled);
    return text;
}

bool tv_shard_parse(const char *text, tv_shard *shard)
{
    enum { MOST_SHARDS = 10000 };
    char *end;
    const long index = strtol(text, &end, 10), count = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end || index < 1 || index > count || count > MOST_SHARDS) return false;
    shard->index = (int)index;
    shard->count = (int)count;
    return true;
}

char *tv_conformance_path(const char *path)
{
    return tv_is_folder(path) ? tv_path_from(path, "conformance.csv") : tv_format("%s", path);
}

/* With no row, the header. */
static void write_line(tv_row *row, const bool *used, const tv_shard *shard, FILE *to)
{
    for (size_t i = 0; i < TV_COUNT(columns); i++) {
        if (used[i]) tv_sheet_write_cell(i ? "," : "", row ? *cell_of(row, i) : columns[i].name, to);
        if (i + 1 != FIXED_COLUMNS || !shard || !shard->count) continue;
        if (row) fprintf(to, ",%d/%d,%s", shard->index, shard->count, row->selected ? "yes" : "no");
        tv_sheet_write_cell(row ? "," : ",shard,selected,", row ? shard->run : "run", to);
    }
    fputc('\n', to);
}

/* A later column that is empty throughout is left out, so that shards of version 0.1 merge into its own table. */
void tv_conformance_write(const tv_rows *rows, const tv_shard *shard, FILE *to)
{
    bool used[TV_COUNT(columns)];
    for (size_t i = 0; i < TV_COUNT(columns); i++) {
        used[i] = i < FIXED_COLUMNS;
        for (size_t row = 0; row < rows->count; row++)
            used[i] = used[i] || **cell_of(&rows->items[row], i);
    }
    write_line(NULL, used, shard, to);
    for (size_t row = 0; row < rows->count; row++)
        write_line(&rows->items[row], used, shard, to);
}

static void use_lower_case(char *word)
{
    for (; *word; word++)
        *word = (char)tolower((unsigned char)*word);
}

static bool check_words(const tv_row *row, tv_error *error)
{
    if (!tv_row_is_judged(row))
        return strcmp(row->class, "board") == 0 || strcmp(row->class, "analog") == 0 ||
               tv_fail(error, "%s:%s has the class '%s', not core, delay, board or analog", row->chip, row->id,
                       row->class);
    return strcmp(row->verdict, "pass") == 0 || strcmp(row->verdict, "fail") == 0 ||
           strcmp(row->verdict, "untested") == 0 || (strcmp(row->verdict, "skipped") == 0 && *row->core) ||
           tv_fail(error, "%s:%s has the verdict '%s', not pass, fail or untested", row->chip, row->id, row->verdict);
}

/* The table may have been edited or damaged, and nothing may count a pass that its own figures deny. */
static void doubt_pass(tv_row *row)
{
    if (!tv_row_is_judged(row) || strcmp(row->verdict, "pass") != 0) return;
    const char *value = *row->rtl ? row->rtl : row->model;
    if (!tv_row_admits(row, value) || (*row->model && strcmp(row->model, value) != 0))
        tv_cell_set(&row->fault, "the table says pass, but its values differ or do not lie in the window");
    if (*row->fault) tv_cell_set(&row->verdict, "fail");
}

bool tv_conformance_read(const char *path, tv_rows *rows, tv_shard *shard, tv_error *error)
{
    static const char *const required[] = {"chip", "id",    "class", "unit",    "low",
                                           "high", "model", "rtl",   "verdict", NULL};
    char *text = tv_read_text_file(path, error);
    if (!text) return false;
    tv_sheet sheet;
    const bool parsed = tv_sheet_parse(&sheet, path, text, required, error);
    bool sound = parsed;
    for (size_t i = 0; parsed && i < sheet.count; i++) {
        tv_row *row = tv_rows_add(rows, &sheet, i);
        row->selected = strcasecmp(tv_sheet_cell(&sheet, i, "selected"), "no") != 0;
        use_lower_case(row->chip);
        use_lower_case(row->class);
        use_lower_case(row->verdict);
        char **numbers[] = {&row->low, &row->high, &row->model, &row->rtl};
        for (size_t n = 0; n < TV_COUNT(numbers); n++)
            tv_cell_use_plain_signs(numbers[n]);
        sound =
            sound && (check_words(row, error) || tv_fail(error, "%s:%d: %s", path, sheet.records[i].line, error->text));
        doubt_pass(row);
    }
    if (shard) *shard = (tv_shard){0};
    if (shard && parsed && sheet.count && tv_shard_parse(tv_sheet_cell(&sheet, 0, "shard"), shard))
        snprintf(shard->run, sizeof shard->run, "%s", tv_sheet_cell(&sheet, 0, "run"));
    tv_sheet_free(&sheet);
    free(text);
    return sound;
}
