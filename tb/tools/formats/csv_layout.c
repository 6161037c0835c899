#include "tb/tools/formats/csv_layout.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/tools/formats/csv_headings.h"

/* What the first rows of a column show. */
typedef struct {
    int filled, numbers, words; /* cells: any; those with a number or a code; those with other text */
    bool prefixed, lettered, padded, negative, fractional, beyond_one, falls;
    size_t shortest, longest;
} column_look;

static const char *data_cell(const tv_csv_head *head, int line, int column)
{
    return tv_is_csv_comment(head->lines[line].text) ? "" : tv_head_cell(head, line, column);
}

static column_look look_at(const tv_csv_head *head, int column)
{
    column_look look = {.shortest = SIZE_MAX};
    double last = -INFINITY;
    for (int line = head->data; line < head->count; line++) {
        const char *cell = data_cell(head, line, column);
        const tv_cell_type type = tv_type_of_cell(cell);
        look.filled += type != TV_CELL_EMPTY;
        look.words += type == TV_CELL_TEXT;
        if (type != TV_CELL_NUMBER && type != TV_CELL_HEX_WORD) continue;
        const size_t length = strlen(cell);
        look.numbers++;
        look.prefixed |= strncasecmp(cell, "0x", 2) == 0;
        look.lettered |= strpbrk(cell, "abcdefABCDEF") != NULL;
        look.padded |= *cell == '0' && length > 1;
        look.negative |= *cell == '-';
        look.fractional |= strpbrk(cell, ".,") != NULL;
        look.beyond_one |= cell[strspn(cell, "01")] != '\0';
        look.falls |= strtod(cell, NULL) < last;
        last = strtod(cell, NULL);
        if (length < look.shortest) look.shortest = length;
        if (length > look.longest) look.longest = length;
    }
    return look;
}

/* The numbers in the first rows of a column, and how many. Where the cells have units of time, `unit` becomes seconds.
 */
static int read_column(const tv_csv_head *head, int column, tv_printed_number *numbers, tv_printed_unit *unit)
{
    const double factor = unit->kind == TV_UNIT_TIME ? unit->factor : 1;
    int count = 0;
    for (int line = head->data; line < head->count; line++) {
        tv_printed_unit own;
        if (!tv_scan_reading(data_cell(head, line, column), &numbers[count], &own)) continue;
        numbers[count++].value *= own.kind == TV_UNIT_TIME ? own.factor / factor : 1;
        if (own.kind == TV_UNIT_TIME) *unit = tv_scan_unit("s");
    }
    return count;
}

static bool refuse_log(const tv_csv_headings *headings, tv_error *error)
{
    const tv_csv_head *head = headings->head;
    bool has_word = false, has_text = false;
    for (int column = 0; headings->names >= 0 && column < head->lines[headings->names].count; column++) {
        const tv_heading heading = tv_heading_of(headings, column);
        if (heading.unit.kind == TV_UNIT_RADIX) return false;
        has_word |= tv_meaning_of(heading.name) == TV_WORD_DECODED;
        has_text |= look_at(head, column).words > 0;
    }
    return has_word && has_text &&
           !tv_fail(error, "this is a decoded log, which holds no levels: 'tvsim decode' reads a log of I2C transfers");
}

typedef enum { A_CHANNEL, THE_TIME, THE_INDEX, THE_WINDOW_INDEX } column_role;

/* The first column may be the time by its unit or its lack of a heading; any other must say so, and look it. */
static column_role role_of(const tv_csv_headings *headings, int column, bool time_follows)
{
    const tv_csv_head *head = headings->head;
    const tv_heading heading = tv_heading_of(headings, column);
    const tv_word word = tv_meaning_of(heading.name);
    const tv_unit_kind unit = heading.unit.kind;
    if (word == TV_WORD_INDEX) return THE_INDEX;
    if (word == TV_WORD_WINDOW) return THE_WINDOW_INDEX;
    if (column != head->key) {
        const bool is_code = unit == TV_UNIT_RADIX || tv_split_bus_name(heading.name).bits;
        if (is_code || (word != TV_WORD_TIME && (unit != TV_UNIT_TIME || *heading.name))) return A_CHANNEL;
        const column_look look = look_at(head, column);
        return look.numbers > look.words && look.beyond_one && (look.fractional || !look.falls) ? THE_TIME : A_CHANNEL;
    }
    const bool unnamed = !*heading.name && unit == TV_UNIT_UNKNOWN && !headings->listed_names && head->end > column + 1;
    if (unit == TV_UNIT_INDEX || (unnamed && time_follows)) return THE_INDEX;
    const bool says_time = unit == TV_UNIT_TIME || word == TV_WORD_TIME || word == TV_WORD_TICKS;
    return says_time || unnamed || (word == TV_WORD_AXIS && !time_follows) ? THE_TIME : A_CHANNEL;
}

/* From right to left, so that of several times the first counts. */
static void find_roles(tv_csv_layout *layout, const tv_csv_headings *headings)
{
    for (int column = headings->head->end; column-- > headings->head->key;) {
        const column_role role = role_of(headings, column, layout->time_column != TV_NO_COLUMN);
        if (role == THE_INDEX) layout->index_column = column;
        if (role == THE_WINDOW_INDEX) layout->window_column = column;
        if (role != THE_TIME) continue;
        const tv_heading heading = tv_heading_of(headings, column);
        layout->time_column = column;
        layout->time = heading.unit.kind == TV_UNIT_TIME ? heading.unit : headings->time_unit;
        layout->time_is_guessed = !*heading.name && heading.unit.kind == TV_UNIT_UNKNOWN;
    }
    if (layout->index_column == TV_NO_COLUMN) layout->index_column = layout->window_column;
}

/* An index serves where there is no time, and the user's word goes before the file's. */
static void choose_time_column(tv_csv_layout *layout, int first_numbers, const char *option)
{
    const tv_printed_unit given = tv_scan_unit(option ? option : "");
    if (layout->index_column != TV_NO_COLUMN && (layout->time_column == TV_NO_COLUMN || given.kind == TV_UNIT_INDEX)) {
        layout->time_column = layout->index_column;
        layout->time = tv_scan_unit("index");
    }
    if (!option) return;
    layout->time = given;
    if (layout->time_column == TV_NO_COLUMN) layout->time_column = first_numbers;
    if (given.kind == TV_UNIT_UNKNOWN) layout->time_column = layout->index_column = TV_NO_COLUMN;
}

/* Equal in twos, and further apart between the twos than rounding would put them. */
static bool are_paired(const tv_printed_number *times, int count)
{
    bool paired = count >= 4;
    for (int i = 1; i < count; i++) {
        const double gap = fabs(times[i].value - times[i - 1].value);
        paired &= i % 2 ? gap == 0 : gap > 1.5 * pow(10, fmin(times[i].last_place, times[i - 1].last_place));
    }
    return paired;
}

static bool find_time(tv_csv_layout *layout, const tv_csv_headings *headings, const tv_sample_file *file,
                      tv_error *error)
{
    const tv_csv_head *head = headings->head;
    find_roles(layout, headings);
    choose_time_column(layout, head->key, file->time);
    const bool timed = layout->time_column != TV_NO_COLUMN;
    const int column = timed ? layout->time_column : head->key;
    tv_printed_number times[TV_HEAD_LINES];
    tv_printed_unit in_cells = layout->time;
    const int count = read_column(head, column, times, &in_cells);
    double least = INFINITY, most = -INFINITY;
    for (int i = 1; i < count; i++) {
        least = fmin(least, times[i].value - times[i - 1].value);
        most = fmax(most, times[i].value - times[i - 1].value);
    }
    if (layout->time.kind == TV_UNIT_UNKNOWN) layout->time = in_cells;
    if (!file->time && least == 1 && tv_meaning_of(tv_heading_of(headings, column).name) == TV_WORD_TICKS)
        layout->time = tv_scan_unit("index");
    layout->counts_down =
        layout->index_column != TV_NO_COLUMN && layout->index_column != column && count > 1 && most < 0;
    layout->peak_pairs = timed && !file->rows && are_paired(times, count) && look_at(head, head->end - 1).fractional;
    layout->first_rises = !timed && !file->time && count > 2 && least > 0 && head->end > column + 1;
    /* As samples, the rows of such a list of edges would all be equally long. */
    return !layout->first_rises || most < 1.5 * least ||
           tv_fail(error,
                   "column %d rises in uneven steps: if it is the time, give its unit, as in time=s; if it is a "
                   "channel, say time=none with rate=",
                   column + 1);
}

/* For a bus whose radix the file does not state. 0 if its digits may as well be decimal as hexadecimal. */
static int radix_by_look(const column_look *look, int bits)
{
    const bool all_full = look->shortest == look->longest;
    if (look->prefixed || look->lettered) return 16;
    if (all_full && look->longest == (size_t)bits && !look->beyond_one) return 2;
    if (!all_full || look->negative || look->longest != (size_t)(bits + 3) / 4 || bits <= 4) return 10;
    return look->padded ? 16 : 0;
}

static void set_type(tv_channel *channel, tv_csv_column *column, tv_printed_unit unit, const column_look *look)
{
    const tv_bus_name bus = tv_split_bus_name(channel->name);
    const bool stated = unit.kind == TV_UNIT_RADIX;
    column->factor = unit.kind == TV_UNIT_LEVEL ? unit.factor : 1;
    channel->unit = unit.kind == TV_UNIT_LEVEL ? unit.symbol : NULL;
    if (!stated && !look->prefixed && !(bus.bracketed && bus.bits > 1 && !look->fractional)) return;
    column->unsized = !bus.bits;
    channel->unit = NULL;
    channel->bits = bus.bits ? bus.bits : TV_WIDEST_BUS;
    channel->is_signed = channel->bits > 1 && (stated ? unit.is_signed : look->negative);
    column->radix = stated ? unit.radix : radix_by_look(look, channel->bits);
    if (channel->bits > TV_WIDEST_BUS) tv_note_flaw(channel, "a bus may have at most %d bits", TV_WIDEST_BUS);
    if (!column->radix && stated) tv_note_flaw(channel, "it is saved as characters: save it in hexadecimal");
    if (!column->radix)
        tv_note_flaw(channel, "its digits may be decimal or hexadecimal: put (unsigned) or (hex) after its heading");
}

static bool add_channel(tv_csv_layout *layout, tv_csv_headings *headings, int column, const column_look *look,
                        tv_capture *capture, tv_error *error)
{
    tv_heading heading = tv_heading_of(headings, column);
    if (headings->listed_names) {
        const char *listed = headings->listed_names + strspn(headings->listed_names, ", ");
        const size_t length = strcspn(listed, ",");
        if (!*heading.name) snprintf(heading.name, sizeof heading.name, "%.*s", (int)length, listed);
        headings->listed_names = listed + length;
    }
    if (!*heading.name && (column >= headings->head->end || !look->numbers)) return true;
    if (!*heading.name && layout->named && column >= headings->head->lines[headings->names].count)
        return tv_fail(error,
                       "line %d names fewer columns than the data has; if commas are both separator and decimal "
                       "mark, save it with semicolons",
                       headings->names + 1);
    if (!*heading.name) snprintf(heading.name, sizeof heading.name, "%zu", capture->count + 1);
    tv_channel *channel = tv_add_channel(capture, heading.name, error);
    if (!channel) return false;
    tv_csv_column *own = &layout->columns[capture->count - 1];
    own->column = column;
    const bool has_unit = heading.unit.kind == TV_UNIT_LEVEL || heading.unit.kind == TV_UNIT_RADIX;
    set_type(channel, own, has_unit ? heading.unit : headings->level_unit, look);
    return true;
}

/* Columns of text come last, so that they take no channel's number. */
static bool add_channels(tv_csv_layout *layout, tv_csv_headings *headings, tv_capture *capture, tv_error *error)
{
    for (int text = 0; text < 2; text++) {
        for (int column = layout->first; column < layout->end; column++) {
            if (column == layout->time_column || column == layout->index_column || column == layout->window_column)
                continue;
            const column_look look = look_at(headings->head, column);
            if (!look.filled || (look.numbers <= look.words) != text) continue;
            if (!add_channel(layout, headings, column, &look, capture, error)) return false;
        }
    }
    return true;
}

/* The commoner one; of equals, the first. */
static char find_mark(const tv_csv_head *head)
{
    int lead = 0;
    char first = '\0';
    for (int line = head->data; line < head->count; line++) {
        for (int column = head->key; column < head->lines[line].count; column++) {
            tv_printed_number number;
            tv_printed_unit unit;
            if (!tv_scan_reading(data_cell(head, line, column), &number, &unit) || !number.mark) continue;
            if (!first) first = number.mark;
            lead += number.mark == first ? 1 : -1;
        }
    }
    return (char)(lead >= 0 ? first : first == '.' ? ',' : '.');
}

bool tv_find_csv_layout(tv_csv_layout *layout, const tv_csv_head *head, tv_capture *capture, tv_error *error)
{
    tv_csv_headings headings = tv_find_csv_headings(head);
    layout->first_line = head->data + 1;
    layout->named = headings.names >= 0;
    layout->first = head->first;
    layout->end = head->end;
    if (layout->named && head->lines[headings.names].count > head->end) layout->end = head->lines[headings.names].count;
    layout->time_column = layout->index_column = layout->window_column = TV_NO_COLUMN;
    layout->stated_step = headings.step;
    layout->mark = find_mark(head);
    return !refuse_log(&headings, error) && find_time(layout, &headings, &capture->file, error) &&
           add_channels(layout, &headings, capture, error);
}
