/* The chips run one after another, so their changes are gathered, and written in order once all have passed them. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/files/staged_file.h"
#include "tb/bench/waves/dump.h"
#include "tb/board/board.h"

typedef struct {
    const tv_pin *pin;
    uint32_t handle;
    tv_sample last;
    int changes; /* up to 2; the first is its opening value */
} traced_pin;

typedef struct {
    int64_t ns;
    const traced_pin *traced;
    tv_sample code;
} change;

typedef struct {
    tv_probe probe;
    tv_board_wave *wave;
    tv_bench *bench;
    traced_pin *pins; /* the inputs, then the outputs */
    int64_t reached_ns;
} chip_probe;

struct tv_board_wave {
    tv_wave_request request;
    tv_dump *dump;
    chip_probe chips[TV_SOCKETS];
    change *changes;
    size_t count, capacity;
    int64_t written_ns; /* -1 before the first change */
};

static int64_t ns_at(const tv_chip *chip, int64_t clock)
{
    return llround((double)clock / chip->clock_hz / TV_NS);
}

static int by_time(const void *a, const void *b)
{
    const int64_t first = ((const change *)a)->ns, second = ((const change *)b)->ns;
    return (first > second) - (first < second);
}

static void write_changes(tv_board_wave *wave)
{
    if (wave->count) qsort(wave->changes, wave->count, sizeof *wave->changes, by_time);
    for (size_t i = 0; i < wave->count; i++) {
        const change *next = &wave->changes[i];
        if (next->ns > wave->written_ns) tv_dump_time(wave->dump, wave->written_ns = next->ns);
        if (next->traced->pin->kind == TV_PIN_LOGIC)
            tv_dump_bits(wave->dump, next->traced->handle, 1, &next->code);
        else
            tv_dump_real(wave->dump, next->traced->handle, tv_pin_value(next->traced->pin, next->code));
    }
    wave->count = 0;
}

static int within_block(double seconds, const tv_chip *chip, const tv_block *block)
{
    return (int)fmin(fmax(ceil(seconds * chip->clock_hz) - (double)block->first, 0), block->clocks);
}

static void observe(tv_probe *probe, const tv_block *block)
{
    chip_probe *self = (chip_probe *)probe;
    tv_board_wave *wave = self->wave;
    const tv_chip *chip = tv_bench_chip(self->bench);
    const int from = within_block(wave->request.from, chip, block), to = within_block(wave->request.to, chip, block);
    for (int i = 0; i < chip->input_count + chip->output_count; i++) {
        const tv_lane *lane = i < chip->input_count ? &block->inputs[i] : &block->outputs[i - chip->input_count];
        traced_pin *traced = &self->pins[i];
        for (int at = from; at < to; at = tv_lane_run_end(lane, at, to)) {
            if (traced->changes && lane->at[at] == traced->last) continue;
            traced->last = lane->at[at];
            traced->changes += traced->changes < 2;
            wave->changes = tv_grow(wave->changes, wave->count, &wave->capacity, sizeof *wave->changes);
            wave->changes[wave->count++] = (change){ns_at(chip, block->first + at), traced, traced->last};
        }
    }
    self->reached_ns = ns_at(chip, block->first + block->clocks);
    if (self == &wave->chips[TV_SOCKETS - 1] && self->reached_ns >= wave->chips[0].reached_ns) write_changes(wave);
}

tv_board_wave *tv_board_wave_open(tv_board *board, const tv_wave_request *request, tv_error *error)
{
    tv_dump *dump = tv_dump_open(request->path, error);
    if (!dump) return NULL;
    tv_board_wave *wave = tv_alloc(1, sizeof *wave);
    *wave = (tv_board_wave){.request = *request, .dump = dump, .written_ns = -1};
    for (int socket = 0; socket < TV_SOCKETS; socket++) {
        tv_bench *bench = board->circuit.benches[socket];
        const tv_chip *chip = tv_bench_chip(bench);
        traced_pin *pins = tv_alloc((size_t)chip->input_count + (size_t)chip->output_count, sizeof *pins);
        for (int i = 0; i < chip->input_count + chip->output_count; i++) {
            const tv_pin *pin = i < chip->input_count ? &chip->inputs[i] : &chip->outputs[i - chip->input_count];
            const int bits = pin->kind == TV_PIN_LOGIC ? 1 : TV_DUMP_REAL;
            pins[i] = (traced_pin){.pin = pin, .handle = tv_dump_declare(dump, chip->name, pin->name, bits)};
        }
        wave->chips[socket] = (chip_probe){.probe.observe = observe, .wave = wave, .bench = bench, .pins = pins};
        tv_probe_add(bench, &wave->chips[socket].probe);
    }
    return wave;
}

/* GTKWave's save file: a group for each chip, with the pins that moved. The @ lines are its display flags. */
static void write_layout(const tv_board_wave *wave, FILE *to)
{
    const double span_ns = fmin((double)wave->written_ns - wave->request.from / TV_NS, 200 * TV_US / TV_NS);
    fprintf(to, "[timestart] %.0f\n[size] 1280 900\n*%f\n[signals_width] 400\n[sst_expanded] 0\n",
            wave->request.from / TV_NS, -log2(fmax(1, span_ns / 4)));
    for (const chip_probe *self = wave->chips; self != wave->chips + TV_SOCKETS; self++) {
        const tv_chip *chip = tv_bench_chip(self->bench);
        fprintf(to, "@800200\n-%s\n", chip->name);
        for (const traced_pin *it = self->pins; it != self->pins + chip->input_count + chip->output_count; it++) {
            if (it->changes < 2) continue;
            fprintf(to, it->pin->kind == TV_PIN_LOGIC ? "@28\n%s.%s\n" : "@8024\n%s.%s\n@20000\n-\n", chip->name,
                    it->pin->name);
        }
        fprintf(to, "@1000200\n-%s\n", chip->name);
    }
}

static bool commit(tv_board_wave *wave, tv_error *error)
{
    const char *path = wave->request.path;
    char *layout_path = tv_format("%.*s.gtkw", (int)(strrchr(path, '.') - path), path);
    tv_staged_file *layout = tv_staged_open(layout_path, error);
    free(layout_path);
    if (!layout) {
        tv_dump_discard(wave->dump);
        return false;
    }
    write_layout(wave, tv_staged_stream(layout));
    if (tv_dump_commit(wave->dump, error)) return tv_staged_commit(layout, error);
    tv_staged_discard(layout);
    return false;
}

bool tv_board_wave_close(tv_board_wave *wave, bool keep, tv_error *error)
{
    write_changes(wave);
    bool good = !keep || wave->written_ns >= 0 ||
                tv_fail(error, "%s: nothing to record: the run ended at %g ms, and the waveform was to start at %g ms",
                        wave->request.path, tv_now(wave->chips[0].bench) / TV_MS, wave->request.from / TV_MS);
    if (keep && good)
        good = commit(wave, error);
    else
        tv_dump_discard(wave->dump);
    for (chip_probe *self = wave->chips; self != wave->chips + TV_SOCKETS; self++) {
        tv_probe_remove(self->bench, &self->probe);
        free(self->pins);
    }
    free(wave->changes);
    free(wave);
    return good;
}
