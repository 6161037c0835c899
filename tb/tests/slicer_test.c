/* The shared clamp and slicer by themselves, at both sample rates. */
#include <math.h>
#include <string.h>

#include "model/common/tv_slicer.h"
#include "tb/tests/harness/test.h"
#include "vectors/generator/basic.h"
#include "vectors/generator/video.h"

#define TICK_HZ (315e6 / 11)
#define WINDOW (TV_CLAMP_WINDOW_TICKS / TICK_HZ)
#define CODE (2 * TV_MV)
#define LINE (1001 / 15.75e6)

typedef struct {
    tv_slicer slicer;
    tv_slicer_setup setup;
    tv_source *source;
    int64_t next; /* sample of the source */
} rig;

/* The lowest level of any chip, 57 mV, and one near the highest. */
static rig rig_for(int samples)
{
    return (rig){.setup = {tv_clamp_for_sync(samples, 32), .hysteresis = 6, .count = 2, .levels = {29, 85}}};
}

static void connect(rig *self, tv_source *source)
{
    tv_source_release(self->source);
    self->source = source;
    self->next = 0;
    if (source) tv_source_start(source, TICK_HZ * self->setup.clamp.samples);
}

static void sample(rig *self, tv_lane *lane, int from, int to)
{
    float volts[TV_BLOCK_CLOCKS];
    tv_source_read(self->source, self->next, to - from, volts);
    self->next += to - from;
    lane->still = true;
    for (int i = from; i < to; i++) {
        lane->at[i] = (tv_sample)tv_saturate((int32_t)lrint(volts[i - from] / CODE), 12);
        lane->still = lane->still && lane->at[i] == lane->at[from];
    }
    for (int i = 0; i < from; i++)
        lane->at[i] = lane->at[from];
}

typedef struct {
    int pulses;
    double seconds_in_sync;
} sliced;

static sliced slice_for(rig *self, double seconds)
{
    const double hz = TICK_HZ * self->setup.clamp.samples;
    sliced found = {0};
    bool was = tv_slicer_in_sync(&self->slicer, 0);
    for (int left = (int)(seconds * hz), count; left > 0; left -= count) {
        tv_lane video, sync = {0};
        count = tv_min(left, TV_BLOCK_CLOCKS);
        sample(self, &video, 0, count);
        tv_slicer_run(&self->slicer, &self->setup, &video, (tv_lane *[]){&sync, NULL}, 0, count);
        for (int i = 0; i < count; was = sync.at[i++]) {
            found.pulses += sync.at[i] && !was;
            found.seconds_in_sync += sync.at[i] / hz;
        }
    }
    return found;
}

/* From the middle of a line of the picture, so that a whole number of lines holds as many syncs. */
static tv_source *bars(tv_video video)
{
    video.pattern = TV_PATTERN_BARS;
    video.start_line = 45;
    video.delay = 0.5 / tv_video_timing(video).line_hz;
    return tv_video_source(video);
}

static void check_lines(rig *self, const char *format, int lines)
{
    const tv_video_format timing = tv_video_timing((tv_video){.format = format});
    const sliced found = slice_for(self, lines / timing.line_hz);
    TV_CHECK_INT(found.pulses, lines);
    TV_CHECK_NEAR(found.seconds_in_sync / lines, timing.sync_width, 0.25 * TV_US);
}

TV_TEST(slicer, the_fast_form_equals_the_plain_one)
{
    const tv_video videos[] = {{.impair.noise = 30 * TV_MV, .start_line = 520},
                               {.format = "1080p60", .pattern = TV_PATTERN_WHITE, .impair.offset = 3.5},
                               {.ringing = 0.33, .impair = {.offset = -4, .dropout = 4 * TV_US}},
                               {.pattern = TV_PATTERN_BARS, .impair.gain = 3}};
    for (int samples = 1; samples <= 4; samples += 3) {
        rig fast = rig_for(samples);
        fast.setup.clamp.overlap = fast.setup.clamp.samples / 4;
        tv_slicer plain = {0};
        tv_sync_clamp fast_clamp = {0}, plain_clamp = {0};
        tv_sync_clamp_settings picture = tv_clamp_for_picture();
        int differences = 0, in_sync = 0;
        for (int span = 0; span < 800 * samples; span++) {
            const int scene = span / (100 * samples), from = span % 3 * 7;
            const int to = span % 4 ? TV_BLOCK_CLOCKS - span % 1500 : from + 1 + span % 53;
            if (span % (100 * samples) == 0)
                connect(&fast, scene % 2 ? tv_dc_source(scene - 4) : tv_video_source(videos[scene / 2]));
            fast.setup.levels[1] = 40 + span / 16 % 60;
            fast.setup.clamp.slow = span / 30 % 5 == 4;
            tv_lane video, syncs[2] = {0};
            sample(&fast, &video, from, to);
            tv_slicer_loop_tuned(&fast.slicer, &fast.setup, &video, (tv_lane *[]){&syncs[0], &syncs[1]}, from, to);
            tv_sync_clamp_loop_tuned(&fast_clamp, &picture, &video, from, to);
            for (int i = from; i < to; i++) {
                for (int level = 0; level < 2; level++)
                    differences += syncs[level].at[i] != tv_slicer_in_sync(&plain, level);
                in_sync += tv_slicer_in_sync(&plain, 0);
                tv_slicer_tick(&plain, &fast.setup, video.at[i]);
                tv_sync_clamp_tick(&plain_clamp, &picture, video.at[i], true);
            }
            differences += memcmp(&plain.clamp, &fast.slicer.clamp, sizeof plain.clamp) != 0;
            differences += memcmp(&plain_clamp, &fast_clamp, sizeof plain_clamp) != 0;
        }
        TV_CHECK_INT(differences, 0);
        TV_CHECK(in_sync > 1000);
        connect(&fast, NULL);
    }
}

/* Each dropout is a pulse of its own, and no sync is lost beside it or after it. */
TV_TEST(slicer, dropouts_on_15_lines_in_a_row_cost_no_sync)
{
    static const double levels[] = {-0.43, -0.714};
    for (int i = 0; i < 8; i++) {
        const double width = (i & 1 ? 8 : 2) * TV_US;
        rig each = rig_for(i & 2 ? 4 : 1);
        tv_test_case("case %d", i);
        connect(&each, bars((tv_video){0}));
        slice_for(&each, (40 + i) * LINE);
        connect(&each, bars((tv_video){.impair = {.dropout = width,
                                                  .dropout_at = 10 * TV_US,
                                                  .dropout_every = LINE,
                                                  .dropout_level = levels[i / 4]}}));
        TV_CHECK_INT(slice_for(&each, 15 * LINE).pulses, 30);
        connect(&each, bars((tv_video){0}));
        check_lines(&each, "480i", 20);
        connect(&each, NULL);
    }
}

TV_TEST(slicer, any_step_of_offset_or_level_is_followed_within_ten_windows)
{
    static const tv_impairments steps[] = {{.offset = 3},    {.offset = -3}, {.offset = -2.9}, {.offset = -2.75},
                                           {.offset = -2.8}, {.gain = 2},    {.gain = 0.5},    {.gain = 1}};
    for (int samples = 1; samples <= 4; samples += 3) {
        rig each = rig_for(samples);
        for (size_t i = 0; i < TV_COUNT(steps); i++) {
            tv_test_case("%d samples a tick, step %zu", samples, i);
            connect(&each, bars((tv_video){.impair = steps[i]}));
            slice_for(&each, ceil(10 * WINDOW / LINE) * LINE);
            check_lines(&each, "480i", 25);
        }
        connect(&each, NULL);
    }
}

TV_TEST(slicer, an_idle_pin_gives_no_sync_and_takes_a_signal_within_three_windows)
{
    for (int step = -4; step <= 4; step++) {
        rig each = rig_for(1);
        tv_test_case("idle at %d times 143 mV", step);
        connect(&each, bars((tv_video){0}));
        slice_for(&each, 2 * TV_MS);
        connect(&each, tv_impair(tv_dc_source(step * 0.143), (tv_impairments){.noise = 5 * TV_MV}));
        TV_CHECK_RANGE(slice_for(&each, 2 * TV_MS).seconds_in_sync, 0, 2 * WINDOW);
        TV_CHECK_NEAR(slice_for(&each, 2 * TV_MS).seconds_in_sync, 0, 0);
        connect(&each, bars((tv_video){0}));
        slice_for(&each, ceil(3 * WINDOW / LINE) * LINE);
        check_lines(&each, "480i", 10);
        connect(&each, NULL);
    }
}

TV_TEST(slicer, ringing_hum_sag_and_noise_leave_one_pulse_a_line)
{
    static const tv_video videos[] = {
        {.ringing = 0.33},
        {.format = "480p", .ringing = 0.33},
        {.format = "1080i60", .ringing = 0.33},
        {.format = "1080p60"},
        {.sag = 5 * TV_MS},
        {.impair.hum = 0.6},
        {.impair.noise = 12 * TV_MV},
    };
    for (size_t i = 0; i < 2 * TV_COUNT(videos); i++) {
        const tv_video video = videos[i / 2];
        rig each = rig_for(i % 2 ? 4 : 1);
        tv_test_case("source %zu, %d samples a tick", i / 2, each.setup.clamp.samples);
        connect(&each, bars(video));
        slice_for(&each, 60 / tv_video_timing(video).line_hz);
        check_lines(&each, video.format, 150);
        connect(&each, NULL);
    }
}
