#include "tb/tools/formats/csv_headings.h"

#include <string.h>
#include <strings.h>

/* A setting's value follows a colon, or stands in the next cell, or in the cell below. */
static double setting_at(const tv_csv_head *head, int line, int column, tv_unit_kind kind)
{
    const char *key = tv_head_cell(head, line, column);
    const char *const places[] = {key, tv_head_cell(head, line, column + 1),
                                  line + 1 < head->data ? tv_head_cell(head, line + 1, column) : ""};
    double value = 0;
    for (size_t i = 0; i < TV_COUNT(places) && value == 0; i++) {
        const char *colon = strpbrk(places[i], ":=");
        value = tv_scan_setting(colon ? colon + 1 : places[i], kind);
    }
    return value * tv_scan_unit(key + strcspn(key, "([")).factor;
}

static void take_settings(tv_csv_headings *self, int line)
{
    const tv_csv_head *head = self->head;
    const char *text = head->lines[line].text, *colon = strchr(text, ':');
    if (strncmp(text, "; Channels (", 12) == 0 && colon) self->listed_names = colon + 1;
    for (int column = 0; column < head->lines[line].count; column++) {
        const tv_word word = tv_meaning_of(tv_head_cell(head, line, column));
        const char *beside = tv_head_cell(head, line, column + 1);
        if (word == TV_WORD_TIME_UNIT) self->time_unit = tv_scan_unit(beside);
        if (word == TV_WORD_LEVEL_UNIT) self->level_unit = tv_scan_unit(beside);
        if (word == TV_WORD_MILLIVOLTS) self->level_unit = tv_scan_unit("mV");
        if (word != TV_WORD_RATE && word != TV_WORD_STEP) continue;
        const double value = setting_at(head, line, column, word == TV_WORD_RATE ? TV_UNIT_RATE : TV_UNIT_TIME);
        if (value > 0) self->step = word == TV_WORD_RATE ? 1 / value : value;
    }
}

static bool is_setting(const char *cell)
{
    const char *equals = strchr(cell, '=');
    tv_printed_number number;
    return tv_meaning_of(cell) >= TV_WORD_RATE || (equals && tv_scan_number(equals + 1, &number));
}

/* Just above the data stand the units, the names, both or neither. Returns whether to look further up. */
static bool take_heading(tv_csv_headings *self, int line)
{
    const tv_csv_head *head = self->head;
    if (strncmp(head->lines[line].text, "; ", 2) == 0) return true;
    int units = 0, filled = 0;
    for (int column = head->key; column < head->end; column++) {
        const char *cell = tv_head_cell(head, line, column);
        units += tv_scan_unit(cell).kind != TV_UNIT_UNKNOWN && strcasecmp(cell, "a") != 0;
        filled += cell[strspn(cell, "-")] != '\0';
    }
    const int width = head->end - head->key;
    const bool is_units = self->units < 0 && units > filled / 2;
    const bool is_title = width == 2 && filled == 1 && !*tv_head_cell(head, line, head->end - 1) &&
                          tv_meaning_of(tv_head_cell(head, line, head->key)) != TV_WORD_TIME;
    if (is_units)
        self->units = line;
    else if (filled && !is_title && !is_setting(tv_head_cell(head, line, head->first)))
        self->names = line;
    return is_units || !filled;
}

tv_csv_headings tv_find_csv_headings(const tv_csv_head *head)
{
    tv_csv_headings self = {.head = head, .names = -1, .units = -1, .level_unit = {.factor = 1}};
    for (int line = head->first ? head->count : head->data; line-- > 0;)
        take_settings(&self, line);
    for (int line = head->data; line-- > 0 && take_heading(&self, line);)
        ;
    return self;
}

/* From a line above the headings that starts with the bus's name, and perhaps " =", and ends in a radix. */
static tv_printed_unit listed_radix(const tv_csv_headings *self, const char *name)
{
    const size_t length = strlen(name);
    for (int line = 0; length && line < self->names; line++) {
        const char *key = tv_head_cell(self->head, line, 0);
        if (strncmp(key, name, length) != 0 || key[length + strspn(key + length, " =")]) continue;
        const tv_printed_unit unit = tv_scan_unit(tv_head_cell(self->head, line, self->head->lines[line].count - 1));
        if (unit.kind == TV_UNIT_RADIX) return unit;
    }
    return tv_scan_unit("");
}

tv_heading tv_heading_of(const tv_csv_headings *headings, int column)
{
    /* In "# time CH1" above two columns, the # only marks a comment. */
    const bool marked =
        strcmp(tv_head_cell(headings->head, headings->names, 0), "#") == 0 &&
        headings->head->lines[headings->names].count > headings->head->lines[headings->head->data].count &&
        headings->head->lines[headings->names].text[1] == ' ';
    const char *cell = tv_head_cell(headings->head, headings->names, column + marked);
    tv_heading heading = tv_scan_heading(cell);
    const tv_printed_unit below = tv_scan_unit(tv_head_cell(headings->head, headings->units, column));
    const bool is_bare = strcmp(heading.name, cell) == 0;
    /* A channel may well be called "hex" or "delay_ns". */
    if (is_bare && heading.unit.kind == TV_UNIT_RADIX) heading.unit = tv_scan_unit("");
    const bool keeps_suffix = column != headings->head->key && heading.unit.kind == TV_UNIT_TIME &&
                              !strpbrk(cell, "([ ") && tv_meaning_of(heading.name) != TV_WORD_TIME;
    if (keeps_suffix || below.kind == TV_UNIT_RADIX) snprintf(heading.name, sizeof heading.name, "%s", cell);
    if (below.kind == TV_UNIT_RADIX || (below.kind != TV_UNIT_UNKNOWN && (is_bare || !heading.unit.kind)))
        heading.unit = below;
    if (heading.unit.kind == TV_UNIT_UNKNOWN) heading.unit = listed_radix(headings, heading.name);
    return heading;
}
