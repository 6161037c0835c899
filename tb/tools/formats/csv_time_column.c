/* Which column of a CSV file is the time or counts samples, and in what unit. */
#include <math.h>

#include "tb/tools/formats/csv_layout.h"
#include "tb/tools/formats/csv_looks.h"

/* The first rows of a column. */
typedef struct {
    tv_printed_number numbers[TV_HEAD_LINES];
    int count;
    double least, most; /* of the steps between them */
    tv_printed_unit unit;
} series;

static series series_of(const tv_csv_head *head, int column, tv_printed_unit unit)
{
    series self = {.least = INFINITY, .most = -INFINITY, .unit = unit};
    self.count = tv_read_column(head, column, self.numbers, &self.unit);
    for (int i = 1; i < self.count; i++) {
        self.least = fmin(self.least, self.numbers[i].value - self.numbers[i - 1].value);
        self.most = fmax(self.most, self.numbers[i].value - self.numbers[i - 1].value);
    }
    return self;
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
        const tv_column_look look = tv_look_at(head, column);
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

/* Where no heading says time, the first column that is no index may be it under a name that is not known. It must
 * then run one way, and have a channel after it. Returns the column or TV_NO_COLUMN. */
static int find_suspect(const tv_csv_layout *layout, const tv_csv_head *head, bool *uneven)
{
    const bool indexed = layout->index_column == head->key;
    const int column = head->key + indexed;
    if (layout->time_column != TV_NO_COLUMN || column + 1 >= head->end) return TV_NO_COLUMN;
    if (layout->index_column != TV_NO_COLUMN &&
        (!indexed || layout->stated_step > 0 || !tv_look_at(head, column).fractional))
        return TV_NO_COLUMN;
    const series steps = series_of(head, column, layout->time);
    if (steps.count < 3 || !(steps.least > 0 || (indexed && steps.most < 0))) return TV_NO_COLUMN;
    *uneven = fmax(steps.most / steps.least, steps.least / steps.most) >= 1.5;
    return column;
}

/* An index serves where there is no time, and the user's word goes before the file's. */
static void choose_time_column(tv_csv_layout *layout, int suspect, int first_numbers, const char *option)
{
    const tv_printed_unit given = tv_scan_unit(option ? option : "");
    if (given.kind == TV_UNIT_TIME && suspect != TV_NO_COLUMN) layout->time_column = suspect;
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

bool tv_find_time_column(tv_csv_layout *layout, const tv_csv_headings *headings, const tv_sample_file *file,
                         tv_error *error)
{
    const tv_csv_head *head = headings->head;
    layout->time_column = layout->index_column = layout->window_column = TV_NO_COLUMN;
    find_roles(layout, headings);
    bool uneven = false;
    const int suspect = find_suspect(layout, head, &uneven);
    if (uneven && !file->time) /* as samples, the rows of a list of edges would all be equally long */
        return tv_fail(
            error,
            "column %d moves one way in uneven steps: if it is the time, give its unit, as in time=s; if it is a "
            "channel, say time=%s with rate=",
            suspect + 1, suspect == head->key ? "none" : "index");
    layout->first_rises = suspect != TV_NO_COLUMN && !file->time;
    choose_time_column(layout, suspect, head->key, file->time);
    if (layout->time_column == TV_NO_COLUMN) return true;

    const series times = series_of(head, layout->time_column, layout->time);
    const bool is_ticks = tv_meaning_of(tv_heading_of(headings, layout->time_column).name) == TV_WORD_TICKS;
    if (layout->time.kind == TV_UNIT_UNKNOWN) layout->time = times.unit;
    if (is_ticks && times.least == 1 && !file->time) layout->time = tv_scan_unit("index");
    layout->counts_down = layout->index_column != TV_NO_COLUMN && layout->index_column != layout->time_column &&
                          times.count > 1 && times.most < 0;
    layout->peak_pairs =
        !file->rows && are_paired(times.numbers, times.count) && tv_look_at(head, head->end - 1).fractional;
    return true;
}
