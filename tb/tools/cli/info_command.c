#include <stdio.h>
#include <string.h>

#include "model/common/field.h"
#include "tb/bench/device/catalog.h"
#include "tb/judges/contracts/session.h"
#include "tb/tools/cli/command.h"
#include "tb/tools/cli/options.h"

static void list_chips(void)
{
    printf("%-9s %-12s %-8s %s\n", "chip", "clock", "address", "job");
    for (int i = 0; i < tv_catalog_count(); i++) {
        const tv_chip *chip = tv_catalog_chip(i);
        printf("%-9s %7.3f MHz  0x%02x     %s\n", chip->name, chip->clock_hz / TV_MHZ, chip->bus.address, chip->about);
    }
}

static int wider(int width, const char *name)
{
    return (int)strlen(name) > width ? (int)strlen(name) : width;
}

static void print_pin(const tv_pin *pin, int name_width, bool is_input)
{
    const bool amperes = pin->kind == TV_PIN_AMPS;
    const char *unit = pin->kind == TV_PIN_LOGIC ? "" : amperes ? " mA" : " V";
    const double scale = amperes ? 1e3 : 1;
    char range[48] = "0 or 1", step[24] = "", zero[24] = "", idle[24] = "";
    if (pin->kind != TV_PIN_LOGIC) {
        const int half_range = 1 << (pin->bits - 1);
        snprintf(range, sizeof range, "%.4g to %.4g%s", scale * tv_pin_value(pin, (tv_sample)-half_range),
                 scale * tv_pin_value(pin, (tv_sample)(half_range - 1)), unit);
        snprintf(step, sizeof step, "%.6g %s", scale * pin->per_lsb * 1e3, amperes ? "uA" : "mV");
        snprintf(zero, sizeof zero, "%.6g%s", scale * pin->offset, unit);
    }
    if (is_input) snprintf(idle, sizeof idle, "%.6g%s", scale * pin->idle, unit);
    printf("  %-*s %4d  %-19s %-12s %-8s %-7s %s\n", name_width, pin->name, pin->bits, range, step, zero, idle,
           pin->about ? pin->about : "");
}

static void print_pins(const tv_pin *pins, int count, bool are_inputs)
{
    const char *title = are_inputs ? "Inputs" : "Outputs";
    int width = wider(0, title);
    for (int i = 0; i < count; i++)
        width = wider(width, pins[i].name);
    printf("\n%-*s bits  %-19s %-12s %s\n", width + 2, title, "range", "one code",
           are_inputs ? "code 0   idle" : "code 0");
    for (int i = 0; i < count; i++)
        print_pin(&pins[i], width, are_inputs);
}

static void print_links(const tv_chip *chip)
{
    if (chip->link_count) puts("\nLinks, in place while nothing drives the input");
    for (int i = 0; i < chip->link_count; i++) {
        const tv_link *link = &chip->links[i];
        printf("  %s -> %s: ", chip->outputs[link->output].name, chip->inputs[link->input].name);
        if (link->kind == TV_LINK_WIRE)
            puts("a wire, one clock late");
        else
            printf("a pulse of %g us, %g us after each %s edge\n", link->width_s / TV_US, link->delay_s / TV_US,
                   link->on_rise ? "rising" : "falling");
    }
}

static void print_bus(const tv_bus *bus)
{
    static const char *const framings[] = {
        [TV_FRAMING_PAIRS_OR_RUN] = "sub-address and data in pairs, or a rising run if the sub-address has bit 7 set",
        [TV_FRAMING_RUN] = "a sub-address, then a rising run",
        [TV_FRAMING_FIXED] = "no sub-address: a rising run from register 0",
    };
    printf("\nI2C, up to %g kHz\n", bus->max_hz / TV_KHZ);
    for (int i = 0; i < bus->address_count; i++) {
        printf("  address  0x%02x", bus->address + i);
        if (bus->address_pin) printf(" with %s at %g V", bus->address_pin, bus->address_volts[i]);
        putchar('\n');
    }
    printf("  write    %s\n  presets ", framings[bus->framing]);
    for (int i = 0; i < bus->register_count; i++)
        printf(" 0x%02x", bus->presets[i]);
    if (bus->read_bytes)
        printf("\n  read     %d byte%s\n", bus->read_bytes, bus->read_bytes == 1 ? "" : "s");
    else
        puts("\n  read     none: the chip is write-only");
}

/* `presets` is NULL for read fields. */
static void print_fields(const tv_field *fields, int count, const uint8_t *presets)
{
    const char *title = presets ? "Write fields" : "Read fields";
    int width = wider(0, title);
    for (int i = 0; i < count; i++)
        width = wider(width, fields[i].name);
    if (count)
        printf("\n%-*s %8s  bits  values%s\n", width + 2, title, presets ? "register" : "byte",
               presets ? "    preset" : "");
    for (int i = 0; i < count; i++) {
        const tv_field *field = &fields[i];
        const int largest = (1 << field->bits) - 1;
        char bits[32];
        snprintf(bits, sizeof bits, "%d:%d", field->shift + field->bits - 1, field->shift);
        if (field->bits == 1) *strchr(bits, ':') = '\0';
        printf(presets ? "  %-*s     0x%02x  %-4s  0..%-6d" : "  %-*s %8d  %-4s  0..%d", width, field->name,
               field->byte, bits, largest);
        if (presets) printf(" %d", tv_field_value(field, presets));
        if (field->page_field) printf("  while %s=%d", field->page_field, field->page);
        putchar('\n');
    }
}

static void describe(const tv_chip *chip)
{
    printf("%s: %s\n", chip->name, chip->about);
    printf("  clock    %.6f MHz (%g fsc)\n", chip->clock_hz / TV_MHZ, chip->clock_hz / TV_FSC_HZ);
    printf("  latency  %d clocks (%.1f ns)\n", chip->latency_clocks, chip->latency_clocks / chip->clock_hz / TV_NS);
    for (int i = 0; i < chip->path_count; i++)
        printf("           %d from %s to %s\n", chip->paths[i].latency_clocks, chip->paths[i].inputs,
               chip->paths[i].outputs);
    print_pins(chip->inputs, chip->input_count, true);
    print_pins(chip->outputs, chip->output_count, false);
    print_links(chip);
    print_bus(&chip->bus);
    print_fields(chip->bus.write_fields, chip->bus.write_field_count, chip->bus.presets);
    print_fields(chip->bus.read_fields, chip->bus.read_field_count, NULL);
}

static void list_contracts(const tv_chip *chip)
{
    puts("| Contract | Holds | Promise |\n|---|---|---|");
    const tv_contract *contract;
    for (int i = 0; (contract = tv_contract_of(chip, i)); i++)
        printf("| `%s` | %s | %s |\n", contract->name, contract->kind == TV_ALWAYS ? "always" : "after anything",
               contract->promise);
}

TV_COMMAND(info, "[CHIP] [--contracts]",
           "list the chips, or one chip's pins, addresses and register fields"
           "\n  --contracts    list the chip's contracts instead")
{
    static const struct option known[] = {{"contracts", no_argument, NULL, 'c'}, {0}};
    tv_options options = TV_DEFAULT_OPTIONS;
    bool contracts = false;
    for (int option; (option = tv_next_option(argc, argv, known, &options)) != TV_OPTIONS_END; contracts = true)
        if (option == TV_OPTION_BAD) return TV_EXIT_BAD_INPUT;
    if (contracts && optind == argc) return tv_usage_error("--contracts needs a chip");
    if (argc - optind > 1) return tv_usage_error("info takes one chip");
    if (optind == argc) {
        list_chips();
        return TV_EXIT_HELD;
    }
    tv_error error;
    const tv_chip *chip = tv_catalog_find(argv[optind], &error);
    if (chip)
        (contracts ? list_contracts : describe)(chip);
    else
        fprintf(stderr, "tvsim: %s\n", error.text);
    return chip ? TV_EXIT_HELD : TV_EXIT_BAD_INPUT;
}
