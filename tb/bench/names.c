/* From the names that people type to pins and fields. */
#include <stdio.h>

#include "tb/bench/internal.h"

static bool no_such_pin(const tv_chip *chip, const char *name, tv_error *error)
{
    tv_hint hint = {.wrong = name};
    for (int i = 0; i < chip->input_count; i++)
        tv_hint_offer(&hint, chip->inputs[i].name);
    for (int i = 0; i < chip->output_count; i++)
        tv_hint_offer(&hint, chip->outputs[i].name);
    return tv_fail(error, "%s has no pin '%s'%s", chip->name, name, tv_hint_text(&hint));
}

bool tv_find_pin(const tv_chip *chip, const char *name, tv_pin_place *place, tv_error *error)
{
    const int output = tv_chip_output(chip, name), input = tv_chip_input(chip, name);
    if (output < 0 && input < 0) return no_such_pin(chip, name, error);
    *place = output >= 0 ? (tv_pin_place){&chip->outputs[output], true, output}
                         : (tv_pin_place){&chip->inputs[input], false, input};
    return true;
}

bool tv_find_driven_pin(const tv_chip *chip, const char *name, tv_pin_place *place, tv_error *error)
{
    char force[96];
    snprintf(force, sizeof force, "%s_force", name);
    int input = tv_chip_input(chip, name);
    if (input < 0) input = tv_chip_input(chip, force);
    if (input >= 0) {
        *place = (tv_pin_place){&chip->inputs[input], false, input};
        return true;
    }
    if (tv_chip_output(chip, name) < 0) return no_such_pin(chip, name, error);
    return tv_fail(error, "%s is an output of %s and cannot be driven", name, chip->name);
}

bool tv_need_port(tv_bench *bench, tv_pin_place place)
{
    if (tv_bench_fault(bench)) return false;
    if (!tv_device_lacks(bench->device, place.is_output, place.index)) return true;
    bench->absent_port = place.pin;
    bench->at_absent_port = tv_save(bench);
    return tv_fail(&bench->fault, TV_NOT_MEASURABLE, place.pin->name);
}

const tv_pin *tv_bench_absent_port(const tv_bench *bench)
{
    return bench->absent_port;
}

void tv_bench_do_without_port(tv_bench *bench)
{
    if (!bench->absent_port) return;
    tv_restore(bench, bench->at_absent_port);
    tv_forget(bench, bench->at_absent_port);
    bench->fault.text[0] = '\0';
    bench->absent_port = NULL;
}

bool tv_place_of(tv_bench *bench, const char *name, tv_pin_place *place)
{
    return !tv_bench_fault(bench) && tv_find_pin(bench->chip, name, place, &bench->fault) &&
           tv_need_port(bench, *place);
}

const tv_field *tv_find_field(const tv_chip *chip, const char *name, bool read, tv_error *error)
{
    const tv_field *readable = tv_chip_read_field(chip, name), *writable = tv_chip_write_field(chip, name);
    if (read ? readable : writable) return read ? readable : writable;
    if (readable || writable) {
        tv_fail(error, "%s of %s can only be %s", name, chip->name, read ? "written" : "read");
        return NULL;
    }
    const tv_field *fields = read ? chip->bus.read_fields : chip->bus.write_fields;
    tv_hint hint = {.wrong = name};
    for (int i = 0; i < (read ? chip->bus.read_field_count : chip->bus.write_field_count); i++)
        tv_hint_offer(&hint, fields[i].name);
    tv_fail(error, "%s has no field '%s'%s", chip->name, name, tv_hint_text(&hint));
    return NULL;
}
