/* The whole descriptor as JSON. docs/registers.md lists its keys. */
#include <cjson/cJSON.h>
#include <math.h>
#include <stdlib.h>

#include "model/common/field.h"
#include "tb/tools/describe/describe.h"

static cJSON *new_entry(cJSON *array)
{
    cJSON *entry = cJSON_CreateObject();
    cJSON_AddItemToArray(array, entry);
    return entry;
}

static void add_prose(cJSON *to, const char *key, const char *text)
{
    if (!text) return;
    char *plain = tv_without_backquotes(text);
    cJSON_AddStringToObject(to, key, plain);
    free(plain);
}

static void add_pins(cJSON *array, const tv_chip *chip, bool inputs)
{
    static const char *const kinds[] = {[TV_PIN_LOGIC] = "logic", [TV_PIN_VOLTS] = "volts", [TV_PIN_AMPS] = "amps"};
    for (int i = 0; i < (inputs ? chip->input_count : chip->output_count); i++) {
        const tv_pin *pin = &(inputs ? chip->inputs : chip->outputs)[i];
        cJSON *entry = new_entry(array);
        cJSON_AddStringToObject(entry, "name", pin->name);
        add_prose(entry, "about", pin->about);
        cJSON_AddStringToObject(entry, "kind", kinds[pin->kind]);
        cJSON_AddNumberToObject(entry, "bits", pin->bits);
        cJSON_AddNumberToObject(entry, "per_lsb", pin->per_lsb);
        cJSON_AddNumberToObject(entry, "offset", pin->offset);
        if (!inputs) continue;
        bool coupled = false;
        for (int n = 0; n < chip->coupled_input_count; n++)
            coupled = coupled || chip->coupled_inputs[n] == i;
        cJSON_AddNumberToObject(entry, "idle", pin->idle);
        cJSON_AddBoolToObject(entry, "coupled", coupled);
    }
}

static void add_links(cJSON *array, const tv_chip *chip)
{
    for (int i = 0; i < chip->link_count; i++) {
        const tv_link *link = &chip->links[i];
        cJSON *entry = new_entry(array);
        cJSON_AddStringToObject(entry, "kind", link->kind == TV_LINK_WIRE ? "wire" : "one_shot");
        cJSON_AddStringToObject(entry, "output", chip->outputs[link->output].name);
        cJSON_AddStringToObject(entry, "input", chip->inputs[link->input].name);
        if (link->kind == TV_LINK_WIRE) continue;
        cJSON_AddBoolToObject(entry, "on_rise", link->on_rise);
        cJSON_AddNumberToObject(entry, "delay_s", link->delay_s);
        cJSON_AddNumberToObject(entry, "width_s", link->width_s);
        cJSON_AddNumberToObject(entry, "recovery_s", link->recovery_s);
    }
}

static void add_paths(cJSON *array, const tv_chip *chip)
{
    for (int i = 0; i < chip->path_count; i++) {
        cJSON *entry = new_entry(array);
        cJSON_AddStringToObject(entry, "inputs", chip->paths[i].inputs);
        cJSON_AddStringToObject(entry, "outputs", chip->paths[i].outputs);
        cJSON_AddNumberToObject(entry, "latency_clocks", chip->paths[i].latency_clocks);
    }
}

static void add_condition(cJSON *to, const char *field, uint32_t codes)
{
    if (!field) return;
    cJSON *when = cJSON_AddObjectToObject(to, "when");
    cJSON_AddStringToObject(when, "field", field);
    for (cJSON *array = cJSON_AddArrayToObject(when, "codes"); codes; codes &= codes - 1)
        cJSON_AddItemToArray(array, cJSON_CreateNumber(__builtin_ctz(codes)));
}

static void fill_meaning(cJSON *entry, const tv_meaning *meaning)
{
    cJSON_AddNumberToObject(entry, "first", meaning->first);
    cJSON_AddNumberToObject(entry, "last", meaning->last);
    add_condition(entry, meaning->when, meaning->when_codes);
    add_prose(entry, "text", meaning->text);
    add_prose(entry, "detail", meaning->detail);
    if (!meaning->formula) return;
    cJSON_AddStringToObject(entry, "formula", meaning->formula);
    cJSON_AddStringToObject(entry, "unit", meaning->unit);
    cJSON *values = cJSON_AddArrayToObject(entry, "values");
    for (int code = meaning->first; code <= meaning->last; code++)
        cJSON_AddItemToArray(values, cJSON_CreateNumber(round(meaning->value(code) * 1e4) / 1e4));
}

/* `presets` is NULL for read fields. */
static void add_fields(cJSON *array, const tv_chip *chip, const tv_field *fields, int count, const uint8_t *presets)
{
    for (int i = 0; i < count; i++) {
        const tv_field *field = &fields[i];
        const tv_legend *legend = tv_field_legend(chip, field);
        cJSON *entry = new_entry(array);
        cJSON_AddStringToObject(entry, "name", field->name);
        add_prose(entry, "about", legend->about);
        cJSON_AddNumberToObject(entry, "byte", field->byte);
        cJSON_AddNumberToObject(entry, "shift", field->shift);
        cJSON_AddNumberToObject(entry, "bits", field->bits);
        if (presets) cJSON_AddNumberToObject(entry, "preset", tv_field_value(field, presets));
        add_condition(entry, field->page_field, 1U << field->page);
        cJSON *meanings = cJSON_AddArrayToObject(entry, "meanings");
        for (int n = 0; n < legend->count; n++)
            fill_meaning(new_entry(meanings), &legend->meanings[n]);
    }
}

static void fill_bus(cJSON *to, const tv_chip *chip)
{
    static const char *const framings[] = {
        [TV_FRAMING_PAIRS_OR_RUN] = "pairs_or_run", [TV_FRAMING_RUN] = "run", [TV_FRAMING_FIXED] = "fixed"};
    const tv_bus *bus = &chip->bus;
    cJSON *addresses = cJSON_AddArrayToObject(to, "addresses");
    for (int i = 0; i < bus->address_count; i++)
        cJSON_AddItemToArray(addresses, cJSON_CreateNumber(bus->address + i));
    if (bus->address_pin) {
        cJSON_AddStringToObject(to, "address_pin", bus->address_pin);
        cJSON_AddItemToObject(to, "address_volts", cJSON_CreateDoubleArray(bus->address_volts, bus->address_count));
    }
    cJSON_AddNumberToObject(to, "max_hz", bus->max_hz);
    cJSON_AddStringToObject(to, "framing", framings[bus->framing]);
    cJSON *presets = cJSON_AddArrayToObject(to, "presets");
    for (int i = 0; i < bus->register_count; i++)
        cJSON_AddItemToArray(presets, cJSON_CreateNumber(bus->presets[i]));
    cJSON_AddNumberToObject(to, "read_bytes", bus->read_bytes);
    add_fields(cJSON_AddArrayToObject(to, "write_fields"), chip, bus->write_fields, bus->write_field_count,
               bus->presets);
    add_fields(cJSON_AddArrayToObject(to, "read_fields"), chip, bus->read_fields, bus->read_field_count, NULL);
}

void tv_print_json(const tv_chip *chip)
{
    cJSON *root = cJSON_CreateObject();
    cJSON_AddStringToObject(root, "tvsim_version", TV_VERSION);
    cJSON_AddStringToObject(root, "name", chip->name);
    cJSON_AddStringToObject(root, "about", chip->about);
    cJSON_AddNumberToObject(root, "clock_hz", chip->clock_hz);
    cJSON_AddNumberToObject(root, "latency_clocks", chip->latency_clocks);
    add_paths(cJSON_AddArrayToObject(root, "paths"), chip);
    add_pins(cJSON_AddArrayToObject(root, "inputs"), chip, true);
    add_pins(cJSON_AddArrayToObject(root, "outputs"), chip, false);
    add_links(cJSON_AddArrayToObject(root, "links"), chip);
    fill_bus(cJSON_AddObjectToObject(root, "bus"), chip);
    char *text = cJSON_Print(root);
    puts(text);
    cJSON_free(text);
    cJSON_Delete(root);
}
