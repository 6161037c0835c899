/* CSV with one row a sample or one row an edge. A bad time fails the file; a bad value only its own channel. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "tb/tools/formats/csv_timing.h"

/* Lines without samples that the first pass met. */
typedef struct {
    int64_t count, first;
    int64_t unexplained; /* the latest, if data after it would not follow on from the data before */
} skipped_lines;

typedef struct {
    tv_capture capture;
    tv_text_stream text;
    tv_csv_row row;
    tv_csv_layout layout;
    double unit; /* seconds, of the time column */
    int64_t rows;

    /* Of the first pass. */
    bool settled;
    tv_stamp_survey stamps;
    skipped_lines skipped;
    int64_t last_line, spacing; /* of the latest row; between the first two */
    int64_t first_gap;          /* the line of the first row that is all x */
    double window_index;
} csv_reader;

static const char *cell_of(const csv_reader *self, size_t channel)
{
    return tv_csv_cell(&self->row, self->layout.columns[channel].column);
}

static bool is_timed(const csv_reader *self)
{
    return self->layout.time_column != TV_NO_COLUMN;
}

/* In the column's unit, which is `factor` of the SI one; a cell may have a unit of its own. Errors lack the line. */
static bool read_number(csv_reader *self, int column, tv_printed_unit own, tv_printed_number *number, tv_error *error)
{
    const char *cell = tv_csv_cell(&self->row, column);
    tv_printed_unit unit;
    const bool sound = tv_scan_reading(cell, number, &unit) && (unit.kind == TV_UNIT_UNKNOWN || unit.kind == own.kind);
    if (!*cell) return tv_fail(error, "column %d is empty", column + 1);
    if (!sound || !(fabs(number->value) < 1e20))
        return tv_fail(error, "'%.40s' in column %d is not a sample or a time", cell, column + 1);
    if (!self->layout.mark) self->layout.mark = number->mark;
    if (number->mark && number->mark != self->layout.mark)
        return tv_fail(error,
                       "'%.40s' has another decimal mark than the other numbers: save the file without "
                       "thousands separators",
                       cell);
    if (unit.kind == TV_UNIT_UNKNOWN) return true;
    number->value *= unit.factor / own.factor;
    number->last_place += (int)lround(log10(unit.factor / own.factor));
    return true;
}

static void read_channel(csv_reader *self, size_t index)
{
    tv_channel *channel = &self->capture.channels[index];
    const tv_csv_column *own = &self->layout.columns[index];
    const char *cell = cell_of(self, index);
    tv_printed_number number;
    uint64_t code, unknown;
    tv_error error;
    if (own->radix && tv_scan_code(cell, own->radix, channel->bits, &code, &unknown))
        tv_set_code(channel, code, unknown);
    else if (own->radix)
        tv_note_flaw(channel, "line %" PRId64 ": '%.40s' in column %d is not a code of its width in base %d",
                     self->text.number, cell, own->column + 1, own->radix);
    else if (read_number(self, own->column, (tv_printed_unit){.kind = TV_UNIT_LEVEL, .factor = own->factor}, &number,
                         &error))
        tv_set_level(channel, (float)(number.value * own->factor));
    else if (tv_type_of_cell(cell) == TV_CELL_UNKNOWN)
        tv_set_code(channel, 0, 1);
    else
        tv_note_flaw(channel, "line %" PRId64 ": %s", self->text.number, error.text);
}

static bool all_cells_are(const csv_reader *self, tv_cell_type type)
{
    for (size_t i = 0; i < self->capture.count && !self->capture.channels[i].bus; i++) {
        const char *cell = cell_of(self, i);
        if ((*cell >= '+' && *cell <= '9') || tv_type_of_cell(cell) != type) return false;
    }
    return true;
}

static void note_skipped(csv_reader *self)
{
    if (!self->settled && !self->skipped.count++) self->skipped.first = self->text.number;
}

/* Where no times show that the rows follow on, anything between them may be the start of another channel. */
static int check_continuity(csv_reader *self, tv_error *error)
{
    const int64_t line = self->text.number, spacing = line - self->last_line;
    if (self->rows == 1) self->spacing = spacing;
    self->last_line = line;
    if (self->skipped.unexplained)
        return tv_fail(error, "line %" PRId64 ": it has a time and no values", self->skipped.unexplained) - 1;
    if (!is_timed(self) && self->rows > 1 && spacing > self->spacing && !tv_rows_are(&self->capture, "samples"))
        return TV_FAIL_AT_LINE(&self->text, error,
                               "a second block of samples starts: if it is another channel, save each in a file of its "
                               "own; if it goes on from the first, say rows=samples");
    tv_printed_number index;
    if (self->layout.window_column == TV_NO_COLUMN ||
        !tv_scan_number(tv_csv_cell(&self->row, self->layout.window_column), &index))
        return 1;
    if (self->rows && index.value < self->window_index)
        return TV_FAIL_AT_LINE(&self->text, error,
                               "a second window starts, at an unknown time: save one window a file");
    self->window_index = index.value;
    return 1;
}

static int check_width(csv_reader *self, tv_error *error)
{
    const tv_csv_layout *layout = &self->layout;
    const bool second_block =
        layout->first > 2 && !*tv_csv_cell(&self->row, 0) && tv_is_number(tv_csv_cell(&self->row, layout->first - 2));
    if (second_block || tv_is_number(tv_csv_cell(&self->row, layout->end)))
        return TV_FAIL_AT_LINE(&self->text, error, "it has more numbers than the %d columns of data",
                               layout->end - layout->first);
    /* The last cell of such a row may have lost digits, or the row may be one number with a decimal comma. */
    for (size_t i = 0; (self->text.unended || !layout->named) && i < self->capture.count; i++)
        if (layout->columns[i].column >= self->row.count && self->capture.channels[i].has_values)
            return TV_FAIL_AT_LINE(&self->text, error, "column %d is empty%s", layout->columns[i].column + 1,
                                   self->text.unended ? ": the file is cut short" : "");
    return 1;
}

/* Skips empty rows, comments, and the times without values with which some oscilloscopes begin and end. */
static int next_data_line(csv_reader *self, tv_error *error)
{
    const tv_csv_layout *layout = &self->layout;
    int got;
    while ((got = tv_text_stream_next(&self->text, error)) > 0) {
        if (self->text.number < layout->first_line) continue;
        const bool is_comment = tv_is_csv_comment(self->text.line);
        tv_csv_split(&self->row, is_comment ? "" : self->text.line);
        const bool is_bare_time = is_timed(self) && all_cells_are(self, TV_CELL_EMPTY) &&
                                  tv_type_of_cell(tv_csv_cell(&self->row, layout->time_column)) == TV_CELL_NUMBER;
        if (is_comment || is_bare_time) note_skipped(self);
        if (is_bare_time && self->rows) self->skipped.unexplained = self->text.number;
        if (self->row.count > layout->first && !is_bare_time) break;
    }
    if (got <= 0 || self->settled) return got;
    return check_width(self, error) < 0 ? -1 : check_continuity(self, error);
}

static int read_time(csv_reader *self, tv_printed_number *stamp, tv_error *error)
{
    if (!read_number(self, self->layout.time_column, self->layout.time, stamp, error))
        return TV_FAIL_AT_LINE(&self->text, error, "%s", error->text);
    if (self->layout.counts_down) stamp->value = -stamp->value;
    return 1;
}

/* Makes each value the mean of this row's and the next's. Playing both in turn would add edges. */
static int add_second_peak(csv_reader *self, tv_error *error)
{
    tv_printed_number first, second;
    if (read_time(self, &first, error) < 0) return -1;
    const int got = next_data_line(self, error);
    if (got == 0) return 1;
    if (got < 0 || read_time(self, &second, error) < 0) return -1;
    if (second.value != first.value)
        return TV_FAIL_AT_LINE(&self->text, error, "the rows above share their times in twos, and this one does not");
    for (size_t i = 0; i < self->capture.count && !self->capture.channels[i].bus; i++) {
        tv_channel *channel = &self->capture.channels[i];
        const float other = channel->value;
        read_channel(self, i);
        if (!channel->bits) channel->value = (channel->value + other) / 2;
    }
    return 1;
}

static int next_row(tv_capture *capture, tv_error *error)
{
    csv_reader *self = (csv_reader *)capture;
    const int got = next_data_line(self, error);
    if (got == 0) capture->time = capture->duration;
    if (got <= 0) return got;
    capture->time = (double)self->rows * capture->step;
    if (is_timed(self) && (capture->edge_list || !self->settled)) {
        tv_printed_number stamp;
        if (read_time(self, &stamp, error) < 0) return -1;
        if (!self->settled && !tv_note_stamp(&self->stamps, &stamp, self->text.number) &&
            !tv_rows_are(capture, "samples"))
            return TV_FAIL_AT_LINE(&self->text, error, "time goes back%s",
                                   self->layout.time_is_guessed
                                       ? "; if the first column is a channel, say time=none and give rate="
                                       : ": if another channel or segment starts here, save each in a file of its own");
        capture->time = (stamp.value - self->stamps.origin) * self->unit;
    }
    capture->in_gap = all_cells_are(self, TV_CELL_UNKNOWN);
    if (capture->in_gap && !self->settled && !self->first_gap) self->first_gap = self->text.number;
    bool changed = false;
    for (size_t i = 0; i < capture->count && !capture->channels[i].bus && !capture->in_gap; i++) {
        const float before = capture->channels[i].value;
        if (!capture->channels[i].flaw) read_channel(self, i);
        changed |= capture->channels[i].value != before;
    }
    if (self->layout.peak_pairs && add_second_peak(self, error) < 0) return -1;
    if (!self->settled) self->stamps.repeats += self->stamps.rows++ && !changed;
    self->rows++;
    return 1;
}

static void describe(csv_reader *self)
{
    const tv_csv_layout *layout = &self->layout;
    tv_capture *capture = &self->capture;
    char timing[80] = "no column of times";
    if (is_timed(self) && layout->time.kind == TV_UNIT_INDEX)
        snprintf(timing, sizeof timing, "column %d counts samples", layout->time_column + 1);
    else if (is_timed(self))
        snprintf(timing, sizeof timing, "column %d is the time in units of %g s%s", layout->time_column + 1, self->unit,
                 layout->counts_down ? ", and counts down" : "");
    snprintf(capture->layout, sizeof capture->layout, "data from line %" PRId64 "; %s", layout->first_line, timing);
    if (self->skipped.count)
        tv_capture_warn(capture, "line %" PRId64 " holds no sample, and is left out (%" PRId64 " in all)",
                        self->skipped.first, self->skipped.count);
    if (self->first_gap)
        tv_capture_warn(capture, "line %" PRId64 " is x throughout, and such rows hold the levels beside them",
                        self->first_gap);
    if (layout->peak_pairs) tv_capture_warn(capture, "a minimum and a maximum share each time, and their mean is read");
}

static bool settle(tv_capture *capture, tv_error *error)
{
    csv_reader *self = (csv_reader *)capture;
    self->settled = true;
    for (size_t i = 0; i < capture->count; i++) {
        tv_channel *channel = &capture->channels[i];
        if (self->layout.columns[i].unsized && channel->two_level) channel->bits = 1, channel->is_signed = false;
    }
    describe(self);
    return tv_settle_csv_timing(capture, &self->layout, &self->stamps, self->unit, error);
}

static bool rewind_rows(tv_capture *capture, tv_error *error)
{
    (void)error;
    csv_reader *self = (csv_reader *)capture;
    tv_text_stream_rewind(&self->text);
    self->rows = 0;
    return true;
}

static void finish(tv_capture *capture)
{
    csv_reader *self = (csv_reader *)capture;
    csv_free(&self->row.parser);
    tv_text_stream_close(&self->text);
}

static double find_unit(csv_reader *self, tv_error *error)
{
    const tv_csv_layout *layout = &self->layout;
    const double rate = self->capture.file.sample_hz;
    if (!is_timed(self) || layout->time.kind != TV_UNIT_INDEX)
        return layout->time.kind == TV_UNIT_TIME ? layout->time.factor : 1;
    if (layout->stated_step > 0) return rate > 0 ? 1 / rate : layout->stated_step;
    return tv_count_samples(&self->capture, error);
}

tv_capture *tv_open_csv(const tv_sample_file *file, tv_error *error)
{
    static const tv_capture_format format = {"CSV", next_row, rewind_rows, settle, finish};
    csv_reader *self = tv_alloc(1, sizeof *self);
    tv_init_capture(&self->capture, &format, file);
    csv_init(&self->row.parser, 0);
    if (!tv_text_stream_open(&self->text, file->path, error)) return &self->capture;
    tv_csv_head head;
    if (tv_read_csv_head(&head, &self->text, &self->row, error) &&
        tv_find_csv_layout(&self->layout, &head, &self->capture, error))
        self->unit = find_unit(self, error);
    tv_free_csv_head(&head);
    rewind_rows(&self->capture, error);
    return &self->capture;
}
