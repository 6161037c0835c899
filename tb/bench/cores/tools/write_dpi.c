/* write-dpi CHIP model|checker: prints a DPI-C module of model/bindings/dpi with the chip's pins as its ports. */
#include <string.h>

#include "tb/bench/cores/ports.h"
#include "tb/bench/device/catalog.h"

/* The modules' arrays hold every code at 16 bits. */
static void write_inputs(const tv_chip *chip)
{
    puts("  shortint inputs[64];\n\n  always_comb begin\n    inputs = '{default: 0};");
    for (int i = 0; i < chip->input_count; i++)
        printf("    inputs[%d] = 16'(%s);\n", i, chip->inputs[i].name);
    puts("  end\n");
}

static int released_outputs(const tv_chip *chip)
{
    int count = 0;
    while (count < chip->output_count && !tv_port_is_new(chip, &chip->outputs[count]))
        count++;
    return count;
}

static void write_outputs(const tv_chip *chip, bool driven)
{
    const int released = released_outputs(chip);
    for (int i = 0; i < chip->output_count; i++) {
        const tv_pin *pin = &chip->outputs[i];
        if (i == released) puts("`ifdef TV_PORTS_V2");
        if (driven)
            printf("  assign %s = outputs[%d][%d:0];\n", pin->name, i, pin->bits - 1);
        else
            printf("  assign outputs[%d] = 16'(%s);\n", i, pin->name);
    }
    if (released < chip->output_count) puts("`endif");
}

static void write_model(const tv_chip *chip)
{
    printf("// The C model of the %s, with the ports of its core. It needs tv_dpi_model.sv and libtvsim.\n"
           "module %s_model ",
           chip->name, chip->name);
    tv_write_port_list(chip, false, stdout);
    puts("  shortint outputs[64];");
    write_inputs(chip);
    write_outputs(chip, true);
    printf("\n  tv_dpi_model #(.Chip(\"%s\")) model (.*);\nendmodule\n", chip->name);
}

static void write_checker(const tv_chip *chip)
{
    printf(
        "// Holds a %s core against the C model. It needs tv_dpi_checker.sv, tv_dpi_model.sv and libtvsim.\n"
        "//     bind YOUR_CORE %s_checker check (.*);\n"
        "module %s_checker #(\n"
        "    parameter string Ignore = \"\"  // outputs, between spaces; a * at the end of one stands for any ending\n"
        ") ",
        chip->name, chip->name, chip->name);
    tv_write_port_list(chip, true, stdout);
    const int released = released_outputs(chip);
    if (released < chip->output_count)
        printf("`ifdef TV_PORTS_V2\n  localparam int Outputs = %d;\n`else\n", chip->output_count);
    printf("  localparam int Outputs = %d;\n%s", released, released < chip->output_count ? "`endif\n" : "");
    puts("  logic signed [15:0] outputs[Outputs];");
    write_inputs(chip);
    write_outputs(chip, false);
    printf("\n  tv_dpi_checker #(.Chip(\"%s\"), .Outputs(Outputs), .Ignore(Ignore)) lockstep (.*);\nendmodule\n",
           chip->name);
}

int main(int count, char **words)
{
    tv_error error = {"usage: write-dpi CHIP model|checker"};
    const tv_chip *chip = count == 3 ? tv_catalog_find(words[1], &error) : NULL;
    if (!chip) {
        fprintf(stderr, "%s\n", error.text);
        return 2;
    }
    if (strcmp(words[2], "model") == 0)
        write_model(chip);
    else
        write_checker(chip);
    return fflush(stdout) != 0;
}
