/* The traffic on two channels of a logic analyser's or an oscilloscope's file. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tb/bench/traffic/monitor.h"
#include "tb/tools/decode/traffic.h"
#include "tb/tools/formats/capture.h"

enum { SCL, SDA, WIRES };
enum { MOST_TRIED = 16 }; /* channels, whose every pair is tried as the bus */
static const char *const WIRE_NAMES[WIRES] = {"scl", "sda"};
static const double HYSTERESIS = 0.05; /* of the swing, either way: I2C's inputs have 5 % of the supply or more */

/* A channel as a two-level signal. */
typedef struct {
    const tv_channel *channel;
    float falls_below, rises_above;
    bool level;
} wire;

typedef struct {
    tv_traffic traffic;
    tv_traffic_request request;
    tv_capture *capture;
    int channels[WIRES];
} waveform;

static wire wire_on(const waveform *self, int index)
{
    const tv_channel *channel = &self->capture->channels[index];
    if (channel->two_level) return (wire){channel, 0.5F, 0.5F, true};
    const double middle = self->request.has_threshold ? self->request.threshold : channel->low / 2 + channel->high / 2;
    const double margin = HYSTERESIS * ((double)channel->high - channel->low);
    return (wire){channel, (float)(middle - margin), (float)(middle + margin), true};
}

/* Calls `moved` for each row in which a wire changes its level or the recording starts, and with NULL where it stops.
 */
static bool follow_wires(tv_capture *capture, wire *wires, int count, void (*moved)(void *, double, const wire *),
                         void *context, tv_error *error)
{
    if (!capture->rewind(capture, error)) return false;
    int got;
    for (bool any = true; (got = capture->next(capture, error)) > 0; any = capture->in_gap) {
        for (wire *one = wires; one < wires + count; one++) {
            const bool level = one->channel->value > (one->level ? one->falls_below : one->rises_above);
            any = any || level != one->level;
            one->level = level;
        }
        if (any || capture->in_gap) moved(context, capture->time, capture->in_gap ? NULL : wires);
    }
    moved(context, capture->time, NULL);
    return got == 0;
}

static void tell_of_pair(tv_monitor *monitor, double time, const wire *wires, int scl, int sda)
{
    if (wires)
        tv_monitor_levels(monitor, time, wires[scl].level, wires[sda].level);
    else
        tv_monitor_end(monitor);
}

static void tell_monitor(void *monitor, double time, const wire *wires)
{
    tell_of_pair(monitor, time, wires, SCL, SDA);
}

static bool read_waveform(tv_traffic *traffic, tv_hearer *hear, void *context, tv_error *error)
{
    const waveform *self = (waveform *)traffic;
    wire wires[WIRES] = {wire_on(self, self->channels[SCL]), wire_on(self, self->channels[SDA])};
    tv_monitor monitor = {.assembler = {.hear = hear, .context = context}};
    if (!follow_wires(self->capture, wires, WIRES, tell_monitor, &monitor, error)) return false;
    traffic->census.fragments = monitor.assembler.fragments;
    return true;
}

/* Every pair of the channels that move, heard as a bus. */
typedef struct {
    int count;
    struct trial {
        tv_monitor monitor;
        tv_census census;
        int64_t merit; /* whole messages less broken ones */
    } pairs[MOST_TRIED][MOST_TRIED];
} trials;

static void judge_message(void *context, const tv_heard *message)
{
    struct trial *trial = context;
    tv_count_message(&trial->census, message);
    trial->merit += message->cut == TV_CUT_IN_BYTE ? -1 : 1;
}

static void tell_trials(void *context, double time, const wire *wires)
{
    trials *all = context;
    for (int scl = 0; scl < all->count; scl++)
        for (int sda = 0; sda < all->count; sda++)
            if (scl != sda) tell_of_pair(&all->pairs[scl][sda].monitor, time, wires, scl, sda);
}

static void advise(tv_traffic *traffic, tv_error *advice)
{
    const waveform *self = (waveform *)traffic;
    wire wires[MOST_TRIED];
    int count = 0;
    for (int i = 0; i < (int)self->capture->count && count < MOST_TRIED; i++) {
        const tv_channel *channel = &self->capture->channels[i];
        if (channel->high > channel->low && !channel->flaw) wires[count++] = wire_on(self, i);
    }
    trials *all = tv_alloc(1, sizeof *all);
    all->count = count;
    for (int scl = 0; scl < count; scl++)
        for (struct trial *trial = all->pairs[scl]; trial < all->pairs[scl] + count; trial++)
            trial->monitor.assembler = (tv_assembler){.hear = judge_message, .context = trial};
    tv_error unused;
    follow_wires(self->capture, wires, count, tell_trials, all, &unused);
    tv_fail(advice, "no pair of its channels carries an I2C address");
    int64_t best = 0;
    for (int scl = 0; scl < count; scl++) {
        for (int sda = 0; sda < count; sda++) {
            const struct trial *trial = &all->pairs[scl][sda];
            /* Noise gives a message now and then, among many fragments. */
            const int64_t merit = 2 * trial->merit - trial->monitor.assembler.fragments;
            if (merit <= best) continue;
            best = merit;
            char *held = tv_census_text(&trial->census, -1);
            tv_fail(advice, "with --map '%s=scl' --map '%s=sda' it holds %s", wires[scl].channel->name,
                    wires[sda].channel->name, held);
            free(held);
        }
    }
    free(all);
}

static bool apply_map(waveform *self, const char *map, tv_error *error)
{
    const char *equals = strrchr(map, '=');
    int which = SCL;
    while (equals && which < WIRES && strcasecmp(equals + 1, WIRE_NAMES[which]) != 0)
        which++;
    if (!equals || which == WIRES) return tv_fail(error, "write CHANNEL=scl or CHANNEL=sda, as in D0=scl");
    if (self->channels[which] >= 0) return tv_fail(error, "%s is mapped twice", WIRE_NAMES[which]);
    char *name = tv_format("%.*s", (int)(equals - map), map);
    self->channels[which] = tv_capture_channel(self->capture, name, error);
    free(name);
    return self->channels[which] >= 0;
}

static bool holds_word(const char *name, const char *word)
{
    for (const char *at = name; (at = strcasestr(at, word)); at++)
        if ((at == name || !isalpha((unsigned char)at[-1])) && !isalpha((unsigned char)at[strlen(word)])) return true;
    return false;
}

/* The channel with that very name, or else the only one with that word in its name, such as I2C_SCL. */
static int channel_named(const tv_capture *capture, const char *word)
{
    int found = -1, count = 0;
    for (int i = 0; i < (int)capture->count; i++) {
        if (strcasecmp(capture->channels[i].name, word) == 0) return i;
        if (!holds_word(capture->channels[i].name, word)) continue;
        found = i;
        count++;
    }
    return count == 1 ? found : -1;
}

static bool find_wires(waveform *self, tv_error *error)
{
    for (int i = 0; i < self->request.map_count; i++)
        if (!apply_map(self, self->request.maps[i], error))
            return tv_fail(error, "--map %s: %s", self->request.maps[i], error->text);
    for (int which = SCL; which < WIRES; which++) {
        if (self->channels[which] < 0) self->channels[which] = channel_named(self->capture, WIRE_NAMES[which]);
        if (self->channels[which] >= 0) {
            if (tv_use_channel(self->capture, &self->capture->channels[self->channels[which]], error)) continue;
            return false;
        }
        tv_error advice;
        advise(&self->traffic, &advice);
        return tv_fail(error, "no one channel is named %s, and %s", WIRE_NAMES[which], advice.text);
    }
    if (*self->capture->warning) self->traffic.note = self->capture->warning;
    return self->channels[SCL] != self->channels[SDA] || tv_fail(error, "scl and sda must be two channels");
}

static void close_waveform(tv_traffic *traffic)
{
    tv_close_capture(((waveform *)traffic)->capture);
    free(traffic);
}

tv_traffic *tv_open_bus_waveform(const tv_traffic_request *request, tv_error *error)
{
    waveform *self = tv_alloc(1, sizeof *self);
    *self = (waveform){.traffic = {.read = read_waveform, .advise = advise, .close = close_waveform, .timed = true},
                       .request = *request,
                       .capture = tv_open_capture(&request->file, error),
                       .channels = {-1, -1}};
    if (!self->capture) tv_fail(error, "this is no I2C log, and as a waveform: %s", error->text);
    if (self->capture && find_wires(self, error)) return &self->traffic;
    close_waveform(&self->traffic);
    return NULL;
}
