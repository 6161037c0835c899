#include "tb/bench/cores/ports.h"

#include <stdlib.h>
#include <string.h>

#include "support/base.h"
#include "support/files/built_in.h"

#define IF_NEW_PORTS "`ifdef TV_PORTS_V2\n"

bool tv_port_is_for_tests(const tv_chip *chip, const tv_pin *pin)
{
    for (const tv_pin *input = chip->inputs; input != chip->inputs + chip->input_count; input++) {
        const char *ending = strrchr(input->name, '_');
        if (!ending || strcmp(ending, "_force") != 0) continue;
        const size_t stem = (size_t)(ending - input->name);
        if (strncmp(pin->name, input->name, stem) == 0 && (!pin->name[stem] || pin->name[stem] == '_')) return true;
    }
    return false;
}

/* The built-in core's own port list says which they are, so that no second list can fall behind. */
bool tv_port_is_new(const tv_chip *chip, const tv_pin *pin)
{
    char *path = tv_format("rtl/%s/%s.sv", chip->name, chip->name);
    const char *core = tv_built_in_text(path), *line = core ? strstr(core, IF_NEW_PORTS) : NULL;
    const char *end = line ? strstr(line, "`endif") : NULL;
    free(path);
    const size_t length = strlen(pin->name);
    for (; end && line < end; line += strcspn(line, "\n") + 1) {
        const char *name_end = line + strcspn(line, ",/\n");
        while (name_end > line && name_end[-1] == ' ')
            name_end--;
        const char *blank = memrchr(line, ' ', (size_t)(name_end - line));
        if (blank && blank + 1 + length == name_end && strncmp(blank + 1, pin->name, length) == 0) return true;
    }
    return false;
}

bool tv_port_is_optional(const tv_chip *chip, const tv_pin *pin)
{
    return tv_port_is_for_tests(chip, pin) || tv_port_is_new(chip, pin);
}

static int longest_name(const tv_chip *chip)
{
    size_t longest = strlen("clk");
    for (int i = 0; i < chip->input_count + chip->output_count; i++) {
        const size_t length =
            strlen(i < chip->input_count ? chip->inputs[i].name : chip->outputs[i - chip->input_count].name);
        if (length > longest) longest = length;
    }
    return (int)longest;
}

static void write_port(const tv_chip *chip, const char *direction, const tv_pin *pin, bool last, FILE *to)
{
    char range[32] = "";
    if (pin->bits > 1) snprintf(range, sizeof range, "signed [%2d:0]", pin->bits - 1);
    fprintf(to, "    %-6s logic %-13s %s%-*s // %s", direction, range, pin->name,
            longest_name(chip) + 2 - (int)strlen(pin->name), last ? "" : ",", pin->about);
    if (pin->kind != TV_PIN_LOGIC) {
        const bool volts = pin->kind == TV_PIN_VOLTS;
        fputs("; ", to);
        if (pin->offset != 0) fprintf(to, "%g %s + ", pin->offset, volts ? "V" : "A");
        fprintf(to, "%.4g %s a code", pin->per_lsb * (volts ? 1e3 : 1e6), volts ? "mV" : "uA");
    }
    fputs(tv_port_is_for_tests(chip, pin) ? " (for tests)\n" : "\n", to);
}

/* The new outputs are the last of the descriptor's. */
static int first_new_output(const tv_chip *chip)
{
    int first = chip->output_count;
    while (first > 0 && tv_port_is_new(chip, &chip->outputs[first - 1]))
        first--;
    return first;
}

void tv_write_port_list(const tv_chip *chip, bool all_inputs, FILE *to)
{
    char rate[32];
    snprintf(rate, sizeof rate, "%.6f MHz", chip->clock_hz / TV_MHZ);
    fputs("(\n", to);
    write_port(chip, "input", &(tv_pin){"clk", .about = rate}, false, to);
    write_port(chip, "input", &(tv_pin){"rst", .about = "synchronous, and high for one clock"}, false, to);
    for (int i = 0; i < chip->input_count; i++)
        write_port(chip, "input", &chip->inputs[i], false, to);
    const int first_new = first_new_output(chip);
    for (int i = 0; i < chip->output_count; i++) {
        if (i == first_new) fputs(IF_NEW_PORTS "    ,\n", to);
        const bool last = i + 1 == first_new || i + 1 == chip->output_count;
        write_port(chip, all_inputs ? "input" : "output", &chip->outputs[i], last, to);
    }
    fputs(first_new < chip->output_count ? "`endif\n);\n" : ");\n", to);
}

void tv_write_template(const tv_chip *chip, FILE *to)
{
    fprintf(to,
            "// %s: %s.\n"
            "// Analogue ports are two's complement. The ports that are marked \"for tests\" may be left out.\n"
            "// To measure it against the datasheet: tvsim check %s --core FILE --on rtl\n"
            "module %s ",
            chip->name, chip->about, chip->name, chip->name);
    tv_write_port_list(chip, false, to);
    const int first_new = first_new_output(chip);
    for (int i = 0; i < chip->output_count; i++)
        fprintf(to, "%s  assign %s = '0;\n", i == first_new ? IF_NEW_PORTS : "", chip->outputs[i].name);
    fputs(first_new < chip->output_count ? "`endif\nendmodule\n" : "endmodule\n", to);
}
