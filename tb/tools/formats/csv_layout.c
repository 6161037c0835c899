#include "tb/tools/formats/csv_layout.h"

#include <string.h>

#include "tb/tools/formats/csv_looks.h"

static bool refuse_log(const tv_csv_headings *headings, tv_error *error)
{
    const tv_csv_head *head = headings->head;
    bool has_word = false, has_text = false;
    for (int column = 0; headings->names >= 0 && column < head->lines[headings->names].count; column++) {
        const tv_heading heading = tv_heading_of(headings, column);
        if (heading.unit.kind == TV_UNIT_RADIX) return false;
        has_word |= tv_meaning_of(heading.name) == TV_WORD_DECODED;
        has_text |= tv_look_at(head, column).words > 0;
    }
    return has_word && has_text &&
           !tv_fail(error, "this is a decoded log, which holds no levels: 'tvsim decode' reads a log of I2C transfers");
}

/* For a bus whose radix the file does not state. 0 if its digits may as well be decimal as hexadecimal. */
static int radix_by_look(const tv_column_look *look, int bits)
{
    const bool all_full = look->shortest == look->longest;
    if (look->prefixed || look->lettered) return 16;
    if (all_full && look->longest == (size_t)bits && !look->beyond_one) return 2;
    if (!all_full || look->negative || look->longest != (size_t)(bits + 3) / 4 || bits <= 4) return 10;
    return look->padded ? 16 : 0;
}

static void set_type(tv_channel *channel, tv_csv_column *column, tv_printed_unit unit, const tv_column_look *look)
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

static bool add_channel(tv_csv_layout *layout, tv_csv_headings *headings, int column, const tv_column_look *look,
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
            const tv_column_look look = tv_look_at(headings->head, column);
            if (!look.filled || (look.numbers <= look.words) != text) continue;
            if (!add_channel(layout, headings, column, &look, capture, error)) return false;
        }
    }
    return true;
}

bool tv_find_csv_layout(tv_csv_layout *layout, const tv_csv_head *head, tv_capture *capture, tv_error *error)
{
    tv_csv_headings headings = tv_find_csv_headings(head);
    layout->first_line = head->data + 1;
    layout->named = headings.names >= 0;
    layout->first = head->first;
    layout->end = head->end;
    if (layout->named && head->lines[headings.names].count > head->end) layout->end = head->lines[headings.names].count;
    layout->stated_step = headings.step;
    layout->mark = tv_find_decimal_mark(head);
    return !refuse_log(&headings, error) && tv_find_time_column(layout, &headings, &capture->file, error) &&
           add_channels(layout, &headings, capture, error);
}
