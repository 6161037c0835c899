/* record: a pin as a WAV file, from this line to the end. */
#include <stdlib.h>

#include "tb/tools/formats/wav_writer.h"
#include "tb/tools/scenario/step.h"

typedef struct {
    tv_pin_place place;
    const char *path;
    int line;
} record_step;

typedef struct {
    tv_probe probe;
    const record_step *step;
    tv_bench *bench;
    tv_run *run;
    tv_wav_writer *wav;
    bool has_samples;
} recorder;

static bool parse_record(void *data, const tv_line *line)
{
    record_step *step = data;
    step->line = line->number;
    if (!tv_line_pin(line, line->words[0], false, &step->place)) return false;
    step->path = tv_line_output(line, line->words[1], ".wav");
    return step->path;
}

static void observe(tv_probe *probe, const tv_block *block)
{
    recorder *self = (recorder *)probe;
    const tv_pin_place *place = &self->step->place;
    const tv_lane *lanes = place->is_output ? block->outputs : block->inputs;
    tv_error error;
    self->has_samples = true;
    if (!tv_wav_write(self->wav, &lanes[place->index], block->clocks, &error))
        tv_run_bad_file(self->run, self->step->line, error.text);
}

static void finish(void *context, bool whole)
{
    recorder *self = context;
    tv_error error;
    if (!whole)
        tv_wav_discard(self->wav);
    else if (!tv_wav_commit(self->wav, &error))
        tv_run_bad_file(self->run, self->step->line, error.text);
    else if (!self->has_samples)
        tv_run_warn(self->run, self->step->line, "the recording is empty: add a wait after this line");
    tv_probe_remove(self->bench, &self->probe);
    free(self);
}

static void run_record(const void *data, tv_bench *bench, tv_run *run)
{
    const record_step *step = data;
    if (!tv_need_port(bench, step->place) || !tv_run_writes_files(run)) return;
    tv_error error;
    tv_wav_writer *wav =
        tv_wav_open(step->path, step->place.pin, tv_bench_chip(bench)->clock_hz, tv_run_most_clocks_left(run), &error);
    if (!wav) {
        tv_run_bad_file(run, step->line, error.text);
        return;
    }
    recorder *self = tv_alloc(1, sizeof *self);
    *self = (recorder){.probe = {.observe = observe}, .step = step, .bench = bench, .run = run, .wav = wav};
    tv_probe_add(bench, &self->probe);
    tv_run_at_end(run, finish, self);
}

TV_STEP(record, record_step, parse_record, run_record, 2, 2, "record PIN out.wav")
