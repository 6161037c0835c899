#include "tb/tests/harness/awkward_sources.h"

#include <math.h>
#include <stdlib.h>

#include "tb/tests/harness/test.h"

const tv_awkward_source tv_awkward_sources[] = {
    {"262 progressive lines", {.pattern = TV_PATTERN_BARS, .field_lines = 262}, 0},
    {"263 progressive lines", {.pattern = TV_PATTERN_BARS, .field_lines = 263}, 0},
    {"a short line", {.pattern = TV_PATTERN_BARS, .field_lines = 262, .short_line = 186 * TV_NS}, 0},
    {"unbroken V sync", {.pattern = TV_PATTERN_BARS, .v_sync = TV_V_SYNC_UNBROKEN}, 0},
    {"XOR sync", {.pattern = TV_PATTERN_BARS, .v_sync = TV_V_SYNC_XOR}, 0},
    {"black and white jumps", {.jump_fields = 2}, 0},
    {"sync at 0.67", {.pattern = TV_PATTERN_BARS, .sync_level = 0.67}, 0},
    {"sync at 2", {.pattern = TV_PATTERN_BARS, .sync_level = 2}, 0},
    {"one V sync missing", {.pattern = TV_PATTERN_BARS, .missing_v = 4}, 50.3 * TV_MS},
    {"a phase step", {.pattern = TV_PATTERN_BARS, .phase_step = 8 * TV_US, .phase_step_at = 45 * TV_MS}, 45 * TV_MS},
    {NULL, {0}, 0},
};

/* The leading edges of one of the generator's logic outputs, over the time that `like` was acquired. */
static tv_edges true_edges(tv_video video, tv_video_signal signal, double started, const tv_edges *like)
{
    const double sample_hz = 8 * TV_FSC_HZ;
    video.positive = true;
    video.impair = (tv_impairments){0};
    tv_source *source = tv_video_output(video, signal);
    tv_source_start(source, sample_hz);

    tv_edges edges = {.start = like->start, .end = like->end};
    size_t capacity = 0;
    const int64_t end = llround((like->end - started) * sample_hz);
    double before = INFINITY;
    for (int64_t first = llround((like->start - started) * sample_hz); first < end; first += TV_BLOCK_CLOCKS) {
        float volts[TV_BLOCK_CLOCKS];
        tv_source_read(source, first, TV_BLOCK_CLOCKS, volts);
        for (int i = 0; i < TV_BLOCK_CLOCKS && first + i < end; before = volts[i++]) {
            if (before > source->threshold || volts[i] <= source->threshold) continue;
            const double sample = (double)(first + i) - (volts[i] - source->threshold) / (volts[i] - before);
            edges.at[TV_RISING] = tv_grow(edges.at[TV_RISING], edges.count[TV_RISING], &capacity, sizeof(double));
            edges.at[TV_RISING][edges.count[TV_RISING]++] = started + sample / sample_hz;
        }
    }
    tv_source_release(source);
    return edges;
}

static tv_pulse_match match(const tv_edges *given, tv_slope leading, tv_edges wanted)
{
    const tv_pulse_match result = {tv_offsets(&wanted, TV_RISING, given, leading), given->count[leading],
                                   wanted.count[TV_RISING]};
    free(wanted.at[TV_RISING]);
    return result;
}

tv_following tv_follow(tv_bench *bench, tv_sync_pins pins, tv_video video, double started, double seconds)
{
    const tv_edges *hd = tv_arm_edges(bench, pins.hd), *vd = tv_arm_edges(bench, pins.vd);
    tv_acquire(bench, seconds);
    return (tv_following){match(hd, pins.leading, true_edges(video, TV_SIGNAL_HD, started, hd)),
                          match(vd, pins.leading, true_edges(video, TV_SIGNAL_VD, started, vd))};
}

bool tv_check_match(tv_pulse_match match, double earliest, double latest)
{
    const bool counted = TV_CHECK_NEAR(match.given, (double)match.wanted, 1);
    const bool not_early = TV_CHECK_RANGE(match.offset.min, earliest, latest);
    return TV_CHECK_RANGE(match.offset.max, earliest, latest) && not_early && counted;
}
