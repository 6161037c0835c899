#include "tb/tools/compare/window.h"

#include <math.h>
#include <stdlib.h>

#include "tb/bench/waves/dump.h"

static tv_track new_track(int64_t length)
{
    return (tv_track){tv_alloc((size_t)length, sizeof(int32_t)), tv_alloc((size_t)length, sizeof(uint16_t)), length};
}

/* Returns how often the code changes. */
static int64_t find_holds(tv_track *track)
{
    int64_t changes = 0;
    for (int64_t i = track->length; i-- > 0;) {
        const bool last = i + 1 == track->length, stays = !last && track->codes[i] == track->codes[i + 1];
        track->holds[i] = stays && track->holds[i + 1] < UINT16_MAX ? (uint16_t)(track->holds[i + 1] + 1) : 1;
        changes += !last && !stays && track->codes[i] >= 0 && track->codes[i + 1] >= 0;
    }
    return changes;
}

static int32_t captured_code(const tv_capture *capture, const tv_pair *pair)
{
    const uint64_t all = tv_low_bits(pair->bits);
    if (capture->in_gap) return TV_CODE_UNRECORDED;
    return pair->channel->unknown & all ? TV_CODE_X : (int32_t)(pair->channel->code & all);
}

static bool load(tv_window *self, tv_error *error)
{
    const tv_comparison *comparison = self->comparison;
    tv_capture *capture = comparison->capture;
    const int64_t samples = llround(capture->duration / capture->step);
    for (tv_probe *probe = self->probes; probe < self->probes + self->count; probe++) {
        const tv_pair *pair = &comparison->pairs[probe - self->probes];
        *probe = (tv_probe){pair, new_track(comparison->vector.clocks), new_track(samples), 0};
        for (int64_t clock = 0; clock < probe->expected.length; clock++)
            probe->expected.codes[clock] =
                (int32_t)((uint16_t)pair->pin->codes[clock] >> pair->lsb & (uint16_t)tv_low_bits(pair->bits));
        find_holds(&probe->expected);
    }
    int32_t *held = tv_alloc((size_t)self->count, sizeof *held);
    int got = 1;
    for (int64_t sample = 0; got > 0;) {
        got = capture->next(capture, error);
        const int64_t until = got > 0 ? llround(capture->time / capture->step) : samples;
        for (; sample < until && sample < samples; sample++)
            for (int i = 0; i < self->count; i++)
                self->probes[i].captured.codes[sample] = held[i];
        for (int i = 0; i < self->count; i++)
            held[i] = captured_code(capture, self->probes[i].pair);
    }
    free(held);
    for (int i = 0; i < self->count; i++)
        self->probes[i].changes = find_holds(&self->probes[i].captured);
    return got == 0;
}

/* Where the code is new. What is x or unrecorded leaves the trace as it was. */
static void show(tv_dump *dump, uint32_t handle, int bits, const tv_track *track, int64_t at, bool first)
{
    if (at < 0 || at >= track->length || track->codes[at] < 0) return;
    if (first || at == 0 || track->codes[at] != track->codes[at - 1])
        tv_dump_bits(dump, handle, bits, &track->codes[at]);
}

static uint32_t declare(tv_dump *dump, const tv_pair *pair, const char *side)
{
    char *name = pair->bits == pair->pin->bits ? tv_format("%s_%s", pair->pin->name, side)
                                               : tv_format("%s_%d_%s", pair->pin->name, pair->lsb, side);
    const uint32_t handle = tv_dump_declare(dump, "compare", name, pair->bits);
    free(name);
    return handle;
}

/* As both_waves.c, but of the window alone, and with codes for volts. */
static bool write_wave(const tv_window *self, tv_error *error)
{
    const tv_vector *vector = &self->comparison->vector;
    tv_dump *dump = tv_dump_open(self->comparison->request->wave, error);
    if (!dump) return false;
    uint32_t(*handles)[2] = tv_alloc((size_t)self->count, sizeof *handles);
    const uint32_t flag = tv_dump_declare(dump, "compare", "differs", 1);
    for (int i = 0; i < self->count; i++) {
        handles[i][0] = declare(dump, self->probes[i].pair, "expected");
        handles[i][1] = declare(dump, self->probes[i].pair, "captured");
    }
    int64_t differs_at = INT64_MAX;
    tv_first_wrong(self, &differs_at);
    const int64_t start = self->place.start - self->place.lag, from = start > 0 ? start : 0;
    const int64_t end = self->place.start + self->probes->captured.length;
    for (int64_t clock = from; clock <= end && clock <= vector->clocks; clock++) {
        tv_dump_time(dump, llround((double)clock / vector->clock_hz / TV_NS));
        if (clock == from || clock == differs_at) tv_dump_bits(dump, flag, 1, &(uint8_t){clock == differs_at});
        for (int i = 0; i < self->count; i++) {
            const tv_probe *probe = &self->probes[i];
            show(dump, handles[i][0], probe->pair->bits, &probe->expected, clock, clock == from);
            show(dump, handles[i][1], probe->pair->bits, &probe->captured, clock - tv_first_clock(probe, self->place),
                 clock == from);
        }
    }
    free(handles);
    return tv_dump_commit(dump, error);
}

tv_compare_outcome tv_compare_window(const tv_comparison *comparison, FILE *results, tv_error *error)
{
    tv_window self = {.comparison = comparison, .count = comparison->count};
    self.probes = tv_alloc((size_t)self.count, sizeof *self.probes);
    tv_compare_outcome outcome = TV_COMPARE_BAD_INPUT;
    if (load(&self, error) || tv_blame_file(&comparison->request->capture, error)) {
        tv_place_window(&self);
        if (write_wave(&self, error))
            outcome = tv_print_window_verdict(&self, results) ? TV_COMPARE_SAME : TV_COMPARE_NOT_SHOWN;
    }
    for (tv_probe *probe = self.probes; probe < self.probes + self.count; probe++) {
        free(probe->expected.codes);
        free(probe->expected.holds);
        free(probe->captured.codes);
        free(probe->captured.holds);
    }
    free(self.probes);
    return outcome;
}
