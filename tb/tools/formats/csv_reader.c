/* CSV with one row a sample or one row an edge. The first pass gathers what tells the two apart. */
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "tb/tools/formats/csv_layout.h"

enum { LANDMARKS = 512 };

/* The first column, in its own unit and from its first value. */
typedef struct {
    double origin, last, largest; /* `largest` is as printed */
    double least_gap, most_gap;
    int64_t most_gap_line;
    int finest_place, most_digits;
    bool fractional;
    int64_t repeats;             /* rows in which no channel changes */
    double landmarks[LANDMARKS]; /* of every `stride`-th row */
    int64_t stride;
} stamp_survey;

typedef struct {
    tv_capture capture;
    tv_text_stream text;
    tv_csv_row row;
    tv_csv_layout layout;
    double rate;                 /* the user's */
    bool say_samples, say_edges; /* likewise */
    stamp_survey stamps;
    int64_t rows;
    char mark;
    bool settled;
} csv_reader;

static int read_number(csv_reader *self, int column, tv_printed_number *number, tv_error *error)
{
    const char *cell = tv_csv_cell(&self->row, column), *rest = tv_scan_number(cell, number);
    if (!*cell)
        return TV_FAIL_AT_LINE(&self->text, error, "column %d is empty%s", column + 1,
                               self->text.unended ? ": the file is cut short" : "");
    if (!rest || *rest || !(fabs(number->value) < 1e30))
        return TV_FAIL_AT_LINE(&self->text, error, "'%.40s' in column %d is not a sample or a time", cell, column + 1);
    if (!self->mark) self->mark = number->mark;
    if (number->mark && number->mark != self->mark)
        return TV_FAIL_AT_LINE(
            &self->text, error,
            "'%.40s' has another decimal mark than the numbers before it: save the file without thousands separators",
            cell);
    return 1;
}

static int note_stamp(csv_reader *self, const tv_printed_number *stamp, tv_error *error)
{
    stamp_survey *seen = &self->stamps;
    if (!self->rows)
        *seen = (stamp_survey){.origin = stamp->value, .least_gap = INFINITY, .finest_place = INT_MAX, .stride = 1};
    const double time = stamp->value - seen->origin, gap = time - seen->last;
    if (gap < 0 && !self->say_samples)
        return TV_FAIL_AT_LINE(&self->text, error,
                               "time goes back; if the first column is a channel, say time=none and give rate=");
    if (self->rows && gap < seen->least_gap) seen->least_gap = gap;
    if (gap > seen->most_gap) seen->most_gap = gap, seen->most_gap_line = self->text.number;
    if (fabs(stamp->value) > seen->largest) seen->largest = fabs(stamp->value);
    if (stamp->digits && stamp->last_place < seen->finest_place) seen->finest_place = stamp->last_place;
    if (stamp->digits > seen->most_digits) seen->most_digits = stamp->digits;
    seen->fractional = seen->fractional || stamp->value != floor(stamp->value);
    seen->last = time;
    if (self->rows == LANDMARKS * seen->stride) {
        for (int i = 0; i < LANDMARKS / 2; i++)
            seen->landmarks[i] = seen->landmarks[2 * i];
        seen->stride *= 2;
    }
    if (self->rows % seen->stride == 0) seen->landmarks[self->rows / seen->stride] = time;
    return 1;
}

/* Skips empty rows, and the times without values with which some oscilloscopes begin. */
static int next_data_line(csv_reader *self, tv_error *error)
{
    const tv_csv_layout *layout = &self->layout;
    int got;
    while ((got = tv_text_stream_next(&self->text, error)) > 0) {
        if (self->text.number < layout->first_line || self->text.line[0] == '#') continue;
        tv_csv_split(&self->row, self->text.line);
        if (self->row.count > layout->first + (layout->timed && !self->rows)) break;
    }
    const bool second_block =
        layout->first > 2 && !*tv_csv_cell(&self->row, 0) && tv_is_number(tv_csv_cell(&self->row, layout->first - 2));
    if (got > 0 && (second_block || tv_is_number(tv_csv_cell(&self->row, layout->end))))
        return TV_FAIL_AT_LINE(&self->text, error, "it has more numbers than the %d columns of data",
                               layout->end - layout->first);
    return got;
}

static double seconds_a_stamp(const csv_reader *self)
{
    const tv_csv_layout *layout = &self->layout;
    if (layout->time.kind == TV_UNIT_INDEX) return self->rate > 0 ? 1 / self->rate : layout->stated_step;
    return layout->time.kind == TV_UNIT_TIME ? layout->time.factor : 1;
}

static int next_row(tv_capture *capture, tv_error *error)
{
    csv_reader *self = (csv_reader *)capture;
    const tv_csv_layout *layout = &self->layout;
    const int got = next_data_line(self, error);
    if (got == 0) capture->time = capture->duration;
    if (got <= 0) return got;
    tv_printed_number number;
    bool changed = false;
    for (size_t i = 0; i < capture->count; i++) {
        const int column = layout->first + layout->timed + (int)i;
        if (read_number(self, column, &number, error) < 0) return -1;
        const float value = (float)(number.value * layout->factors[column]);
        changed |= value != capture->channels[i].value;
        capture->channels[i].value = value;
    }
    capture->time = (double)self->rows * capture->step;
    if (layout->timed && (capture->edge_list || !self->settled)) {
        if (read_number(self, layout->first, &number, error) < 0) return -1;
        if (!self->settled && note_stamp(self, &number, error) < 0) return -1;
        capture->time = (number.value - self->stamps.origin) * seconds_a_stamp(self);
    }
    self->stamps.repeats += self->rows++ && !changed;
    return 1;
}

/* How far a printed time may be off: its last digit, where a fixed number of digits is coarsest, or a float's. */
static double rounding_of(const stamp_survey *seen)
{
    if (!seen->fractional) return 0;
    const double place = fmax(seen->finest_place, floor(log10(seen->largest)) + 1 - seen->most_digits);
    return 1.01 * pow(10, place) + 2.4e-7 * seen->largest;
}

static bool is_even(const csv_reader *self, double step, double rounding)
{
    const stamp_survey *seen = &self->stamps;
    const double slack = rounding + 0.02 * step;
    for (int64_t row = 0; row < self->rows; row += seen->stride)
        if (fabs(seen->landmarks[row / seen->stride] - (double)row * step) > slack) return false;
    /* Rounding makes gaps differ by one digit; a missing row by a whole step. */
    return seen->most_gap - seen->least_gap <= slack;
}

static bool settle_samples(csv_reader *self, double step, double rounding, tv_error *error)
{
    const tv_csv_layout *layout = &self->layout;
    const double unit = seconds_a_stamp(self), stated = layout->stated_step, gaps = (double)(self->rows - 1);
    const bool unit_known = layout->time.kind != TV_UNIT_UNKNOWN || self->stamps.fractional;
    const bool trust_setting =
        !layout->timed || !unit_known || fabs(stated - step * unit) * gaps <= rounding * unit + 1e-6 * stated * gaps;
    if (self->rate > 0)
        self->capture.step = layout->time.kind == TV_UNIT_INDEX && step > 0 ? step * unit : 1 / self->rate;
    else if (stated > 0 && trust_setting)
        self->capture.step = stated;
    else if (!layout->timed)
        return tv_fail(error,
                       "it has no column of times: give rate=, or if the first column is one, its unit, as in time=s");
    else if (stated > 0 && layout->time.kind != TV_UNIT_INDEX && fabs(stated / (step * unit) - 1) > 0.01)
        return tv_fail(error, "its settings give a step of %g s, but its times one of %g s: say which holds with rate=",
                       stated, step * unit);
    else if (step <= 0 || (self->stamps.least_gap == 0 && rounding > 1e-3 * self->stamps.last))
        return tv_fail(error, "its times are too few or too coarse to give the sample rate: say it with rate=");
    else
        self->capture.step = step * unit;
    self->capture.duration = (double)self->rows * self->capture.step;
    return true;
}

static bool settle(tv_capture *capture, tv_error *error)
{
    csv_reader *self = (csv_reader *)capture;
    const stamp_survey *seen = &self->stamps;
    const tv_csv_layout *layout = &self->layout;
    self->settled = true;
    if (!layout->timed) return settle_samples(self, 0, 0, error);
    bool two_level = true;
    for (size_t i = 0; i < capture->count; i++)
        two_level &= capture->channels[i].two_level;
    const double step = self->rows > 1 ? seen->last / (double)(self->rows - 1) : 0, unit = seconds_a_stamp(self);
    const bool whole_times = !seen->fractional && layout->time.kind == TV_UNIT_TIME && seen->least_gap != 1;
    const double rounding = whole_times ? 1 : rounding_of(seen);
    const bool even = is_even(self, step, rounding), has_rate = self->rate > 0 || layout->stated_step > 0;
    capture->edge_list =
        self->say_edges || (!self->say_samples && two_level && (!even || (seen->repeats <= 1 && !has_rate)));
    if (unit == 0) return tv_fail(error, "its first column counts samples: give their rate, as in rate=24MHz");
    if (layout->time.kind == TV_UNIT_UNKNOWN && !seen->fractional && (capture->edge_list || !has_rate))
        return tv_fail(error, "its first column holds whole numbers with no unit: say time=s, ms, us, ns or ps, or "
                              "time=index with rate=");
    if (!capture->edge_list && !even && !(self->say_samples && self->rate > 0))
        return tv_fail(error,
                       "line %" PRId64 ": the times are not evenly spaced: say rows=edges if each value holds until "
                       "the next row, or rows=samples with rate= to ignore them",
                       seen->most_gap_line);
    if (!capture->edge_list) return settle_samples(self, step, rounding, error);
    capture->resolution = fmax(unit * (seen->fractional ? pow(10, seen->finest_place) : 1), 1e-12);
    capture->step = self->rate > 0 ? 1 / self->rate : layout->stated_step;
    capture->duration = seen->last * unit;
    return true;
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

tv_capture *tv_open_csv(const tv_sample_file *file, tv_error *error)
{
    csv_reader *self = tv_alloc(1, sizeof *self);
    self->capture = (tv_capture){.next = next_row, .rewind = rewind_rows, .settle = settle, .finish = finish};
    csv_init(&self->row.parser, 0);
    self->rate = file->sample_hz;
    self->say_samples = file->rows && strcasecmp(file->rows, "samples") == 0;
    self->say_edges = file->rows && strcasecmp(file->rows, "edges") == 0;
    if (file->rows && !self->say_samples && !self->say_edges)
        tv_fail(error, "rows= takes samples or edges, not '%s'", file->rows);
    else if (tv_text_stream_open(&self->text, file->path, error) &&
             tv_find_csv_layout(&self->layout, &self->text, &self->row, file->time, &self->capture, error))
        rewind_rows(&self->capture, error);
    return &self->capture;
}
