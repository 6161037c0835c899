#include "tb/tools/formats/csv_looks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *data_cell(const tv_csv_head *head, int line, int column)
{
    return tv_is_csv_comment(head->lines[line].text) ? "" : tv_head_cell(head, line, column);
}

tv_column_look tv_look_at(const tv_csv_head *head, int column)
{
    tv_column_look look = {.shortest = SIZE_MAX};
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

int tv_read_column(const tv_csv_head *head, int column, tv_printed_number *numbers, tv_printed_unit *unit)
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

char tv_find_decimal_mark(const tv_csv_head *head)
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
