#include "tb/judges/runner/tables.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "support/files/built_in.h"
#include "support/files/text_file.h"
#include "support/quantity.h"
#include "tb/judges/runner/units.h"

typedef struct {
    const char *chip;
    const char *folder;      /* NULL for the built-in files */
    const tv_rows *built_in; /* what a user's table is held against */
    tv_rows *rows;
    tv_sheet sheet;
    bool has_point, has_comma; /* in the windows of this sheet */
} loader;

typedef bool record_reader(loader *self, size_t record, tv_error *error);

/* "1,500" and "1.500" are 1500 to some and 1.5 to others. */
static bool could_be_grouped(const char *text, char mark)
{
    text += *text == '-' || *text == '+';
    const size_t whole = strspn(text, "0123456789");
    return whole >= 1 && whole <= 3 && *text != '0' && text[whole] == mark &&
           strspn(text + whole + 1, "0123456789") == 3 && !text[whole + 4];
}

static bool read_limit(const loader *self, const char *column, char **cell, tv_error *error)
{
    if (!**cell) return true;
    if ((self->has_point && could_be_grouped(*cell, ',')) || (self->has_comma && could_be_grouped(*cell, '.')))
        return tv_fail(error, "%s '%s' may be a decimal or thousands; use one decimal mark and no thousands separator",
                       column, *cell);
    tv_cell_use_plain_signs(cell);
    char *end;
    double value = strtod(*cell, &end);
    return (!*end && tv_parse_quantity(*cell, "", &value, error)) ||
           tv_fail(error, "%s '%s' is not a number", column, *cell);
}

static bool read_class(tv_row *row, tv_error *error)
{
    static const char *const classes[] = {"core", "delay", "board", "analog"};
    for (size_t i = 0; i < TV_COUNT(classes); i++) {
        if (strcasecmp(row->class, classes[i]) != 0) continue;
        tv_cell_set(&row->class, "%s", classes[i]);
        return true;
    }
    return tv_fail(error, "the class '%s' is none of core, delay, board and analog", row->class);
}

static bool read_unit(tv_row *row, const tv_row *original, tv_error *error)
{
    tv_unit unit, measured_in;
    if (!tv_unit_parse(row->unit, &unit)) return tv_fail(error, "unknown unit '%s'", row->unit);
    if (original && tv_unit_parse(original->unit, &measured_in) && strcmp(unit.base, measured_in.base) != 0)
        return tv_fail(error, "it is measured in %s, which does not convert to %s", original->unit, unit.name);
    if (strcmp(row->class, "delay") == 0 && strcmp(unit.base, "s") != 0)
        return tv_fail(error, "a delay needs a unit of time, not %s", unit.name);
    tv_cell_set(&row->unit, "%s", unit.name);
    return true;
}

static bool read_window(const loader *self, tv_row *row, tv_error *error)
{
    if (!read_limit(self, "low", &row->low, error) || !read_limit(self, "high", &row->high, error)) return false;
    if (!*row->low && !*row->high) return tv_fail(error, "a judged row needs a low or a high limit");
    return !*row->low || tv_row_admits(row, row->low) || tv_fail(error, "low %s is above high %s", row->low, row->high);
}

static bool read_row(loader *self, size_t record, tv_error *error)
{
    const char *id = tv_sheet_cell(&self->sheet, record, "id");
    if (!*id) return tv_fail(error, "the row has no id");
    if (tv_rows_find(self->rows, self->chip, id)) return tv_fail(error, "a second row is named %s", id);
    const tv_row *original = self->built_in ? tv_rows_find(self->built_in, self->chip, id) : NULL;
    tv_row *row = tv_rows_add(self->rows, &self->sheet, record);
    tv_cell_set(&row->chip, "%s", self->chip);
    if (original) tv_cell_set(&row->id, "%s", original->id);

    /* An earlier conformance.csv may serve as a table; its results do not carry over. */
    char **results[] = {&row->model, &row->rtl,       &row->gross,    &row->procedure,
                        &row->fault, &row->deviation, &row->evidence, &row->evidence_reason};
    for (size_t i = 0; i < TV_COUNT(results); i++)
        **results[i] = '\0';
    char **printed[] = {&row->min, &row->typ, &row->max};
    for (size_t i = 0; i < TV_COUNT(printed); i++)
        tv_cell_use_plain_signs(printed[i]);

    if (!read_class(row, error) ||
        (tv_row_is_judged(row) && !(read_unit(row, original, error) && read_window(self, row, error))))
        return tv_fail(error, "row %s: %s", id, error->text);
    tv_cell_set(&row->verdict, "%s", tv_row_is_judged(row) ? "untested" : row->class);
    if (tv_row_is_judged(row)) *row->note = '\0';
    return true;
}

static bool read_deviation(loader *self, size_t record, tv_error *error)
{
    const char *id = tv_sheet_cell(&self->sheet, record, "id");
    const char *evidence = tv_sheet_cell(&self->sheet, record, "evidence");
    tv_row *row = tv_rows_find(self->rows, self->chip, id);
    if (!row || !tv_row_is_judged(row)) return tv_fail(error, "%s has no judged row '%s'", self->chip, id);
    if (*row->deviation) return tv_fail(error, "%s is listed twice", id);
    if (!*evidence) return tv_fail(error, "%s is listed without evidence", id);
    tv_cell_set(&row->deviation, "%s", evidence);
    return true;
}

static void note_decimal_marks(loader *self)
{
    self->has_point = self->sheet.separator == ',';
    self->has_comma = false;
    for (size_t i = 0; i < 2 * self->sheet.count; i++) {
        const char *limit = tv_sheet_cell(&self->sheet, i / 2, i % 2 ? "high" : "low");
        self->has_point |= strchr(limit, '.') != NULL;
        self->has_comma |= self->sheet.separator != ',' && strchr(limit, ',');
    }
}

static char *path_of(const loader *self, const char *kind)
{
    return tv_format("%s/%s.%s.csv", self->folder ? self->folder : "vectors/tables", self->chip, kind);
}

static bool has_file(const loader *self, const char *kind)
{
    char *path = path_of(self, kind);
    const bool found = self->folder ? access(path, F_OK) == 0 : tv_built_in_text(path) != NULL;
    free(path);
    return found;
}

static bool read_file(loader *self, const char *kind, const char *const *columns, record_reader *read, tv_error *error)
{
    char *path = path_of(self, kind), *from_disk = self->folder ? tv_read_text_file(path, error) : NULL;
    const char *text = self->folder ? from_disk : tv_built_in_text(path);
    if (!text && !self->folder) tv_fail(error, "%s is not built into this program", path);
    bool good = text && tv_sheet_parse(&self->sheet, path, text, columns, error);
    note_decimal_marks(self);
    for (size_t i = 0; good && i < self->sheet.count; i++)
        good = read(self, i, error) || tv_fail(error, "%s:%d: %s", path, self->sheet.records[i].line, error->text);
    if (good && read == read_row && !self->sheet.count)
        good = tv_fail(error, "%s:%d: there are no rows below the header", path, self->sheet.header.line);
    tv_sheet_free(&self->sheet);
    free(from_disk);
    free(path);
    return good;
}

static bool same_limit(const char *a, const char *b)
{
    return !*a == !*b && strtod(a, NULL) == strtod(b, NULL);
}

static void inherit_deviations(const loader *self)
{
    for (size_t i = 0; self->built_in && i < self->built_in->count; i++) {
        const tv_row *original = &self->built_in->items[i];
        tv_row *row = tv_rows_find(self->rows, self->chip, original->id);
        if (row && tv_row_is_judged(row) && strcmp(row->unit, original->unit) == 0 &&
            same_limit(row->low, original->low) && same_limit(row->high, original->high))
            tv_cell_set(&row->deviation, "%s", original->deviation);
    }
}

static bool load(loader *self, tv_error *error)
{
    static const char *const limit_columns[] = {"id", "unit", "low", "high", "class", NULL};
    static const char *const deviation_columns[] = {"id", "evidence", NULL};
    if (!read_file(self, "limits", limit_columns, read_row, error)) return false;
    if (has_file(self, "deviations")) return read_file(self, "deviations", deviation_columns, read_deviation, error);
    inherit_deviations(self);
    return true;
}

bool tv_load_table(tv_rows *rows, const char *chip, const char *folder, tv_error *error)
{
    tv_rows built_in = {0};
    loader own = {.chip = chip, .rows = folder ? &built_in : rows};
    if (!folder) return load(&own, error);
    loader users = {.chip = chip, .folder = folder, .built_in = &built_in, .rows = rows};
    const bool loaded = (!has_file(&own, "limits") || load(&own, error)) && load(&users, error);
    tv_rows_free(&built_in);
    return loaded;
}
