/* Renders a video a line at a time, and paints a line only when none like it has been kept. */
#include "vectors/generator/video.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "vectors/generator/basic.h"
#include "vectors/generator/blocks.h"
#include "vectors/generator/noise.h"
#include "vectors/generator/picture.h"
#include "vectors/generator/sag.h"
#include "vectors/generator/sync.h"

/* Rounding a datum to this share of a sample makes lines of a whole number of samples come out alike. */
#define DATUM_STEPS 65536.0
#define NOISE_BAR_STREAM ((uint64_t)2 << 40)

enum { MAX_PHASES = 33 };         /* 1080i60 and 1080p60 come round after 33 lines at any multiple of fsc */
#define MAX_KEPT_BYTES (16 << 20) /* room for the rows of an NTSC picture at 8 fsc */

typedef struct {
    tv_canvas canvas;
    tv_line_plan plan;
    int64_t picture_key;
} painted_line;

typedef struct {
    int64_t first; /* the line's first sample, which lies in the front porch before its sync */
    double datum;  /* samples after that one */
} line_start;

typedef struct {
    tv_source source;
    tv_raster raster;
    tv_picture picture;
    tv_tone subcarrier;
    double lead; /* samples from a line's start to its datum */

    painted_line *kept; /* one for each phase of the datum against the samples, then one for each of kept_rows */
    int phases, kept_rows;
    float *wave;

    const painted_line *painted; /* NULL, or the line that the rest describes */
    int64_t line;
    line_start start, next;
    double subcarrier_turns; /* at the source's sample 0 */
} video_source;

/* After how many lines the datum falls on the same share of a sample again; 1 if there is no such small number. */
static int count_phases(double line_samples)
{
    for (int lines = 1; lines <= MAX_PHASES; lines++)
        if (fabs(remainder(lines * line_samples, 1)) < 1e-9) return lines;
    return 1;
}

static void make_room(video_source *self)
{
    const double line_samples = self->raster.period * self->source.sample_hz;
    const int rows = self->raster.format.height;
    const bool steady = self->raster.video.jitter == 0;
    const bool rows_fit = line_samples * rows * self->picture.planes * sizeof(float) <= MAX_KEPT_BYTES;
    self->phases = steady ? count_phases(line_samples) : 1;
    if (self->picture.image.rgb && steady && rows_fit && fabs(remainder(line_samples, 1)) < 1e-9)
        self->kept_rows = rows;
    self->kept = tv_alloc((size_t)self->phases + (size_t)self->kept_rows, sizeof *self->kept);
    /* The timing checks keep a line under three times its nominal length. */
    self->wave = tv_alloc((size_t)(3 * line_samples) + TV_CANVAS_SLACK, sizeof *self->wave);
}

static void start(tv_source *source)
{
    video_source *self = (video_source *)source;
    if (source->error.text[0]) return;
    const tv_video_format *format = &self->raster.format;
    const double porch = self->raster.period - format->visible_start - format->visible_width;
    const double sync_lead = format->tri_level && self->raster.video.signal != TV_SIGNAL_HD ? format->sync_width : 0;
    const double least = sync_lead + tv_edge_length(format->sync_rise, source->sample_hz) / 2;
    self->lead = fmax(fmin((porch + sync_lead) / 2, least + 0.01 * self->raster.period), least) * source->sample_hz;
    make_room(self);
    if (self->picture.planes > 1) tv_tone_init(&self->subcarrier, format->subcarrier_hz / source->sample_hz);
    tv_picture_start(&self->picture, source->sample_hz);
    if (source->sample_hz < 32 * format->line_hz)
        tv_fail(&source->error, "%g samples a second are too few for %s", source->sample_hz, format->name);
}

static line_start start_of(const video_source *self, int64_t line)
{
    const double exact = tv_raster_datum(&self->raster, line) * self->source.sample_hz;
    const double datum = floor(exact * DATUM_STEPS + 0.5) / DATUM_STEPS, first = floor(datum - self->lead);
    return (line_start){(int64_t)first, datum - first};
}

static void find_line(video_source *self, int64_t sample)
{
    if (!self->painted || sample != self->next.first) {
        self->line = tv_raster_line_near(&self->raster, (double)sample / self->source.sample_hz);
        while ((self->next = start_of(self, self->line)).first > sample)
            self->line--;
        self->line--;
    }
    do {
        self->start = self->next;
        self->next = start_of(self, ++self->line + 1);
    } while (self->next.first <= sample);
}

static const painted_line *paint_line(video_source *self, tv_line_plan plan, const tv_picture_line *picture_line)
{
    const bool own_slot = self->kept_rows && plan.row >= 0;
    painted_line *slot =
        &self->kept[own_slot ? self->phases + plan.row : (int)((uint32_t)self->line % (uint32_t)self->phases)];
    tv_canvas *canvas = &slot->canvas;
    const int64_t picture_key = tv_picture_key(&self->picture, picture_line);
    const int count = (int)(self->next.first - self->start.first);
    plan.row = 0; /* the key stands for it */
    if (canvas->count == count && canvas->datum == self->start.datum && slot->picture_key == picture_key &&
        memcmp(&slot->plan, &plan, sizeof plan) == 0)
        return slot;

    slot->plan = plan;
    slot->picture_key = picture_key;
    canvas->sample_hz = self->source.sample_hz;
    canvas->planes = self->picture.planes;
    canvas->wave = self->wave;
    tv_canvas_begin(canvas, self->start.datum, count, (float)tv_sync_rest_level(&self->raster.video));
    tv_paint_sync(canvas, &self->raster, &plan);
    if (plan.half[0] == TV_HALF_PLAIN) tv_paint_burst(canvas, &self->picture);
    tv_paint_picture(canvas, &self->picture, picture_line);
    return slot;
}

static void move_to(video_source *self, int64_t sample)
{
    const tv_raster *raster = &self->raster;
    const tv_video_format *format = &raster->format;
    find_line(self, sample);
    const tv_line_plan plan = tv_raster_plan(raster, self->line);
    tv_picture_line picture_line = {plan.row, tv_raster_frame(raster, self->line), self->start.first,
                                    format->visible_start, format->visible_start + format->visible_width};
    if (plan.half[1] != TV_HALF_PLAIN) picture_line.to -= raster->period / 2;
    self->painted = paint_line(self, plan, &picture_line);
    if (self->picture.planes == 1) return;

    /* Zero SCH phase: the subcarrier crosses zero at the datum of line 1. */
    const double line_1 = raster->video.delay - (raster->video.start_line - 1) * raster->period;
    self->subcarrier_turns = -(line_1 + tv_raster_skew(raster, self->line)) * format->subcarrier_hz;
}

static void copy_out(const video_source *self, int64_t first, int count, float *volts)
{
    const tv_canvas *canvas = &self->painted->canvas;
    const tv_video *video = &self->raster.video;
    const int at = (int)(first - self->start.first);
    memcpy(volts, canvas->plane[TV_PLANE_BASE] + at, (size_t)count * sizeof *volts);

    const int from = canvas->chroma.from > at ? canvas->chroma.from : at;
    const int to = canvas->chroma.to < at + count ? canvas->chroma.to : at + count;
    if (from < to) {
        const int v_sign = self->raster.format.pal && self->line % 2 != 0 ? -1 : 1;
        tv_tone_modulate(&self->subcarrier, self->subcarrier_turns, canvas->plane[TV_PLANE_U] + from,
                         canvas->plane[TV_PLANE_V] + from, v_sign, self->start.first + from, to - from,
                         volts + from - at);
    }
    if (self->painted->plan.in_noise_bar && self->picture.shown) {
        const uint64_t seed = NOISE_BAR_STREAM * (video->signal + 1) + (uint64_t)video->impair.seed;
        tv_noise_add(seed, video->noise_bar_volts, first, count, volts);
    }
}

static bool render(tv_source *source, int64_t first, int count, float *volts)
{
    video_source *self = (video_source *)source;
    if (source->error.text[0]) {
        volts[0] = 0;
        return true;
    }
    for (int done = 0; done < count;) {
        const int64_t sample = first + done;
        if (!self->painted || sample < self->start.first || sample >= self->next.first) move_to(self, sample);
        const int run = self->next.first - sample < count - done ? (int)(self->next.first - sample) : count - done;
        copy_out(self, sample, run, volts + done);
        done += run;
    }
    return tv_all_equal(volts, count);
}

static void finish(tv_source *source)
{
    video_source *self = (video_source *)source;
    tv_picture_free(&self->picture);
    for (int i = 0; i < self->phases + self->kept_rows; i++)
        tv_canvas_free(&self->kept[i].canvas);
    free(self->kept);
    free(self->wave);
}

static double threshold_of(const video_source *self)
{
    const tv_video *video = &self->raster.video;
    if (tv_signal_is_logic(video->signal)) return video->logic_high / 2;
    if (!tv_signal_has_sync(video->signal)) return self->picture.grey * self->raster.format.white / 2;
    /* The burst reaches half way down the sync pulse, and the chroma of 100 % bars five sixths. */
    return -self->raster.format.sync_depth * (self->picture.planes > 1 ? 0.9 : 0.5);
}

static tv_source *direct_signal(tv_video video)
{
    video.logic_high = tv_or(video.logic_high, 5);
    video.chroma_gain = tv_or(video.chroma_gain, 1);
    video.ringing_hz = tv_or(video.ringing_hz, 2 * TV_MHZ);
    video.noise_bar_volts = tv_or(video.noise_bar_volts, 100 * TV_MV);
    video_source *self = tv_alloc(1, sizeof *self);
    self->source.start = start;
    self->source.render = render;
    self->source.finish = finish;
    if (tv_raster_init(&self->raster, &video, &self->source.error) &&
        tv_picture_init(&self->picture, &self->raster, &self->source.error))
        self->source.threshold = threshold_of(self);
    return &self->source;
}

static tv_source *with_ghost(tv_source *direct, tv_video video)
{
    const double delay = tv_or(video.ghost_delay, 2 * TV_US);
    video.delay += delay;
    video.phase_step_at += delay;
    return tv_sum_source(direct, tv_impair(direct_signal(video), (tv_impairments){.gain = video.ghost}));
}

tv_source *tv_video_source(tv_video video)
{
    tv_source *source = direct_signal(video);
    if (source->error.text[0]) return source;
    if (video.ghost != 0 && !tv_signal_is_logic(video.signal)) source = with_ghost(source, video);
    if (video.sag != 0 && !tv_signal_is_logic(video.signal)) source = tv_sag(source, video.sag);
    video.impair.seed ^= (int)video.signal << 24;
    return tv_impair(source, video.impair);
}

tv_source *tv_video_output(tv_video video, tv_video_signal signal)
{
    video.signal = signal;
    return tv_video_source(video);
}
