#include <stdio.h>
#include <string.h>

#include "tb/bench/cores/ports.h"
#include "tb/bench/device/catalog.h"
#include "tb/judges/contracts/session.h"
#include "tb/tools/cli/command.h"
#include "tb/tools/cli/info_file.h"
#include "tb/tools/cli/options.h"
#include "tb/tools/describe/describe.h"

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
    printf("\nI2C, up to %g kHz\n", bus->max_hz / TV_KHZ);
    for (int i = 0; i < bus->address_count; i++) {
        printf("  address  0x%02x", bus->address + i);
        if (bus->address_pin) printf(" with %s at %g V", bus->address_pin, bus->address_volts[i]);
        putchar('\n');
    }
    printf("  write    %s\n  presets ", tv_framing_text(bus->framing));
    for (int i = 0; i < bus->register_count; i++)
        printf(" 0x%02x", bus->presets[i]);
    if (bus->read_bytes)
        printf("\n  read     %d byte%s\n", bus->read_bytes, bus->read_bytes == 1 ? "" : "s");
    else
        puts("\n  read     none: the chip is write-only");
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
    tv_print_fields(chip);
}

static void list_contracts(const tv_chip *chip)
{
    puts("| Contract | Holds | Promise |\n|---|---|---|");
    const tv_contract *contract;
    for (int i = 0; (contract = tv_contract_of(chip, i)); i++)
        printf("| `%s` | %s | %s |\n", contract->name, contract->kind == TV_ALWAYS ? "always" : "after anything",
               contract->promise);
}

static void print_template(const tv_chip *chip)
{
    tv_write_template(chip, stdout);
}

/* What an option prints in place of the description. */
static const struct {
    const char *option;
    void (*print)(const tv_chip *chip);
} forms[] = {
    {"contracts", list_contracts},           {"header", tv_print_c_header}, {"json", tv_print_json},
    {"registers", tv_print_register_tables}, {"template", print_template},
};

TV_COMMAND(info, "[CHIP|FILE] [OPTION]...",
           "list the chips, one chip's pins and register fields, or what a capture file holds"
           "\n  --contracts    list the chip's contracts instead"
           "\n  --header       print a C header of its addresses, masks and codes (docs/registers.md)"
           "\n  --json         print its whole descriptor as JSON"
           "\n  --registers    print its fields as Markdown tables"
           "\n  --template     print an empty module with its ports, to start your own core "
           "(docs/own-core.md)" TV_INFO_FILE_HELP)
{
    if (tv_info_names_a_file(argc, argv)) return tv_info_file(argc, argv);
    struct option known[TV_COUNT(forms) + 1] = {0};
    for (int i = 0; i < (int)TV_COUNT(forms); i++)
        known[i] = (struct option){forms[i].option, no_argument, NULL, i};
    tv_options options = TV_DEFAULT_OPTIONS;
    int form = -1;
    for (int option; (option = tv_next_option(argc, argv, known, &options)) != TV_OPTIONS_END; form = option) {
        if (option == TV_OPTION_BAD) return TV_EXIT_BAD_INPUT;
        if (form >= 0 && form != option)
            return tv_usage_error("give --%s or --%s, not both", forms[form].option, forms[option].option);
    }
    if (form >= 0 && optind == argc) return tv_usage_error("--%s needs a chip", forms[form].option);
    if (argc - optind > 1) return tv_usage_error("info takes one chip");
    if (optind == argc) {
        list_chips();
        return TV_EXIT_HELD;
    }
    tv_error error;
    const tv_chip *chip = tv_catalog_find(argv[optind], &error);
    if (chip)
        (form >= 0 ? forms[form].print : describe)(chip);
    else
        fprintf(stderr, "tvsim: %s\n", error.text);
    return chip ? TV_EXIT_HELD : TV_EXIT_BAD_INPUT;
}
