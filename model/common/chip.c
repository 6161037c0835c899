#include "tvsim/chip.h"

#include <ctype.h>
#include <string.h>

double tv_pin_value(const tv_pin *pin, tv_sample code)
{
    return pin->offset + code * pin->per_lsb;
}

tv_sample tv_pin_code(const tv_pin *pin, double value)
{
    if (pin->kind == TV_PIN_LOGIC) return value > 0.5;
    const int half_range = 1 << (pin->bits - 1);
    const double above_bottom = (value - pin->offset) / pin->per_lsb + half_range + 0.5;
    if (!(above_bottom > 0)) return (tv_sample)-half_range;
    return (tv_sample)(above_bottom >= 2 * half_range ? half_range - 1 : (int)above_bottom - half_range);
}

static bool same_name(const char *a, const char *b)
{
    for (; tolower((unsigned char)*a) == tolower((unsigned char)*b); a++, b++)
        if (!*a) return true;
    return false;
}

static int find_pin(const tv_pin *pins, int count, const char *name)
{
    for (int i = 0; i < count; i++)
        if (same_name(pins[i].name, name)) return i;
    return -1;
}

static const tv_field *find_field(const tv_field *fields, int count, const char *name)
{
    for (int i = 0; i < count; i++)
        if (same_name(fields[i].name, name)) return &fields[i];
    return NULL;
}

int tv_chip_input(const tv_chip *chip, const char *name)
{
    return find_pin(chip->inputs, chip->input_count, name);
}

int tv_chip_output(const tv_chip *chip, const char *name)
{
    return find_pin(chip->outputs, chip->output_count, name);
}

const tv_field *tv_chip_write_field(const tv_chip *chip, const char *name)
{
    return find_field(chip->bus.write_fields, chip->bus.write_field_count, name);
}

const tv_field *tv_chip_read_field(const tv_chip *chip, const char *name)
{
    return find_field(chip->bus.read_fields, chip->bus.read_field_count, name);
}

static bool is_listed(const char *name, const char *list)
{
    for (size_t length; (length = strcspn(list, " ")) > 0; list += length + (list[length] == ' ')) {
        const bool any_ending = list[length - 1] == '*';
        if (strncmp(name, list, length - any_ending) == 0 && (any_ending || !name[length])) return true;
    }
    return false;
}

int tv_chip_latency(const tv_chip *chip, const char *input, const char *output)
{
    const int from = tv_chip_input(chip, input), to = tv_chip_output(chip, output);
    if (from < 0 || to < 0) return -1;
    for (int i = 0; i < chip->path_count; i++)
        if (is_listed(chip->inputs[from].name, chip->paths[i].inputs) &&
            is_listed(chip->outputs[to].name, chip->paths[i].outputs))
            return chip->paths[i].latency_clocks;
    return chip->latency_clocks;
}
