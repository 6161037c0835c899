/* drive and release. A source is built once to check it and again when its line is reached, so that a long scenario
 * holds only the files and pictures that are playing. */
#include <stdlib.h>
#include <strings.h>

#include "support/files/paths.h"
#include "tb/tools/formats/file_source.h"
#include "tb/tools/scenario/step.h"
#include "vectors/generator/parse.h"

enum { MOST_RAW_CHANNELS = 1024, MOST_VOLTS = 1000000 };

typedef struct {
    const char *pin;
    int line;
    const char *const *words; /* of a generator; NULL for a file */
    int count;
    const char *folder;
    tv_playback playback;
} drive_step;

static bool parse_scale(tv_playback *playback, const tv_line *line, const char *text)
{
    playback->auto_scale = text && strcasecmp(text, "auto") == 0;
    if (!text || playback->auto_scale) return true;
    return tv_line_quantity(line, "scale", text, "V", -MOST_VOLTS, MOST_VOLTS, &playback->scale) &&
           (playback->scale != 0 || tv_fail(line->error, "scale takes volts a count, such as 17uV, or auto; not 0"));
}

static bool parse_file(tv_playback *playback, const tv_line *line, const tv_pin *pin)
{
    if (line->count < 3) return tv_fail(line->error, "file needs a name, as in 'drive %s file tape.wav'", pin->name);
    tv_sample_file *file = &playback->file;
    const char *rate = NULL, *channels = NULL, *scale = NULL, *offset = NULL, *threshold = NULL, *loop = NULL,
               *loop_frames = NULL;
    const tv_line_option options[] = {
        {"type", &file->type, false},       {"rate", &rate, false},       {"channels", &channels, false},
        {"channel", &file->channel, false}, {"scale", &scale, false},     {"offset", &offset, false},
        {"threshold", &threshold, false},   {"loop", &loop, true},        {"loop_frames", &loop_frames, true},
        {"time", &file->time, false},       {"rows", &file->rows, false}, {0}};
    if (!tv_line_options(line, 3, options)) return false;
    file->clock_hz = line->chip->clock_hz;
    playback->loop = loop;
    playback->has_threshold = threshold;
    playback->two_level = pin->kind == TV_PIN_LOGIC;
    if (threshold && !playback->two_level)
        return tv_fail(line->error, "threshold= is for two-level pins, and %s is analogue", pin->name);
    file->path = tv_line_input(line, line->words[2]);
    return file->path && tv_line_quantity(line, "rate", rate, "Hz", 1, 100e9, &file->sample_hz) &&
           tv_line_integer(line, "channels", channels, 1, MOST_RAW_CHANNELS, &file->channels) &&
           parse_scale(playback, line, scale) &&
           tv_line_quantity(line, "offset", offset, "V", -MOST_VOLTS, MOST_VOLTS, &playback->offset) &&
           tv_line_quantity(line, "threshold", threshold, "V", -MOST_VOLTS, MOST_VOLTS, &playback->threshold) &&
           tv_prepare_playback(playback, line->error) &&
           (!loop_frames || tv_loop_whole_frames(playback, 0, line->error));
}

static bool parse_generator(drive_step *step, const tv_line *line)
{
    step->words = line->words + 1;
    step->count = line->count - 1;
    step->folder = tv_line_keep(line, tv_folder_of(tv_scenario_path(line->scenario)));
    for (int i = 0; i < step->count; i++)
        if (tv_has_ending(step->words[i], ".png") && !tv_line_input(line, step->words[i])) return false;
    tv_source *source = tv_generator_parse(step->words, step->count, step->folder, line->error);
    if (source) tv_source_start(source, line->chip->clock_hz);
    const bool sound = source && (!source->error.text[0] || tv_fail(line->error, "%s", source->error.text));
    tv_source_release(source);
    return sound;
}

static bool parse_drive(void *data, const tv_line *line)
{
    static const char *const kinds[] = {"file", "video", "pulse", "sine", "dc"};
    drive_step *step = data;
    step->pin = line->words[0];
    step->line = line->number;
    tv_pin_place place;
    if (!tv_line_pin(line, step->pin, true, &place)) return false;
    if (strcasecmp(line->words[1], "file") == 0) return parse_file(&step->playback, line, place.pin);
    if (parse_generator(step, line)) return true;

    tv_hint hint = {.wrong = line->words[1]};
    for (size_t i = 0; i < TV_COUNT(kinds); i++) {
        if (strcasecmp(hint.wrong, kinds[i]) == 0) return false;
        tv_hint_offer(&hint, kinds[i]);
    }
    return tv_fail(line->error, "'%s' is not a source: use video, pulse, sine, dc or file%s", hint.wrong,
                   tv_hint_text(&hint));
}

typedef struct {
    tv_run *run;
    int line;
} playing_file;

static void hear_file(void *context, bool fatal, const char *text)
{
    const playing_file *file = context;
    (fatal ? tv_run_bad_file : tv_run_warn)(file->run, file->line, text);
}

static void forget_file(void *context, bool whole)
{
    (void)whole;
    free(context);
}

static void run_drive(const void *data, tv_bench *bench, tv_run *run)
{
    const drive_step *step = data;
    if (step->words) {
        tv_error error;
        tv_source *source = tv_generator_parse(step->words, step->count, step->folder, &error);
        if (!source) tv_run_bad_file(run, step->line, error.text);
        tv_drive(bench, step->pin, source);
        return;
    }
    playing_file *file = tv_alloc(1, sizeof *file);
    *file = (playing_file){run, step->line};
    tv_run_at_end(run, forget_file, file);
    tv_drive(bench, step->pin, tv_file_source(&step->playback, (tv_playback_listener){hear_file, file}));
}

TV_STEP(drive, drive_step, parse_drive, run_drive, 2, TV_ANY_NUMBER, "drive PIN video 480i bars")

typedef struct {
    const char *pin;
} release_step;

static bool parse_release(void *data, const tv_line *line)
{
    tv_pin_place place;
    ((release_step *)data)->pin = line->words[0];
    return tv_find_driven_pin(line->chip, line->words[0], &place, line->error);
}

static void run_release(const void *data, tv_bench *bench, tv_run *run)
{
    (void)run;
    tv_release(bench, ((const release_step *)data)->pin);
}

TV_STEP(release, release_step, parse_release, run_release, 1, 1, "release PIN")
