/* The files that hold samples, written in one run of the scenario. */
#include <stdlib.h>
#include <string.h>

#include "support/files/paths.h"
#include "tb/tools/export/bundle.h"
#include "tb/tools/formats/wav_writer.h"

typedef struct {
    tv_pin_writer writer;
    tv_wav_writer *wav;
    int direction, index;
} pin_wav;

static bool write_wav(tv_pin_writer *writer, const tv_block *block, tv_error *error)
{
    const pin_wav *self = (pin_wav *)writer;
    return tv_wav_write(self->wav, &tv_lanes_of(block, self->direction)[self->index], block->clocks, error);
}

static bool finish_wav(tv_pin_writer *writer, bool whole, tv_error *error)
{
    tv_wav_writer *wav = ((pin_wav *)writer)->wav;
    free(writer);
    if (!whole) tv_wav_discard(wav);
    return whole && tv_wav_commit(wav, error);
}

static tv_pin_writer *wav_writer(tv_bundle *bundle, int direction, int index, tv_error *error)
{
    tv_bundle_pin *pin = &bundle->groups[direction].pins[index];
    pin->wav = tv_format("%s.wav", pin->pin->name);
    tv_wav_writer *wav =
        tv_wav_open(tv_bundle_add(bundle, pin->wav), pin->pin, bundle->chip->clock_hz, bundle->clocks, error);
    if (!wav) return NULL;
    pin_wav *self = tv_alloc(1, sizeof *self);
    *self = (pin_wav){{.write = write_wav, .finish = finish_wav}, wav, direction, index};
    return &self->writer;
}

typedef struct {
    tv_probe probe;
    tv_bench *bench;
    tv_pin_writer *writers;
} recorder;

static bool add(recorder *self, tv_pin_writer *writer)
{
    if (!writer) return false;
    writer->next = self->writers;
    self->writers = writer;
    return true;
}

/* NAME or NAME_current, where there is an input NAME_force. */
static bool is_loop_filter(const tv_chip *chip, const char *name)
{
    const size_t stem = strlen(name) - (tv_has_ending(name, "_current") ? strlen("_current") : 0);
    char force[96];
    snprintf(force, sizeof force, "%.*s_force", (int)stem, name);
    return tv_chip_input(chip, force) >= 0;
}

/* A loop filter moves in nearly every vector, and at four bytes a clock it would make the simplest of them large. */
static bool needs_wav(const tv_bundle *bundle, const tv_bundle_pin *entry)
{
    const tv_pin *pin = entry->pin;
    return pin->kind != TV_PIN_LOGIC &&
           (tv_scenario_names_pin(bundle->scenario, pin) || (entry->moves && !is_loop_filter(bundle->chip, pin->name)));
}

static bool open_writers(recorder *self, tv_bundle *bundle, tv_error *error)
{
    for (int direction = 0; direction < TV_DIRECTIONS; direction++) {
        if (!add(self, tv_hex_writer(bundle, direction, error))) return false;
        const tv_pin_group *group = &bundle->groups[direction];
        for (int i = 0; i < group->count; i++)
            if (needs_wav(bundle, &group->pins[i]) && !add(self, wav_writer(bundle, direction, i, error))) return false;
    }
    return add(self, tv_logic_vcd_writer(bundle, error));
}

static void observe(tv_probe *probe, const tv_block *block)
{
    const recorder *self = (recorder *)probe;
    tv_error error;
    for (tv_pin_writer *writer = self->writers; writer; writer = writer->next)
        if (!writer->write(writer, block, &error)) tv_bench_fail(self->bench, "%s", error.text);
}

static bool record(recorder *self, const tv_bundle *bundle, tv_error *error)
{
    tv_probe_add(self->bench, &self->probe);
    const tv_scenario_outcome outcome =
        tv_scenario_run(bundle->scenario, self->bench, (tv_scenario_output){.no_files = true});
    if (tv_bench_fault(self->bench)) return tv_fail(error, "%s", tv_bench_fault(self->bench));
    return (outcome == TV_SCENARIO_HELD && tv_bench_elapsed(self->bench) == bundle->clocks) ||
           tv_fail(error, "%s ran differently the second time: did one of its files change?",
                   tv_scenario_path(bundle->scenario));
}

bool tv_write_pin_files(tv_bundle *bundle, tv_side side, tv_error *error)
{
    recorder self = {.probe = {.observe = observe}, .bench = tv_scenario_bench(bundle->scenario, side, false, error)};
    if (!self.bench) return false;
    bool whole = open_writers(&self, bundle, error) && record(&self, bundle, error);
    tv_bench_close(self.bench);
    for (tv_pin_writer *writer = self.writers, *next; writer; writer = next) {
        next = writer->next;
        whole = writer->finish(writer, whole, error);
    }
    return whole;
}
