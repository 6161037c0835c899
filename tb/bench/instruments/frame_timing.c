/* From HD and VD to the scanning format and the datum of each picture line. */
#include <math.h>
#include <stdlib.h>

#include "tb/bench/instruments/frame_parts.h"
#include "tb/bench/instruments/instruments.h"

static void add(tv_times *times, double at)
{
    times->at = tv_grow(times->at, times->count, &times->capacity, sizeof *times->at);
    times->at[times->count++] = at;
}

void tv_pulse_train_follow(tv_pulse_train *train, const tv_sample *block, size_t from, int clocks)
{
    if (from == 0) train->level = block[0];
    for (int i = 0; i < clocks; i++) {
        if (block[i] == train->level) continue;
        train->level = block[i];
        add(&train->edges[block[i] != 0], (double)from + i - 0.5);
    }
}

/* A mean over one subcarrier cycle takes chroma out. The first lines only find the tip. */
void tv_frame_timing_separate(tv_frame_timing *timing, const tv_sample *luma, size_t from, size_t to, double depth)
{
    const size_t taps = (size_t)lround(timing->clock_hz / TV_FSC_HZ);
    const double settled = 130 * TV_US * timing->clock_hz, broad = 7 * TV_US * timing->clock_hz;
    const double droop = depth / (20 * TV_MS * timing->clock_hz);
    tv_times *falls = &timing->hd.edges[TV_FALLING];
    for (size_t i = from < taps ? taps : from; i < to; i++) {
        int sum = 0;
        for (size_t tap = 0; tap < taps; tap++)
            sum += luma[i - tap];
        const double mean = sum / (double)taps, before = timing->mean_before, now = (double)i - (double)(taps - 1) / 2;
        timing->mean_before = mean;
        timing->tip = i == taps ? mean : fmin(mean, timing->tip + droop);
        const double threshold = timing->tip + depth * (timing->in_sync ? 0.6 : 0.5);
        if (timing->in_sync == (mean < threshold)) continue;
        timing->in_sync = !timing->in_sync;
        if (timing->in_sync) {
            if (now > settled) add(falls, now - (before > threshold ? (threshold - mean) / (before - mean) : 0));
        } else if (falls->count) {
            const double fell = falls->at[falls->count - 1];
            if (now - fell > broad && !timing->was_broad && falls->count > 1) add(&timing->vd.edges[TV_FALLING], fell);
            timing->was_broad = now - fell > broad;
        }
    }
}

void tv_frame_timing_free(tv_frame_timing *timing)
{
    for (int slope = 0; slope < 2; slope++) {
        free(timing->hd.edges[slope].at);
        free(timing->vd.edges[slope].at);
    }
}

/* The edges that begin the shorter of the two states, judged over all whole periods: any one may be cut short. */
static const tv_times *leading_edges(const tv_pulse_train *train)
{
    const tv_times *falls = &train->edges[TV_FALLING], *rises = &train->edges[TV_RISING];
    if (!falls->count || !rises->count) return falls;
    const tv_times *first = falls->at[0] < rises->at[0] ? falls : rises, *second = first == falls ? rises : falls;
    if (first->count < 2) return first;
    double first_state = 0;
    for (size_t i = 0; i + 1 < first->count; i++)
        first_state += second->at[i] - first->at[i];
    return 2 * first_state < first->at[first->count - 1] - first->at[0] ? first : second;
}

static int by_size(const void *a, const void *b)
{
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

/* The mean of the usual intervals before `until`, which leaves out half lines and gaps. NaN without enough pulses. */
static double line_period(const tv_times *hd, double until)
{
    double *intervals = tv_alloc(hd->count + 1, sizeof *intervals), sum = 0;
    size_t count = 0, usual = 0;
    for (; count + 1 < hd->count && hd->at[count + 1] < until; count++)
        intervals[count] = hd->at[count + 1] - hd->at[count];
    qsort(intervals, count, sizeof *intervals, by_size);
    for (size_t i = 0; i < count; i++) {
        if (fabs(intervals[i] / intervals[count / 2] - 1) > 0.03) continue;
        sum += intervals[i];
        usual++;
    }
    free(intervals);
    return usual >= 16 ? sum / (double)usual : NAN;
}

static bool is_interlaced(double field_lines)
{
    return lround(2 * field_lines) % 2;
}

/* Within a line, which allows for games consoles, of the named format's fields or else of any format's. */
static bool is_standard(double field_lines, const tv_video_format *named)
{
    tv_video_format format;
    tv_error error;
    for (size_t i = 0; tv_video_format_name(i) && tv_find_video_format(tv_video_format_name(i), &format, &error); i++) {
        const tv_video_format *candidate = named ? named : &format;
        if (fabs(field_lines - candidate->line_hz / candidate->field_hz) < 1.25) return true;
    }
    return false;
}

/* Three evenly spaced V pulses, or NULL. A countdown that is still pulling in gives uneven fields, or even ones of an
 * odd length as it runs free. So the first of a standard length are taken; and only `at_last`, when no more will come,
 * the latest of any length. After two fields, those that differ as in 1250i or a VCR's search mode count as even. */
static const double *steady_fields(const tv_frame_timing *timing, const tv_video_format *named, bool at_last)
{
    enum { PULL_IN_FIELDS = 2 };
    const tv_times *vd = leading_edges(&timing->vd);
    if (vd->count < 3) return NULL;
    const double line = line_period(leading_edges(&timing->hd), vd->at[vd->count - 1]);
    if (isnan(line)) return vd->at; /* for the caller to refuse */
    const double *latest = NULL;
    for (size_t i = 0; i + 2 < vd->count; i++) {
        const double *at = vd->at + i;
        if (fabs(at[2] - 2 * at[1] + at[0]) >= (i < PULL_IN_FIELDS ? 0.25 : 2.25) * line) continue;
        if (is_standard((at[2] - at[0]) / 2 / line, named)) return at;
        latest = at;
    }
    return at_last ? latest : NULL;
}

bool tv_frame_timing_complete(const tv_frame_timing *timing, const tv_video_format *format)
{
    return steady_fields(timing, format, false);
}

static bool explain_unsteady(const tv_frame_timing *timing, const char *pin, tv_error *error)
{
    const tv_times *vd = leading_edges(&timing->vd);
    if (vd->count < 3)
        return tv_fail(error, "too few V pulses on %s for a frame: %zu in %g ms", pin, vd->count,
                       TV_GRAB_MOST_SECONDS / TV_MS);
    const double *at = vd->at + vd->count - 3, line = line_period(leading_edges(&timing->hd), at[2]);
    return tv_fail(error, "the V pulses on %s were uneven for %g ms: the last two fields have %.1f and %.1f lines", pin,
                   TV_GRAB_MOST_SECONDS / TV_MS, (at[1] - at[0]) / line, (at[2] - at[1]) / line);
}

static bool recognize(double line_hz, double field_lines, tv_video_format *best, tv_error *error)
{
    double least = 0.08;
    best->name = NULL;
    for (size_t i = 0; tv_video_format_name(i); i++) {
        tv_video_format format;
        if (!tv_find_video_format(tv_video_format_name(i), &format, error)) return false;
        const double miss =
            fabs(line_hz / format.line_hz - 1) + fabs(field_lines * format.field_hz / format.line_hz - 1);
        if (format.interlaced != is_interlaced(field_lines) || miss >= least) continue;
        *best = format;
        least = miss - 2e-4; /* of two formats with one timing, the first */
    }
    return best->name || tv_fail(error, "no known format has %.1f lines a field at %.2f kHz; name the format to use",
                                 field_lines, line_hz / TV_KHZ);
}

/* The HD nearest to `expected`, if there is one within `reach`; otherwise `expected`. */
static double nearest(const tv_times *hd, double expected, double reach)
{
    double found = expected;
    for (size_t i = 0; i < hd->count && hd->at[i] < expected + reach; i++) {
        if (fabs(hd->at[i] - expected) >= reach) continue;
        found = hd->at[i];
        reach = fabs(found - expected);
    }
    return found;
}

/* A digital HD moves in steps of a clock, which are several pixels in the finer formats. As a pixel-clock loop would,
 * each row takes the mean phase of its neighbours; a jump of more than `reach` is left to show. */
static void smooth(tv_raster *raster, double reach)
{
    enum { NEIGHBOURS = 4 };
    const int height = raster->format.height, step = raster->format.interlaced ? 2 : 1;
    double *smoothed = tv_alloc((size_t)height, sizeof *smoothed);
    for (int row = 0; row < height; row++) {
        double sum = 0, count = 0;
        for (int lines = -NEIGHBOURS; lines <= NEIGHBOURS; lines++) {
            const int other = row + lines * step;
            if (other < 0 || other >= height) continue;
            const double lag = raster->datums[other] - lines * raster->line - raster->datums[row];
            if (fabs(lag) > reach) continue;
            sum += lag;
            count++;
        }
        smoothed[row] = raster->datums[row] + sum / count;
    }
    free(raster->datums);
    raster->datums = smoothed;
}

/* Fills in the rows of one field and returns which field it is. `v_sync` is on HD's time scale. */
static int place_field(tv_raster *raster, const tv_times *hd, double v_sync, double hd_delay, int taken)
{
    const tv_video_format *format = &raster->format;
    const double line = raster->line, first_row = v_sync + (format->first_line[0] - format->v_sync_line) * line;
    /* In the second field, V sync starts in the middle of a line. */
    const double off_line = fabs(nearest(hd, first_row, 0.6 * line) - first_row) / line;
    const int field = !format->interlaced ? 0 : taken >= 0 ? !taken : off_line > 0.25;
    double pulse =
        first_row + (field ? (format->first_line[1] - format->first_line[0] - format->lines / 2.0) * line : 0);
    for (int row = field; row < format->height; row += format->interlaced ? 2 : 1) {
        pulse = nearest(hd, pulse, (row == field ? 0.55 : 0.25) * line);
        raster->datums[row] = pulse - hd_delay;
        pulse += line;
    }
    return field;
}

bool tv_frame_timing_raster(const tv_frame_timing *timing, const tv_picture_outputs *outputs,
                            const tv_video_format *format, tv_raster *raster, tv_error *error)
{
    const tv_times *hd = leading_edges(&timing->hd);
    const double *vd = steady_fields(timing, format, true);
    if (!vd) return explain_unsteady(timing, outputs->vd ? outputs->vd : outputs->pins[0], error);
    raster->line = line_period(hd, vd[2]);
    if (isnan(raster->line))
        return tv_fail(error, "no steady H pulses on %s", outputs->hd ? outputs->hd : outputs->pins[0]);
    if (format)
        raster->format = *format;
    else if (!recognize(timing->clock_hz / raster->line, (vd[2] - vd[0]) / 2 / raster->line, &raster->format, error))
        return false;

    raster->datums = tv_alloc((size_t)raster->format.height, sizeof *raster->datums);
    const double hd_delay = outputs->hd_delay_s * timing->clock_hz;
    const double to_v_sync = hd_delay - outputs->vd_delay_lines * raster->line;
    const int first = place_field(raster, hd, vd[0] + to_v_sync, hd_delay, -1);
    if (raster->format.interlaced) place_field(raster, hd, vd[1] + to_v_sync, hd_delay, first);
    smooth(raster, 80 * TV_NS * timing->clock_hz);
    return true;
}
