/* Changes the source under the running firmware. The firmware's word is not taken: the lock is measured at the pins. */
#include <math.h>
#include <stdio.h>

#include "tb/board/board.h"
#include "vectors/generator/video.h"

/* Each source is this far off its standard rate, so that an oscillator that runs free cannot pass for a locked one. */
static const double DETUNING = 1.003, TOLERANCE = 2e-4;
static const double MEASURING_TIME = 35 * TV_MS; /* two fields */

typedef struct {
    tv_probe probe;
    tv_bench *bench;
    int output;
    tv_sample level;
    int64_t first, last, edges;
} counter;

static void count_rises(tv_probe *probe, const tv_block *block)
{
    counter *self = (counter *)probe;
    const tv_lane *lane = &block->outputs[self->output];
    for (int at = 0; at < block->clocks; at = tv_lane_run_end(lane, at, block->clocks)) {
        if (lane->at[at] > self->level) {
            self->last = block->first + at;
            if (!self->edges++) self->first = self->last;
        }
        self->level = lane->at[at];
    }
}

enum { DECODER_H, DECODER_V, WATCHER_H, WATCHER_V, RATES };

static bool measure(tv_board *board, double *hz)
{
    static const char *const pins[RATES] = {"hd_out", "vd_out", "hd1_out", "vd1_out"};
    counter counters[RATES];
    for (int i = 0; i < RATES; i++) {
        tv_bench *bench = board->circuit.benches[i < WATCHER_H ? TV_SOCKET_TA1383 : TV_SOCKET_TA1318];
        counters[i] = (counter){.probe.observe = count_rises,
                                .bench = bench,
                                .output = tv_chip_output(tv_bench_chip(bench), pins[i]),
                                .level = 1};
        tv_probe_add(bench, &counters[i].probe);
    }
    const bool ran = tv_board_run(board, MEASURING_TIME);
    for (counter *self = counters; self != counters + RATES; self++) {
        tv_probe_remove(self->bench, &self->probe);
        const double seconds = (double)(self->last - self->first) / tv_bench_chip(self->bench)->clock_hz;
        *hz++ = self->edges > 1 ? (double)(self->edges - 1) / seconds : 0;
    }
    return ran;
}

static bool near(double hz, double expected, double tolerance)
{
    return fabs(hz / expected - 1) <= tolerance;
}

static tv_video_format plug(tv_board *board, const char *format, bool composite)
{
    tv_video video = {.format = format, .pattern = TV_PATTERN_BARS};
    if (!format) {
        tv_board_plug(board, NULL, NULL, NULL, NULL);
        return tv_video_timing(video);
    }
    video.line_hz = DETUNING * tv_video_timing(video).line_hz;
    if (composite)
        tv_board_plug(board, tv_video_source(video), NULL, NULL, NULL);
    else
        tv_board_plug(board, NULL, tv_video_output(video, TV_SIGNAL_COMPONENT_Y), tv_video_output(video, TV_SIGNAL_CB),
                      tv_video_output(video, TV_SIGNAL_CR));
    return tv_video_timing(video);
}

/* With no signal, the decoder must still give a raster of about 480i's rates, for the blue screen's sake. */
static bool follows(const double *hz, const tv_video_format *source, bool signal)
{
    if (!signal) return near(hz[DECODER_H], source->line_hz, 0.02) && near(hz[DECODER_V], source->field_hz, 0.02);
    return near(hz[DECODER_H], source->line_hz, TOLERANCE) && near(hz[DECODER_V], source->field_hz, 5 * TOLERANCE) &&
           near(hz[WATCHER_H], source->line_hz, TOLERANCE) && near(hz[WATCHER_V], source->field_hz, 5 * TOLERANCE);
}

bool tv_board_switch_sources(tv_board *board)
{
    static const struct {
        const char *format;
        set_mode mode;
    } sources[] = {{"480i", SET_480I}, {"480p", SET_480P},    {"1080i", SET_1080I},
                   {"720p", SET_720P}, {NULL, SET_NO_SIGNAL}, {"480i", SET_480I}};

    puts("source      lines (Hz)  firmware   after (ms)   TA1383 H, V (Hz)   TA1318 H, V (Hz)");
    for (size_t i = 0; i < TV_COUNT(sources); i++) {
        const set_mode mode = sources[i].mode;
        const bool signal = mode != SET_NO_SIGNAL;
        const tv_video_format source = plug(board, sources[i].format, mode == SET_480I);
        const double changed = tv_board_now(board);
        if (!tv_board_settle(board, mode)) return false;
        const double took = tv_board_now(board) - changed;
        /* The decoder waits for V sync through a few long fields before it runs free. */
        if (!signal && !tv_board_run(board, 2 * MEASURING_TIME)) return false;
        double hz[RATES];
        if (!measure(board, hz)) return false;

        const set_firmware *set = &board->firmware;
        const bool right = set->mode == mode && set->locked == signal && follows(hz, &source, signal);
        printf("%-10s %11.1f  %-9s %11.0f %11.1f %6.2f %11.1f %6.2f  %s\n", signal ? source.name : "nothing",
               signal ? source.line_hz : 0, set_mode_name(set->mode), took / TV_MS, hz[DECODER_H], hz[DECODER_V],
               hz[WATCHER_H], hz[WATCHER_V],
               !right   ? "WRONG"
               : signal ? "locked"
                        : "free-running");
        if (!right) return tv_fail(&board->fault, "the set does not follow the change to %s", set_mode_name(mode));
    }
    return true;
}
