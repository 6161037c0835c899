/* Each pin as expected and as captured, on the vector's time axis, with a flag that rises at the first difference. */
#include <math.h>
#include <stdlib.h>

#include "tb/bench/waves/dump.h"
#include "tb/tools/compare/comparison.h"

typedef struct {
    uint32_t expected, captured;
    int64_t next; /* the vector's next edge, or clock */
    tv_comparator comparator;
    double shown; /* of the capture */
} track;

typedef struct {
    const tv_comparison *comparison;
    tv_dump *dump;
    track *tracks;
    uint32_t flag;
    double flag_time;
} writer;

static void show(const writer *self, const tv_pair *pair, uint32_t handle, double time, double value)
{
    const uint8_t bit = value != 0;
    tv_dump_time(self->dump, llround(time / TV_NS));
    if (!pair || pair->pin->is_logic)
        tv_dump_bits(self->dump, handle, 1, &bit);
    else
        tv_dump_real(self->dump, handle, value);
}

static double next_change(const tv_vector *vector, const tv_vector_pin *pin, int64_t next)
{
    if (!pin->is_logic) return next < vector->clocks ? (double)next / vector->clock_hz : INFINITY;
    return next == 0 ? 0 : (size_t)next <= pin->edges.count ? pin->edges.times[next - 1] : INFINITY;
}

static void show_vector_until(writer *self, double until)
{
    const tv_comparison *comparison = self->comparison;
    for (;;) {
        int first = -1;
        double time = self->flag_time;
        for (int i = 0; i < comparison->count; i++) {
            const double change = next_change(&comparison->vector, comparison->pairs[i].pin, self->tracks[i].next);
            if (change < time) time = change, first = i;
        }
        if (time > until) return;
        if (first < 0) {
            show(self, NULL, self->flag, time, 1);
            self->flag_time = INFINITY;
            continue;
        }
        const tv_vector_pin *pin = comparison->pairs[first].pin;
        track *own = &self->tracks[first];
        show(self, &comparison->pairs[first], own->expected, time,
             pin->is_logic ? tv_level_after(&pin->edges, (size_t)own->next) : tv_vector_volts(pin, own->next));
        do
            own->next++;
        while (!pin->is_logic && own->next < comparison->vector.clocks &&
               pin->codes[own->next] == pin->codes[own->next - 1]);
    }
}

static bool show_capture(writer *self, tv_error *error)
{
    const tv_comparison *comparison = self->comparison;
    tv_capture *capture = comparison->capture;
    int got = capture->rewind(capture, error) ? 1 : -1;
    while (got > 0 && (got = capture->next(capture, error)) > 0) {
        const double time = fmax(0, tv_vector_time(comparison->alignment, capture->time));
        if (time > comparison->vector.end) break;
        show_vector_until(self, time);
        for (int i = 0; i < comparison->count; i++) {
            const tv_pair *pair = &comparison->pairs[i];
            track *own = &self->tracks[i];
            tv_comparator_take(&own->comparator, capture->time, pair->channel->value);
            const double value =
                pair->pin->is_logic ? own->comparator.level : pair->channel->value - pair->finding.shift;
            if (value != own->shown) show(self, pair, own->captured, time, value);
            own->shown = value;
        }
    }
    return got >= 0;
}

bool tv_write_both_waves(tv_comparison *comparison, tv_error *error)
{
    const tv_pair *first = tv_first_difference(comparison);
    writer self = {comparison, tv_dump_open(comparison->request->wave, error), NULL, 0,
                   first ? first->finding.at : INFINITY};
    if (!self.dump) return false;
    self.tracks = tv_alloc((size_t)comparison->count, sizeof(track));
    self.flag = tv_dump_declare(self.dump, "compare", "differs", 1);
    for (int i = 0; i < comparison->count; i++) {
        const tv_pair *pair = &comparison->pairs[i];
        const int bits = pair->pin->is_logic ? 1 : TV_DUMP_REAL;
        char *expected = tv_format("%s_expected", pair->pin->name),
             *captured = tv_format("%s_captured", pair->pin->name);
        self.tracks[i] = (track){.comparator = pair->comparator, .shown = NAN};
        self.tracks[i].expected = tv_dump_declare(self.dump, "compare", expected, bits);
        self.tracks[i].captured = tv_dump_declare(self.dump, "compare", captured, bits);
        free(expected);
        free(captured);
    }
    show(&self, NULL, self.flag, 0, 0);
    const bool read = show_capture(&self, error);
    show_vector_until(&self, comparison->vector.end);
    tv_dump_time(self.dump, llround(comparison->vector.end / TV_NS));
    free(self.tracks);
    if (!read) tv_dump_discard(self.dump);
    return read && tv_dump_commit(self.dump, error);
}
