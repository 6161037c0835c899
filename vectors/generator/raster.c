#include "vectors/generator/raster.h"

#include <math.h>

#include "vectors/generator/blocks.h"
#include "vectors/generator/noise.h"
#include "vectors/generator/options.h"

enum { SKEW_STEPS_PER_LINE = 5, GUARD_LINES = 8, GUARD_GAP_LINES = 2 };
#define JITTER_STREAM ((uint64_t)1 << 40)

/* Exact below 2^50, and on many processors several times faster than a 64-bit integer division. */
static int64_t floor_div(int64_t a, int b)
{
    const int64_t quotient = (int64_t)((double)a / b);
    return quotient - (quotient * b > a);
}

static int halves(double lines)
{
    return (int)(2 * lines);
}

static int v_sync_half(const tv_raster *raster)
{
    return 2 * (raster->format.v_sync_line - 1);
}

static int field_rows(const tv_raster *raster)
{
    return raster->format.height / (raster->interlaced_rows ? 2 : 1);
}

static void stretch(tv_video_format *format, double line_hz)
{
    const double factor = format->line_hz / line_hz;
    double *const times[] = {&format->sync_width,    &format->sync_rise,    &format->equalizing_width,
                             &format->broad_start,   &format->broad_end,    &format->picture_start,
                             &format->visible_start, &format->visible_width};
    for (size_t i = 0; i < TV_COUNT(times); i++)
        *times[i] *= factor;
    format->pixel_hz /= factor;
    format->line_hz = line_hz;
}

static bool set_field_lines(tv_video_format *format, double field_lines, tv_error *error)
{
    const double least = format->pre_equalizing + format->v_sync_lines + format->post_equalizing + 2;
    if (halves(field_lines) != 2 * field_lines || field_lines < least)
        return tv_fail(error, "field_lines must be a multiple of 0.5, and at least %g in %s", least, format->name);
    format->interlaced = halves(field_lines) % 2;
    format->lines = format->interlaced ? halves(field_lines) : (int)field_lines;
    format->first_line[1] = format->first_line[0] + (format->interlaced ? (format->lines + 1) / 2 : 1);
    return true;
}

static void set_sync(tv_video_format *format, const tv_video *video)
{
    if (format->tri_level && (video->bi_level || video->v_sync == TV_V_SYNC_UNBROKEN || video->v_sync == TV_V_SYNC_XOR))
        format->tri_level = false;
    const bool component = video->signal >= TV_SIGNAL_COMPONENT_Y && video->signal <= TV_SIGNAL_SYNC_ON_GREEN;
    format->sync_width = tv_or(video->sync_width, format->sync_width);
    format->sync_depth = tv_or(video->sync_depth, component ? 0.3 : format->sync_depth) * tv_or(video->sync_level, 1);
    format->white = tv_or(video->white, component ? 0.7 : format->white);
    if (video->matrix != TV_MATRIX_OF_FORMAT) format->bt709 = video->matrix == TV_MATRIX_BT709;
    if (format->subcarrier_hz > 0) format->subcarrier_hz += video->subcarrier_offset;
}

static bool check_timing(const tv_raster *raster, tv_error *error)
{
    const tv_video *video = &raster->video;
    const tv_video_format *format = &raster->format;
    const double line = raster->period, widest = format->tri_level ? format->broad_start : 0.45 * line;
    const double longest_vd = (raster->second_field - 2) * line / 2;
    if (video->start_line > format->lines)
        return tv_fail(error, "start_line is %d, but a frame has %d lines", video->start_line, format->lines);
    if (video->signal != TV_SIGNAL_HD && format->sync_width > widest)
        return tv_fail(error, "sync_width may be at most %.3gus in this format", widest / TV_US);
    if (format->sync_width > 0.9 * line)
        return tv_fail(error, "sync_width may be at most %.3gus for HD in this format", 0.9 * line / TV_US);
    if (video->vd_width > longest_vd)
        return tv_fail(error, "vd_width may be at most %.4gms, a line less than a field", longest_vd / TV_MS);
    if (fabs(video->phase_step) > 0.5001 * line)
        return tv_fail(error, "phase_step may be at most half a line, %.3gus, either way", line / 2 / TV_US);
    if (video->noise_bars * (video->noise_bar_lines + 1) > field_rows(raster))
        return tv_fail(error, "%d noise bars of %d lines do not fit in %d picture lines", video->noise_bars,
                       video->noise_bar_lines, field_rows(raster));
    const double worst_loss = fmax(-video->phase_step, 0) + video->short_line + 2 * TV_NOISE_CREST * video->jitter +
                              (video->skew_steps ? 0.8 * line : 0);
    if (worst_loss > 0.99 * line)
        return tv_fail(error, "jitter, short_line, phase_step and skew_steps together could swallow a whole line");
    return true;
}

typedef struct {
    int64_t field;
    int half; /* from the field's origin */
} field_place;

/* `origin` is the half line of the frame at which the first field is taken to begin. */
static field_place place_in_field(const tv_raster *raster, int64_t half, int origin)
{
    const int64_t frame = floor_div(half - origin, raster->frame_halves);
    const int within = (int)(half - origin - frame * raster->frame_halves);
    if (!raster->format.interlaced) return (field_place){frame, within};
    const bool second = within >= raster->second_field;
    return (field_place){2 * frame + second, second ? within - raster->second_field : within};
}

bool tv_raster_init(tv_raster *raster, const tv_video *options, tv_error *error)
{
    *raster = (tv_raster){.video = *options};
    tv_video *video = &raster->video;
    tv_video_format *format = &raster->format;
    if (!tv_find_video_format(video->format ? video->format : "480i", format, error) ||
        !tv_check_options(tv_video_options, video, error) ||
        !tv_check_options(tv_impairment_options, &video->impair, error))
        return false;
    raster->interlaced_rows = format->interlaced;
    if (video->line_hz != 0) stretch(format, video->line_hz);
    if (video->field_lines != 0 && !set_field_lines(format, video->field_lines, error)) return false;
    set_sync(format, video);
    format->field_hz = format->line_hz / format->lines * (format->interlaced ? 2 : 1);

    raster->period = 1 / format->line_hz;
    raster->frame_halves = 2 * format->lines;
    /* With an even number of lines, as in 1250i, interlace makes the first field a line shorter than the second. */
    raster->second_field = format->interlaced ? format->lines - (format->lines % 2 == 0) : raster->frame_halves;
    if (!video->start_line) video->start_line = 1;
    video->vd_width = tv_or(video->vd_width, fmax(format->v_sync_lines, 1) * raster->period);
    raster->v_pulse_halves = halves(fmax(video->vd_width * format->line_hz, format->v_sync_lines)) + 3;
    if (!video->noise_bars && video->skew_steps) video->noise_bars = 5;
    if (!video->noise_bar_lines) video->noise_bar_lines = 4;
    const int64_t running = place_in_field(raster, 2 * (video->start_line - 1) - 1, v_sync_half(raster)).field;
    raster->missing_field = video->missing_v ? running + video->missing_v : INT64_MIN;
    return check_timing(raster, error);
}

static bool has_v_sync(const tv_raster *raster, int64_t field)
{
    return raster->video.v_sync != TV_V_SYNC_NONE && field != raster->missing_field;
}

/* Here a field begins with its first equalizing pulse, and `half` counts from its first broad pulse. */
static field_place place_in_scan(const tv_raster *raster, int64_t half)
{
    const int before = halves(raster->format.pre_equalizing);
    field_place place = place_in_field(raster, half, v_sync_half(raster) - before);
    place.half -= before;
    return place;
}

static tv_half_line kind_of_half(const tv_raster *raster, field_place place)
{
    const int broad = halves(raster->format.v_sync_lines);
    if (place.half >= broad + halves(raster->format.post_equalizing) || !has_v_sync(raster, place.field))
        return TV_HALF_PLAIN;
    return place.half >= 0 && place.half < broad ? TV_HALF_BROAD : TV_HALF_EQUALIZING;
}

/* Half lines since the top of the picture; negative above it. */
static int halves_into_picture(const tv_raster *raster, field_place place)
{
    return place.half + v_sync_half(raster) - 2 * (raster->format.first_line[0] - 1);
}

/* How many noise bars of this field have their middle at or above a picture line. */
static int bars_passed(const tv_raster *raster, int picture_line)
{
    const int bars = raster->video.noise_bars, rows = field_rows(raster);
    const int passed = picture_line < 0 ? 0 : (2 * bars * picture_line + rows) / (2 * rows);
    return passed < bars ? passed : bars;
}

static bool in_noise_bar(const tv_raster *raster, int picture_line)
{
    const int lines = raster->video.noise_bar_lines, last = picture_line + lines / 2;
    return raster->video.noise_bars && bars_passed(raster, last) != bars_passed(raster, last - lines);
}

static int picture_row(const tv_raster *raster, int64_t field, int into_picture)
{
    if (into_picture < 0 || into_picture / 2 >= field_rows(raster)) return TV_NO_ROW;
    if (raster->video.jump_fields && floor_div(field, raster->video.jump_fields) % 2 == 0) return TV_BLACK_ROW;
    return raster->interlaced_rows ? into_picture : into_picture / 2;
}

tv_line_plan tv_raster_plan(const tv_raster *raster, int64_t line)
{
    const tv_video_format *format = &raster->format;
    const field_place first = place_in_scan(raster, 2 * line), second = place_in_scan(raster, 2 * line + 1);
    tv_line_plan plan = {{kind_of_half(raster, first), kind_of_half(raster, second)}, TV_LONG_AGO, .row = TV_NO_ROW};

    const field_place latest = second.half >= 0 ? second : place_in_field(raster, 2 * line + 1, v_sync_half(raster));
    if (has_v_sync(raster, latest.field) && latest.half <= raster->v_pulse_halves) plan.since_v_sync = latest.half - 1;
    if (plan.half[0] != TV_HALF_PLAIN) return plan;

    const int into_picture = halves_into_picture(raster, first);
    const int into_guard = first.half - halves(format->v_sync_lines + format->post_equalizing + GUARD_GAP_LINES);
    plan.guarded = raster->video.copy_guard && into_guard >= 0 && into_guard < 2 * GUARD_LINES && into_picture < 0;
    plan.row = picture_row(raster, first.field, into_picture);
    plan.in_noise_bar = plan.row != TV_NO_ROW && in_noise_bar(raster, into_picture / 2);
    if (plan.in_noise_bar) plan.row = TV_BLACK_ROW;
    return plan;
}

double tv_raster_skew(const tv_raster *raster, int64_t line)
{
    if (!raster->video.skew_steps) return 0;
    const int bars = bars_passed(raster, halves_into_picture(raster, place_in_scan(raster, 2 * line)) / 2);
    const int steps = bars * (raster->video.skew_steps + SKEW_STEPS_PER_LINE) % SKEW_STEPS_PER_LINE;
    return steps * raster->period / SKEW_STEPS_PER_LINE;
}

double tv_raster_datum(const tv_raster *raster, int64_t line)
{
    const tv_video *video = &raster->video;
    const int start = video->start_line - 1;
    const double nominal = (double)(line - start) * raster->period;
    double late = video->delay + tv_raster_skew(raster, line);
    if (nominal + video->delay >= video->phase_step_at) late += video->phase_step;
    if (video->short_line != 0) {
        const int pair = 2 * raster->format.lines, after_cut = raster->format.lines + raster->format.first_line[0] - 1;
        late -= video->short_line * (double)(floor_div(line - after_cut, pair) - floor_div(start - after_cut, pair));
    }
    if (video->jitter != 0) {
        float jitter = 0;
        tv_noise_add(JITTER_STREAM + (uint64_t)video->impair.seed, 1, line, 1, &jitter);
        late += video->jitter * jitter;
    }
    return nominal + late;
}

int64_t tv_raster_line_near(const tv_raster *raster, double seconds)
{
    const double mean_period = raster->period - raster->video.short_line / (2 * raster->format.lines);
    return (int64_t)floor((seconds - raster->video.delay) / mean_period) + raster->video.start_line - 1;
}

int64_t tv_raster_frame(const tv_raster *raster, int64_t line)
{
    return floor_div(line, raster->format.lines);
}

tv_video_format tv_video_timing(tv_video video)
{
    tv_raster raster;
    tv_error error;
    return tv_raster_init(&raster, &video, &error) ? raster.format : (tv_video_format){0};
}

double tv_video_line_time(tv_video video, int line)
{
    return video.delay + (line - (video.start_line ? video.start_line : 1)) / tv_video_timing(video).line_hz;
}
