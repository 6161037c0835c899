/* picture: the next frame on the chip's picture outputs, as a PNG file. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/bench/instruments/frame_grabber.h"
#include "tb/tools/formats/png_writer.h"
#include "tb/tools/scenario/step.h"

static const char *const kinds[] = {[TV_PICTURE_LUMA] = "luma",
                                    [TV_PICTURE_YC] = "yc",
                                    [TV_PICTURE_YCBCR] = "ycbcr",
                                    [TV_PICTURE_YPBPR] = "ypbpr",
                                    [TV_PICTURE_RGB] = "rgb"};

typedef struct {
    const char *path;
    int line;
    bool has_kind;
    tv_grab_settings given; /* NULL and NaN where the chip's descriptor decides */
} picture_step;

static double given_or(double given, double otherwise)
{
    return isnan(given) ? otherwise : given;
}

static tv_grab_settings settings_for(const picture_step *step, tv_picture_outputs outputs)
{
    const tv_picture_outputs *given = &step->given.outputs;
    if (step->has_kind) outputs.kind = given->kind;
    if (given->pins[0]) memcpy(outputs.pins, given->pins, sizeof outputs.pins);
    if (given->hd) outputs.hd = given->hd;
    if (given->vd) outputs.vd = given->vd;
    if (!isnan(given->white_volts) && outputs.white_volts > 0)
        outputs.color_volts *= given->white_volts / outputs.white_volts;
    outputs.white_volts = given_or(given->white_volts, outputs.white_volts);
    outputs.color_volts = given_or(given->color_volts, outputs.color_volts);
    outputs.black_volts = given_or(given->black_volts, outputs.black_volts);
    outputs.hd_delay_s = given_or(given->hd_delay_s, outputs.hd_delay_s);
    outputs.vd_delay_lines = given_or(given->vd_delay_lines, outputs.vd_delay_lines);
    return (tv_grab_settings){outputs, step->given.format, step->given.setup};
}

static bool parse_kind(picture_step *step, const tv_line *line, const char *text)
{
    if (!text) return true;
    for (size_t i = 0; i < TV_COUNT(kinds); i++) {
        if (strcasecmp(text, kinds[i]) != 0) continue;
        step->given.outputs.kind = (tv_picture_kind)i;
        return step->has_kind = true;
    }
    return tv_fail(line->error, "kind is luma, yc, ycbcr, ypbpr or rgb, not '%s'", text);
}

static bool parse_pins(picture_step *step, const tv_line *line, const char *text)
{
    char *rest = text ? tv_line_keep(line, tv_format("%s", text)) : NULL;
    for (size_t i = 0; rest; i++) {
        if (i == TV_COUNT(step->given.outputs.pins)) return tv_fail(line->error, "pins takes at most three names");
        step->given.outputs.pins[i] = strsep(&rest, ",");
    }
    return true;
}

/* Tries the settings as they stand at the chip's presets, and marks their pins as in use. */
static bool check_settings(const picture_step *step, const tv_line *line)
{
    const tv_chip *chip = line->chip;
    const tv_grab_settings settings =
        settings_for(step, chip->picture ? chip->picture(chip->bus.presets) : (tv_picture_outputs){0});
    const tv_picture_outputs *outputs = &settings.outputs;
    const int pin_count = tv_picture_pin_count(outputs->kind);
    if (pin_count < 3 && step->given.outputs.pins[pin_count])
        return tv_fail(line->error, "kind=%s takes %s", kinds[outputs->kind], pin_count == 1 ? "one pin" : "two pins");
    tv_frame_grabber *grabber = tv_frame_grabber_open(chip, settings, line->error);
    if (!grabber) return false;
    tv_frame_grabber_close(grabber, NULL, line->error);
    const char *const names[] = {outputs->hd, outputs->vd, outputs->pins[0], outputs->pins[1], outputs->pins[2]};
    tv_pin_place place;
    for (int i = 0; i < 2 + pin_count; i++)
        if (names[i] && !tv_line_pin(line, names[i], false, &place)) return false;
    return true;
}

static bool parse_picture(void *data, const tv_line *line)
{
    picture_step *step = data;
    tv_picture_outputs *given = &step->given.outputs;
    const char *kind = NULL, *pins = NULL, *white = NULL, *color = NULL, *black = NULL, *hd_delay = NULL,
               *vd_delay = NULL, *setup = NULL;
    const tv_line_option options[] = {{"format", &step->given.format, false},
                                      {"setup", &setup, true},
                                      {"kind", &kind, false},
                                      {"pins", &pins, false},
                                      {"white", &white, false},
                                      {"color", &color, false},
                                      {"black", &black, false},
                                      {"hd", &given->hd, false},
                                      {"vd", &given->vd, false},
                                      {"hd_delay", &hd_delay, false},
                                      {"vd_delay", &vd_delay, false},
                                      {NULL, NULL, false}};
    given->white_volts = given->color_volts = given->black_volts = given->hd_delay_s = given->vd_delay_lines = NAN;
    step->line = line->number;
    step->path = tv_line_output(line, line->words[0], ".png");
    if (!step->path || !tv_line_options(line, 1, options)) return false;
    step->given.setup = setup;
    return parse_kind(step, line, kind) && parse_pins(step, line, pins) &&
           tv_line_quantity(line, "white", white, "V", 0.01, 20, &given->white_volts) &&
           tv_line_quantity(line, "color", color, "V", 0.01, 20, &given->color_volts) &&
           tv_line_quantity(line, "black", black, "V", -20, 20, &given->black_volts) &&
           tv_line_quantity(line, "hd_delay", hd_delay, "s", -1e-4, 1e-4, &given->hd_delay_s) &&
           tv_line_quantity(line, "vd_delay", vd_delay, "", -50, 50, &given->vd_delay_lines) &&
           check_settings(step, line) && tv_line_lasts(line, TV_GRAB_MOST_SECONDS + 1 * TV_MS);
}

typedef struct {
    tv_staged_file *file;
    tv_run *run;
    int line;
} pending_picture;

static void finish(void *context, bool whole)
{
    pending_picture *picture = context;
    tv_error error;
    if (!whole)
        tv_staged_discard(picture->file);
    else if (!tv_staged_commit(picture->file, &error))
        tv_run_bad_file(picture->run, picture->line, error.text);
    free(picture);
}

/* The frame's time passes even when no file is wanted, so that the steps after it see the same chip. */
static void run_picture(const void *data, tv_bench *bench, tv_run *run)
{
    const picture_step *step = data;
    tv_frame frame;
    tv_error error;
    if (!tv_grab_frame(bench, settings_for(step, tv_grab_settings_of(bench).outputs), &frame, &error)) {
        if (!tv_bench_fault(bench)) tv_run_fail(run, "no picture: %s", error.text);
        return;
    }
    if (tv_run_writes_files(run)) {
        tv_staged_file *file = tv_png_stage(step->path, &frame.image, &error);
        if (file) {
            pending_picture *picture = tv_alloc(1, sizeof *picture);
            *picture = (pending_picture){file, run, step->line};
            tv_run_at_end(run, finish, picture);
        } else {
            tv_run_bad_file(run, step->line, error.text);
        }
    }
    tv_image_free(&frame.image);
}

TV_STEP(picture, picture_step, parse_picture, run_picture, 1, TV_ANY_NUMBER, "picture out.png")
