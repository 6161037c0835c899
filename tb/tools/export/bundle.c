#include "tb/tools/export/bundle.h"

#include <stdlib.h>

#include "tb/bench/cores/own_core.h"

static tv_pin_group list_pins(const char *file, const tv_pin *pins, int count)
{
    tv_pin_group group = {.file = file, .pins = tv_alloc((size_t)count, sizeof(tv_bundle_pin)), .count = count};
    for (int i = 0; i < count; i++)
        group.pins[i].pin = &pins[i];
    return group;
}

/* A switch has dozens of analogue inputs, and a vector uses few: the others would be most of every record. */
void tv_bundle_lay_out(tv_bundle *bundle)
{
    for (int direction = 0; direction < TV_DIRECTIONS; direction++) {
        tv_pin_group *group = &bundle->groups[direction];
        for (tv_bundle_pin *entry = group->pins; entry < group->pins + group->count; entry++) {
            const tv_pin *pin = entry->pin;
            const bool rests = direction == TV_INPUTS && pin->kind != TV_PIN_LOGIC && !entry->moves &&
                               entry->last == tv_pin_code(pin, pin->idle);
            entry->lsb = group->bits;
            entry->bits = rests ? 0 : pin->bits;
            group->bits += entry->bits;
        }
        group->bits = (group->bits + 3) / 4 * 4;
    }
}

void tv_bundle_init(tv_bundle *bundle, const tv_scenario *scenario)
{
    const tv_own_core *own = tv_own_core_in_use();
    const tv_chip *chip = own ? &own->retimed.chip : tv_scenario_chip(scenario);
    *bundle = (tv_bundle){.scenario = scenario, .chip = chip};
    bundle->groups[TV_INPUTS] = list_pins("stimulus.hex", chip->inputs, chip->input_count);
    bundle->groups[TV_OUTPUTS] = list_pins("expected.hex", chip->outputs, chip->output_count);
}

void tv_bundle_free(tv_bundle *bundle)
{
    for (tv_pin_group *group = bundle->groups; group < bundle->groups + TV_DIRECTIONS; group++) {
        for (int i = 0; i < group->count; i++)
            free(group->pins[i].wav);
        free(group->pins);
    }
    for (size_t i = 0; i < bundle->transfer_count; i++) {
        free(bundle->transfers[i].text);
        free(bundle->transfers[i].read);
    }
    for (size_t i = 0; i < bundle->file_count; i++)
        free(bundle->files[i].name);
    free(bundle->transfers);
    free(bundle->files);
    tv_staged_folder_close(bundle->folder);
}

const char *tv_bundle_add(tv_bundle *bundle, const char *name)
{
    const char *path = tv_staged_folder_add(bundle->folder, name);
    bundle->files = tv_grow(bundle->files, bundle->file_count, &bundle->file_capacity, sizeof(tv_bundle_file));
    bundle->files[bundle->file_count++] = (tv_bundle_file){tv_format("%s", name), path};
    return path;
}

bool tv_bundle_write(tv_bundle *bundle, const char *name, void (*write)(const tv_bundle *bundle, FILE *to),
                     tv_error *error)
{
    tv_staged_file *file = tv_staged_open(tv_bundle_add(bundle, name), error);
    if (file) write(bundle, tv_staged_stream(file));
    return file && tv_staged_commit(file, error);
}

bool tv_bundle_copy(tv_bundle *bundle, const char *name, const char *text, tv_error *error)
{
    if (!text) return tv_fail(error, "this build does not carry %s", name);
    tv_staged_file *file = tv_staged_open(tv_bundle_add(bundle, name), error);
    if (file) fputs(text, tv_staged_stream(file));
    return file && tv_staged_commit(file, error);
}
