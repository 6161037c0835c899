#include <stdlib.h>
#include <string.h>

#include "tb/bench/host.h"
#include "tb/bench/instruments/frame_parts.h"

#define SYNC_OVER_WHITE 0.4

struct tv_frame_grabber {
    tv_grab_settings settings;
    tv_video_format format; /* if the settings name one */
    int pins[3], pin_count, hd, vd;
    size_t most_clocks, v_edges;
    bool complete;
    tv_recording recording;
    tv_frame_timing timing;
};

static bool find_output(const tv_chip *chip, const char *name, tv_pin_kind kind, int *index, tv_error *error)
{
    tv_pin_place place;
    if (!tv_find_pin(chip, name, &place, error)) return false;
    *index = place.index;
    return (place.is_output && place.pin->kind == kind) ||
           tv_fail(error, "%s is not %s output", name, kind == TV_PIN_LOGIC ? "a two-level" : "an analogue");
}

static bool find_pins(tv_frame_grabber *grabber, const tv_chip *chip, tv_error *error)
{
    const tv_picture_outputs *outputs = &grabber->settings.outputs;
    if (!outputs->pins[0]) return tv_fail(error, "%s has no picture outputs", chip->name);
    grabber->pin_count = tv_picture_pin_count(outputs->kind);
    for (int i = 0; i < grabber->pin_count; i++) {
        if (!outputs->pins[i])
            return tv_fail(error, "this kind of picture needs %d pins, not %d", grabber->pin_count, i);
        if (!find_output(chip, outputs->pins[i], TV_PIN_VOLTS, &grabber->pins[i], error)) return false;
        grabber->recording.pins[i] = &chip->outputs[grabber->pins[i]];
    }
    if (!(outputs->white_volts > 0)) return tv_fail(error, "white must lie above black");
    if (!outputs->hd != !outputs->vd) return tv_fail(error, "HD and VD must be named together");
    return !outputs->hd || (find_output(chip, outputs->hd, TV_PIN_LOGIC, &grabber->hd, error) &&
                            find_output(chip, outputs->vd, TV_PIN_LOGIC, &grabber->vd, error));
}

tv_frame_grabber *tv_frame_grabber_open(const tv_chip *chip, tv_grab_settings settings, tv_error *error)
{
    tv_frame_grabber *grabber = tv_alloc(1, sizeof *grabber);
    grabber->settings = settings;
    if (!find_pins(grabber, chip, error) ||
        (settings.format && !tv_find_video_format(settings.format, &grabber->format, error))) {
        free(grabber);
        return NULL;
    }
    grabber->recording.clock_hz = grabber->timing.clock_hz = chip->clock_hz;
    grabber->most_clocks = (size_t)(TV_GRAB_MOST_SECONDS * chip->clock_hz);
    for (int i = 0; i < grabber->pin_count; i++) /* pages that are never written cost nothing */
        grabber->recording.samples[i] = tv_alloc(grabber->most_clocks + TV_BLOCK_CLOCKS, sizeof(tv_sample));
    return grabber;
}

static const tv_video_format *named_format(const tv_frame_grabber *grabber)
{
    return grabber->settings.format ? &grabber->format : NULL;
}

bool tv_frame_grabber_done(const tv_frame_grabber *grabber)
{
    return grabber->complete || grabber->recording.count >= grabber->most_clocks;
}

void tv_frame_grabber_feed(tv_frame_grabber *grabber, const tv_lane *outputs, int clocks)
{
    if (tv_frame_grabber_done(grabber)) return;
    tv_recording *recording = &grabber->recording;
    const size_t from = recording->count;
    for (int i = 0; i < grabber->pin_count; i++)
        memcpy(recording->samples[i] + from, outputs[grabber->pins[i]].at, (size_t)clocks * sizeof(tv_sample));
    recording->count += (size_t)clocks;
    if (grabber->settings.outputs.hd) {
        tv_pulse_train_follow(&grabber->timing.hd, outputs[grabber->hd].at, from, clocks);
        tv_pulse_train_follow(&grabber->timing.vd, outputs[grabber->vd].at, from, clocks);
    } else {
        const double depth = SYNC_OVER_WHITE * grabber->settings.outputs.white_volts / recording->pins[0]->per_lsb;
        tv_frame_timing_separate(&grabber->timing, recording->samples[0], from, recording->count, depth);
    }
    const size_t v_edges = grabber->timing.vd.edges[0].count + grabber->timing.vd.edges[1].count;
    if (v_edges != grabber->v_edges)
        grabber->complete = tv_frame_timing_complete(&grabber->timing, named_format(grabber));
    grabber->v_edges = v_edges;
}

bool tv_frame_grabber_close(tv_frame_grabber *grabber, tv_frame *frame, tv_error *error)
{
    tv_raster raster = {0};
    const bool found = frame && tv_frame_timing_raster(&grabber->timing, &grabber->settings.outputs,
                                                       named_format(grabber), &raster, error);
    if (found) *frame = (tv_frame){tv_frame_pixels(&grabber->recording, &raster, &grabber->settings), raster.format};
    free(raster.datums);
    for (int i = 0; i < grabber->pin_count; i++)
        free(grabber->recording.samples[i]);
    tv_frame_timing_free(&grabber->timing);
    free(grabber);
    return found;
}

tv_grab_settings tv_grab_settings_of(const tv_bench *bench)
{
    const tv_chip *chip = tv_bench_chip(bench);
    return chip->picture ? (tv_grab_settings){.outputs = chip->picture(tv_bench_registers(bench))}
                         : (tv_grab_settings){0};
}

typedef struct {
    tv_probe probe;
    tv_frame_grabber *grabber;
} grabbing_probe;

static void observe(tv_probe *probe, const tv_block *block)
{
    tv_frame_grabber_feed(((grabbing_probe *)probe)->grabber, block->outputs, block->clocks);
}

bool tv_grab_frame(tv_bench *bench, tv_grab_settings settings, tv_frame *frame, tv_error *error)
{
    grabbing_probe self = {{.observe = observe}, tv_frame_grabber_open(tv_bench_chip(bench), settings, error)};
    if (!self.grabber) return false;
    const double start = tv_now(bench);
    tv_probe_add(bench, &self.probe);
    while (!tv_bench_fault(bench) && !tv_frame_grabber_done(self.grabber))
        tv_wait(bench, 0.1 * TV_MS);
    tv_probe_remove(bench, &self.probe);
    const char *cause = tv_bench_fault(bench);
    if (!cause) cause = tv_bench_flaw_since(bench, start - TV_V_PULL_IN_SECONDS);
    if (cause) tv_fail(error, "%s", cause);
    return tv_frame_grabber_close(self.grabber, cause ? NULL : frame, error);
}
