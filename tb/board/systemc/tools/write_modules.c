/* Prints tvsim/detail/systemc_chips.h: a SystemC module for each chip, from its descriptor. */
#include <stdio.h>
#include <string.h>

#include "tb/bench/device/catalog.h"

static void write_ports(const char *direction, const tv_pin *pins, int count)
{
    for (const tv_pin *pin = pins; pin != pins + count; pin++) {
        const bool in_base = !strcmp(pin->name, "scl") || !strcmp(pin->name, "sda") || !strcmp(pin->name, "sda_pull");
        if (in_base) continue;
        printf("    %s<%s> %s{\"%s\"}; // %s\n", direction, pin->kind == TV_PIN_LOGIC ? "bool" : "double", pin->name,
               pin->name, pin->about);
    }
}

int main(void)
{
    puts("// Made from the chips' descriptors. Include tvsim/systemc.h.\nnamespace tvsim\n{");
    for (int i = 0; i < tv_catalog_count(); i++) {
        const tv_chip *chip = tv_catalog_chip(i);
        printf("\n// %s; %.6f MHz\nclass %s : public chip\n{\n  public:\n", chip->about, chip->clock_hz / TV_MHZ,
               chip->name);
        write_ports("input", chip->inputs, chip->input_count);
        write_ports("output", chip->outputs, chip->output_count);
        printf("\n    explicit %s(const sc_core::sc_module_name &name, side on = side::model) : chip(name, \"%s\", on) "
               "{}\n};\n",
               chip->name, chip->name);
    }
    puts("\n} // namespace tvsim");
    return fflush(stdout) != 0;
}
