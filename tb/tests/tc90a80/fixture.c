#include "tb/tests/tc90a80/fixture.h"

#include <math.h>

static tv_trace blank_trace(size_t count)
{
    return (tv_trace){tv_test_keep(tv_alloc(count, sizeof(float))), count, 0, 1 / CLOCK_TIME};
}

static tv_trace referred_to_input(const tv_trace *pin, int lines, double zero)
{
    tv_trace trace = blank_trace((size_t)lines * LINE_CLOCKS);
    TV_REQUIRE(pin->count == trace.count);
    for (size_t i = 0; i < trace.count; i++)
        trace.values[i] = (float)((pin->values[i] - zero) / VIDEO_GAIN);
    return trace;
}

void tv_shot_drive(tv_bench *bench, uint32_t data, tv_video video)
{
    if (llround(tv_now(bench) / CLOCK_TIME) % 2) tv_wait(bench, CLOCK_TIME);
    if (data & NR_MODE) {
        tv_drive(bench, "yin", tv_video_output(video, TV_SIGNAL_Y));
        tv_drive(bench, "cin", tv_video_output(video, TV_SIGNAL_C));
    } else {
        tv_drive(bench, "ycin", tv_video_source(video));
    }
    video.impair = (tv_impairments){0};
    video.positive = true;
    tv_drive(bench, "csyncin", tv_video_output(video, TV_SIGNAL_CSYNC));
}

/* With SKEW on it holds for a loop that this video was the first to start. */
static double delay_through(tv_bench *bench, uint32_t data)
{
    if (data & SKEW_ON) return LINE_TIME + 15 * CLOCK_TIME;
    return (data & NR_MODE ? 0 : LINE_TIME) + tv_bench_chip(bench)->latency_clocks * CLOCK_TIME;
}

tv_shot tv_shoot(tv_bench *bench, uint32_t data, tv_video video, int lines)
{
    tv_release(bench, "csyncin");
    tv_tc90a80_configure(bench, data);
    if (data & SKEW_ON) tv_wait(bench, 10 * LINE_TIME); /* the loop lets go of the video before */
    video.start_line = PICTURE_LINE;
    tv_shot_drive(bench, data, video);
    tv_wait(bench, LINES_TO_CLAMP * LINE_TIME + delay_through(bench, data));
    const tv_trace *yout = tv_arm_trace(bench, "yout"), *cout = tv_arm_trace(bench, "cout");
    tv_acquire(bench, lines * LINE_TIME);
    const tv_shot shot = {referred_to_input(yout, lines, TIP_VOLTS + SYNC_DEPTH * VIDEO_GAIN),
                          referred_to_input(cout, lines, 3.7)};
    tv_discard_instruments(bench);
    return shot;
}

tv_shot tv_shoot_change(tv_bench *bench, uint32_t data, uint32_t change, tv_video video, int lines)
{
    const tv_checkpoint *start = tv_save(bench);
    const tv_shot before = tv_shoot(bench, data, video, lines);
    tv_restore(bench, start);
    const tv_shot after = tv_shoot(bench, data | change, video, lines);
    return (tv_shot){tv_shot_difference(&after.luma, &before.luma), tv_shot_difference(&after.chroma, &before.chroma)};
}

tv_trace tv_shot_reference(tv_video video, tv_video_signal signal, int lines)
{
    const tv_trace trace = blank_trace((size_t)lines * LINE_CLOCKS);
    video.start_line = PICTURE_LINE;
    tv_source *source = tv_video_output(video, signal);
    tv_source_start(source, trace.sample_hz);
    for (int line = 0; line < lines; line++)
        tv_source_read(source, (LINES_TO_CLAMP + line) * LINE_CLOCKS, LINE_CLOCKS, trace.values + line * LINE_CLOCKS);
    tv_source_release(source);
    return trace;
}

enum { FIRST_PICTURE_LINE = 23, FIRST_PIXEL = 122 }; /* of 480i; the second in pixels after the datum */

int tv_shot_line_of(int y)
{
    return y / 2 + FIRST_PICTURE_LINE - PICTURE_LINE - LINES_TO_CLAMP;
}

tv_trace tv_shot_pixels(const tv_trace *lines, int line, int left, int right)
{
    const double pixel = 1 / (13.5 * TV_MHZ), start = lines->start + line * LINE_TIME + FIRST_PIXEL * pixel;
    return tv_trace_between(lines, start + left * pixel, start + right * pixel);
}

double tv_shot_level(const tv_trace *lines, int line)
{
    const tv_trace middle = tv_shot_pixels(lines, line, 100, 620);
    return tv_trace_level(&middle).mean;
}

double tv_shot_vpp(const tv_trace *lines, int line, double hz)
{
    const tv_trace middle = tv_shot_pixels(lines, line, 100, 620);
    return tv_fit_sine(&middle, hz).vpp;
}

tv_trace tv_shot_difference(const tv_trace *a, const tv_trace *b)
{
    const tv_trace difference = blank_trace(a->count < b->count ? a->count : b->count);
    for (size_t i = 0; i < difference.count; i++)
        difference.values[i] = a->values[i] - b->values[i];
    return difference;
}

double tv_shot_distance(const tv_trace *a, const tv_trace *b)
{
    const tv_trace difference = tv_shot_difference(a, b);
    const tv_level level = tv_trace_level(&difference);
    return fmax(level.max, -level.min);
}

static tv_color edge_color(const void *context, int x, int y, int64_t frame)
{
    (void)x, (void)frame;
    return ((const tv_color *)context)[tv_shot_line_of(y) >= EDGE_LINE];
}

tv_video tv_shot_edge(tv_color above, tv_color below)
{
    tv_color *colors = tv_test_keep(tv_alloc(2, sizeof *colors));
    colors[0] = above;
    colors[1] = below;
    return (tv_video){.color_at = edge_color, .context = colors};
}

tv_video tv_shot_grey_edge(double lsb)
{
    const double dark = 0.35, light = dark + lsb * LSB / (1 - SYNC_DEPTH);
    return tv_shot_edge((tv_color){dark, dark, dark}, (tv_color){light, light, light});
}
