/* The probe that records a window of a run. */
#include "tb/bench/waves/waves.h"

#include <math.h>
#include <stdlib.h>

#include "tb/bench/waves/trace.h"

static const double longest_whole_view = 2 * TV_MS; /* beyond it, lines of video would merge on the screen */
static const double view_of_the_end = 200 * TV_US;  /* three lines of NTSC */
static const double large_megabytes = 100;
enum { CLOCKS_BETWEEN_LOOKS = 1 << 14 };

struct tv_wave {
    tv_probe probe;
    tv_bench *bench;
    tv_trace *trace;
    int64_t from, to; /* elapsed clocks */
    bool has_end;
    int64_t next_look;   /* at the size of a recording with no end, until it has had its warning */
    int64_t resets, lag; /* the bench's, and its elapsed clocks less its time, which a checkpoint changes */
};

static int clamp_to_block(int64_t clocks, int block_clocks)
{
    return clocks < 0 ? 0 : clocks > block_clocks ? block_clocks : (int)clocks;
}

/* The length of a run is not known beforehand. So the warning comes while the file is still of a size that opens. */
static void warn_if_large(tv_wave *wave)
{
    const tv_trace *trace = wave->trace;
    if (wave->has_end || trace->end < wave->next_look) return;
    wave->next_look = trace->end + CLOCKS_BETWEEN_LOOKS;
    const double megabytes = tv_dump_megabytes(trace->dump);
    if (megabytes < large_megabytes && !tv_layout_is_overfull(trace)) return;
    wave->next_look = INT64_MAX;
    fprintf(
        stderr,
        "tvsim: warning: %s is growing large: %.0f MB for the first %.3g ms. It may become too much for a viewer, "
        "and its layout may leave out the busiest traces. Record a part with --from and --to (make: FROM= and TO=)\n",
        trace->path, megabytes, (double)(trace->end - trace->first) / trace->chip->clock_hz / TV_MS);
}

static void observe(tv_probe *probe, const tv_block *block)
{
    tv_wave *wave = (tv_wave *)probe;
    if (wave->resets != tv_bench_resets(wave->bench) || wave->lag != block->elapsed - block->first)
        tv_caption_assume(wave->trace->caption, tv_bench_registers(wave->bench));
    wave->resets = tv_bench_resets(wave->bench);
    wave->lag = block->elapsed - block->first;
    tv_trace_add(wave->trace, block, clamp_to_block(wave->from - block->elapsed, block->clocks),
                 clamp_to_block(wave->to - block->elapsed, block->clocks));
    warn_if_large(wave);
}

static int step_inside_window(tv_probe *probe, int64_t elapsed)
{
    const tv_wave *wave = (tv_wave *)probe;
    if (elapsed < wave->from) return clamp_to_block(wave->from - elapsed, TV_BLOCK_CLOCKS);
    return elapsed < wave->to ? 1 : TV_BLOCK_CLOCKS;
}

static void destroy(tv_probe *probe)
{
    tv_wave *wave = (tv_wave *)probe;
    if (wave->trace) tv_trace_discard(wave->trace);
    free(wave);
}

static int64_t clocks_in(const tv_chip *chip, double seconds)
{
    return llround(fmin(seconds * chip->clock_hz, 0x1p62));
}

tv_wave *tv_wave_open(tv_bench *bench, const tv_wave_request *request, tv_error *error)
{
    tv_trace *trace = tv_trace_open(tv_bench_device(bench), request->path, false, error);
    if (!trace) return NULL;
    tv_wave *wave = tv_alloc(1, sizeof *wave);
    *wave = (tv_wave){.probe = {.observe = observe,
                                .longest_block = trace->signal_count ? step_inside_window : NULL,
                                .destroy = destroy},
                      .bench = bench,
                      .trace = trace,
                      .from = clocks_in(trace->chip, request->from),
                      .to = clocks_in(trace->chip, request->to > 0 ? request->to : INFINITY),
                      .has_end = request->to > 0,
                      .resets = -1};
    if (wave->to <= wave->from) wave->to = wave->from + 1;
    tv_probe_add(bench, &wave->probe);
    return wave;
}

static int64_t first_view(const tv_wave *wave)
{
    const tv_trace *trace = wave->trace;
    const int64_t length = trace->end - trace->first;
    if (trace->mismatch) return TV_MISMATCH_VIEW_CLOCKS;
    return wave->has_end || length <= clocks_in(trace->chip, longest_whole_view)
               ? length
               : clocks_in(trace->chip, view_of_the_end);
}

bool tv_wave_close(tv_wave *wave, tv_error *error)
{
    bool written = wave->trace->end > 0;
    if (written) {
        written = tv_trace_commit(wave->trace, first_view(wave), error);
        wave->trace = NULL;
    } else {
        const double clock_ms = 1 / wave->trace->chip->clock_hz / TV_MS;
        tv_fail(error, "%s: nothing to record: the run ended at %g ms, and the waveform was to start at %g ms",
                wave->trace->path, (double)tv_bench_elapsed(wave->bench) * clock_ms, (double)wave->from * clock_ms);
    }
    tv_probe_remove(wave->bench, &wave->probe);
    return written;
}
