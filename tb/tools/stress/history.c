#include "tb/tools/stress/history.h"

#include <stdlib.h>
#include <string.h>

#include "vectors/generator/formats.h"

enum { MOST_EVENTS = 8, USUAL_ROUNDS = 3, SEEDS = 1000000 };

static int below(tv_history *self, int count)
{
    return tv_random_below(&self->random, count);
}

static double between(tv_history *self, double low, double high)
{
    return tv_random_between(&self->random, low, high);
}

static bool one_in(tv_history *self, int count)
{
    return below(self, count) == 0;
}

static void write_one_of(tv_history *self, const char *choices, FILE *to)
{
    char *choice = tv_random_part(&self->random, choices, '|');
    fprintf(to, " %s", choice);
    free(choice);
}

/* Writes " NAME=VALUEUNIT". */
static void write_option(tv_history *self, const char *name, double low, double high, const char *unit, FILE *to)
{
    fprintf(to, " %s=%.4g%s", name, between(self, low, high), unit);
}

static const tv_cable *any_cable(tv_history *self)
{
    int count = 0;
    while (self->surroundings->cables[count])
        count++;
    return self->surroundings->cables[below(self, count)];
}

/* ---- Sources ---- */

static void write_snow_level(tv_history *self, double most_millivolts, FILE *to)
{
    write_option(self, "noise", 1, most_millivolts, "mV", to);
    fprintf(to, " seed=%d", below(self, SEEDS));
    if (!one_in(self, 3)) write_option(self, "noise_hz", 0.5, 6, "MHz", to);
}

/* What aerials, tapes, discs, consoles and cables do to a signal. Most signals have one or two of these. */
static void write_impairments(tv_history *self, const tv_video_format *format, FILE *to)
{
    enum { RARITY = 7 };
    if (one_in(self, RARITY)) fprintf(to, " line_hz=%.0fHz", format->line_hz * between(self, 0.9, 1.1));
    if (one_in(self, RARITY))
        fprintf(to, " field_lines=%.0f", format->line_hz / format->field_hz + between(self, 0, 60));
    if (one_in(self, RARITY)) write_option(self, "gain", 0.03, 2.5, "", to);
    if (one_in(self, RARITY)) write_option(self, "offset", -1, 1, "V", to);
    if (one_in(self, RARITY)) write_option(self, "sync_level", 0.2, 2, "", to);
    if (one_in(self, RARITY)) write_option(self, "hum", 10, 400, "mV", to);
    if (one_in(self, RARITY)) write_snow_level(self, 150, to);
    if (one_in(self, RARITY)) write_option(self, "ringing", 5, 50, "%", to);
    if (one_in(self, RARITY)) write_option(self, "sag", 2, 50, "ms", to);
    if (one_in(self, RARITY)) write_option(self, "jitter", 5, 200, "ns", to);
    if (one_in(self, RARITY)) write_option(self, "ghost", -0.4, 0.4, "", to);
    if (one_in(self, RARITY)) fprintf(to, " missing_v=%d", 1 + below(self, 3));
    if (one_in(self, RARITY)) {
        write_option(self, "dropout", 1, one_in(self, 2) ? 10 : 300, "us", to);
        write_option(self, "dropout_level", -800, 800, "mV", to);
        write_option(self, "dropout_at", 0, 5, "ms", to);
        write_option(self, "dropout_every", 0.5, 20, "ms", to);
    }
    if (one_in(self, RARITY)) {
        fprintf(to, " phase_step=%.3gus", between(self, -0.45, 0.45) / format->line_hz / TV_US);
        write_option(self, "phase_step_at", 0, 20, "ms", to);
    }
    if (format->subcarrier_hz > 0 && one_in(self, RARITY)) write_option(self, "subcarrier_offset", -3, 3, "kHz", to);
    if (format->subcarrier_hz > 0 && one_in(self, RARITY)) write_one_of(self, "no_burst|chroma_gain=2|copy_guard", to);
}

static void write_video(tv_history *self, const char *name, FILE *to)
{
    tv_video_format format = {0};
    tv_error unknown; /* the scenario's reader then names it */
    fprintf(to, "video %s", name);
    if (!tv_find_video_format(name, &format, &unknown)) return;
    write_one_of(self, "bars|bars100|white|black|ramp|window|multiburst", to);
    fprintf(to, " start_line=%d", 1 + below(self, format.lines / 2));
    if (!one_in(self, 3)) write_impairments(self, &format, to);
}

static void write_station(tv_history *self, const tv_cable *cable, FILE *to)
{
    char *format = tv_random_part(&self->random, cable->formats, ' ');
    write_video(self, format, to);
    free(format);
}

static void write_foreign_format(tv_history *self, const tv_cable *cable, FILE *to)
{
    (void)cable;
    int count = 0;
    while (tv_video_format_name((size_t)count))
        count++;
    write_video(self, tv_video_format_name((size_t)below(self, count)), to);
}

static void write_snow(tv_history *self, const tv_cable *cable, FILE *to)
{
    (void)cable;
    fputs("dc 0V", to);
    write_snow_level(self, 400, to);
}

/* ---- Events ---- */

static void plug(tv_history *self, void (*write_source)(tv_history *, const tv_cable *, FILE *), FILE *to)
{
    const tv_cable *cable = any_cable(self);
    char *source;
    size_t size;
    FILE *text = tv_open_text(&source, &size);
    write_source(self, cable, text);
    fclose(text);
    for (int i = 0; i < tv_wire_count(cable); i++) {
        char *words = tv_wire_source(&cable->wires[i], source);
        fprintf(to, "drive %s %s\n", cable->wires[i].pin, words);
        free(words);
    }
    free(source);
}

static void change_channel(tv_history *self, FILE *to)
{
    plug(self, write_station, to);
}

static void plug_foreign_format(tv_history *self, FILE *to)
{
    plug(self, write_foreign_format, to);
}

static void tune_to_snow(tv_history *self, FILE *to)
{
    plug(self, write_snow, to);
}

static void unplug(tv_history *self, FILE *to)
{
    const tv_cable *cable = any_cable(self);
    for (int i = 0; i < tv_wire_count(cable); i++)
        fprintf(to, "release %s\n", cable->wires[i].pin);
}

static void turn_knob(tv_history *self, FILE *to)
{
    const tv_knob *knobs = self->surroundings->knobs;
    int count = 0;
    while (knobs && knobs[count].pin)
        count++;
    if (!count) return;
    const tv_knob *knob = &knobs[below(self, count)];
    fprintf(to, "drive %s", knob->pin);
    write_one_of(self, knob->sources, to);
    fputc('\n', to);
}

static bool is_factory_field(const tv_history *self, const char *name)
{
    const char *fields = self->surroundings->factory_fields;
    char *list = tv_format(" %s ", fields ? fields : ""), *word = tv_format(" %s ", name);
    const bool listed = strstr(list, word);
    free(list);
    free(word);
    return listed;
}

/* A field's ends are where arithmetic overflows, so they come more often than their share. */
static void write_registers(tv_history *self, FILE *to)
{
    const tv_bus *bus = &self->chip->bus;
    for (int count = 1 + below(self, 1 + bus->write_field_count / 4); count > 0; count--) {
        const tv_field *field = &bus->write_fields[below(self, bus->write_field_count)];
        const int codes = 1 << field->bits;
        const int value = one_in(self, 3) ? below(self, 2) * (codes - 1) : below(self, codes);
        if (!is_factory_field(self, field->name)) fprintf(to, "set %s=%d\n", field->name, value);
    }
}

static void poll(tv_history *self, FILE *to)
{
    const tv_bus *bus = &self->chip->bus;
    if (bus->read_bytes) fprintf(to, "i2c r%d@0x%02x\n", 1 + below(self, bus->read_bytes), bus->address);
}

static void reset(tv_history *self, FILE *to)
{
    (void)self;
    fputs("reset\n", to);
}

static void write_event(tv_history *self, FILE *to)
{
    static const struct {
        int percent;
        void (*write)(tv_history *self, FILE *to);
    } events[] = {{28, change_channel}, {8, plug_foreign_format}, {10, tune_to_snow}, {8, unplug},
                  {8, turn_knob},       {26, write_registers},    {10, poll},         {2, reset}};
    size_t event = 0;
    for (int draw = below(self, 100); draw >= events[event].percent; event++)
        draw -= events[event].percent;
    events[event].write(self, to);

    /* Within a line, within a field, or long enough for a loop to run away. */
    static const double longest_waits[] = {100 * TV_US, 5 * TV_MS, 20 * TV_MS, 70 * TV_MS};
    const double longest = longest_waits[below(self, TV_COUNT(longest_waits))];
    fprintf(to, "wait %.0fus\n", between(self, 0, longest) / TV_US);
}

/* ---- Rounds ---- */

static int count_watches(const tv_chip *chip)
{
    int count = 0;
    while (count < tv_contract_count(chip) && tv_contract_of(chip, count)->kind == TV_ALWAYS)
        count++;
    return count;
}

tv_history tv_history_start(const tv_chip *chip, int seed, int number)
{
    return (tv_history){chip,
                        tv_surroundings_of(chip->name),
                        {tv_scramble((uint64_t)seed << 32 | (uint64_t)number)},
                        seed % SEEDS + number * USUAL_ROUNDS};
}

void tv_history_write_watches(const tv_history *history, FILE *to)
{
    for (int i = 0; i < count_watches(history->chip); i++)
        fprintf(to, "contract %s\n", tv_contract_of(history->chip, i)->name);
}

int tv_history_write_round(tv_history *history, FILE *to)
{
    for (int count = 1 + below(history, MOST_EVENTS); count > 0; count--)
        write_event(history, to);
    const int first = count_watches(history->chip), count = tv_contract_count(history->chip) - first;
    if (!count) return -1;
    const int index = first + history->turn++ % count;
    fprintf(to, "contract %s seed=%d\n", tv_contract_of(history->chip, index)->name, below(history, SEEDS));
    return index;
}
