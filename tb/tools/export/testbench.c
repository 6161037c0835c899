/* The replay: the core's RTL, the testbench, the header that fits it to the chip, and the Makefile. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "support/files/built_in.h"
#include "tb/bench/cores/own_core.h"
#include "tb/tools/export/bundle.h"

static void write_constants(const tv_bundle *bundle, FILE *to)
{
    static const char *const prefixes[TV_DIRECTIONS] = {"Stimulus", "Expected"};
    fprintf(to, "localparam logic [63:0] Clocks = 64'd%" PRId64 ";\n", bundle->clocks);
    fprintf(to, "localparam real ClockHz = %.6f;\n", bundle->chip->clock_hz);
    fprintf(to, "localparam int RepeatBits = %d;\n", TV_REPEAT_BITS);
    for (int direction = 0; direction < TV_DIRECTIONS; direction++) {
        const tv_pin_group *group = &bundle->groups[direction];
        fprintf(to, "localparam int %sBits = %d;\n", prefixes[direction], group->bits);
        fprintf(to, "localparam int %sRecords = %" PRId64 ";\n", prefixes[direction], group->records);
    }
}

static void write_slice(const tv_bundle_pin *pin, const char *word, FILE *to)
{
    fprintf(to, "%s[%d+:%d]", word, pin->lsb, pin->pin->bits);
}

static int idle_bits(const tv_pin *pin)
{
    return tv_pin_code(pin, pin->idle) & ((1 << pin->bits) - 1);
}

static void write_instance(const tv_bundle *bundle, FILE *to)
{
    fputs("\nlogic clk, rst;\nlogic [StimulusBits-1:0] inputs;\nlogic [ExpectedBits-1:0] expected;\n"
          "wire [ExpectedBits-1:0] outputs;\n",
          to);
    const tv_pin_group *outputs = &bundle->groups[TV_OUTPUTS];
    const int used = outputs->pins[outputs->count - 1].lsb + outputs->pins[outputs->count - 1].pin->bits;
    if (used < outputs->bits) fprintf(to, "assign outputs[ExpectedBits-1:%d] = '0;\n", used);
    for (const tv_bundle_pin *pin = outputs->pins; pin < outputs->pins + outputs->count; pin++)
        if (pin->absent)
            fprintf(to, "assign outputs[%d+:%d] = expected[%d+:%d];  // the core has no %s\n", pin->lsb, pin->bits,
                    pin->lsb, pin->bits, pin->pin->name);
    const tv_own_core *own = tv_own_core_in_use();
    fprintf(to, "\n%s core (\n    .clk(clk),\n    .rst(rst)", own ? own->design.top : bundle->chip->name);
    for (int direction = 0; direction < TV_DIRECTIONS; direction++) {
        for (int i = 0; i < bundle->groups[direction].count; i++) {
            const tv_bundle_pin *pin = &bundle->groups[direction].pins[i];
            if (pin->absent) continue;
            fprintf(to, ",\n    .%s(", pin->pin->name);
            if (pin->bits)
                write_slice(pin, direction == TV_INPUTS ? "inputs" : "outputs", to);
            else
                fprintf(to, "%d'h%x", pin->pin->bits, idle_bits(pin->pin));
            fputc(')', to);
        }
    }
    fputs("\n);\n", to);
}

static void write_tasks(const tv_bundle *bundle, FILE *to)
{
    const tv_pin_group *inputs = &bundle->groups[TV_INPUTS], *outputs = &bundle->groups[TV_OUTPUTS];
    fputs("\ntask idle_inputs;\n  inputs = '0;\n", to);
    for (const tv_bundle_pin *pin = inputs->pins; pin < inputs->pins + inputs->count; pin++) {
        const int code = idle_bits(pin->pin);
        if (code == 0 || !pin->bits) continue;
        fputs("  ", to);
        write_slice(pin, "inputs", to);
        fprintf(to, " = %d'h%x;  // %s\n", pin->pin->bits, code, pin->pin->name);
    }
    fputs("endtask\n\ntask name_differences;\n", to);
    for (const tv_bundle_pin *pin = outputs->pins; pin < outputs->pins + outputs->count; pin++)
        fprintf(to, "  `COMPARE(\"%s\", %s, %d, %d)\n", pin->pin->name,
                pin->pin->kind == TV_PIN_LOGIC ? "$unsigned" : "$signed", pin->lsb, pin->pin->bits);
    fputs("endtask\n", to);
}

static void write_header(const tv_bundle *bundle, FILE *to)
{
    fprintf(to, "// Fits replay.sv to the %s and to the hex files beside it.\n", bundle->chip->name);
    write_constants(bundle, to);
    write_instance(bundle, to);
    write_tasks(bundle, to);
}

static void write_own_core(const tv_bundle *bundle, FILE *to)
{
    (void)bundle;
    tv_design_write(&tv_own_core_in_use()->design, to);
}

/* The files keep their places under rtl/, and core.f lists them in the order in which they compile. */
static bool copy_core(tv_bundle *bundle, tv_error *error)
{
    if (tv_own_core_in_use())
        return tv_bundle_write(bundle, "rtl/core.sv", write_own_core, error) &&
               tv_bundle_copy(bundle, "core.f", "rtl/core.sv\n", error);
    char *list_path = tv_format("rtl/%s/%s.f", bundle->chip->name, bundle->chip->name);
    const char *built_in = tv_built_in_text(list_path);
    free(list_path);
    if (!built_in) return tv_fail(error, "this build does not carry the RTL of %s", bundle->chip->name);
    char *names = tv_format("%s", built_in), *rest = NULL;
    char *list = tv_alloc(strlen(built_in) + 1, sizeof "rtl/"), *end = list;
    bool copied = true;
    for (const char *name = strtok_r(names, " \n", &rest); name && copied; name = strtok_r(NULL, " \n", &rest)) {
        char *path = tv_format("rtl/%s", name);
        copied = tv_bundle_copy(bundle, path, tv_built_in_text(path), error);
        end = stpcpy(stpcpy(end, path), "\n");
        free(path);
    }
    copied = copied && tv_bundle_copy(bundle, "core.f", list, error);
    free(names);
    free(list);
    return copied;
}

static void write_readme(const tv_bundle *bundle, FILE *to)
{
    fprintf(to,
            "%s\nA golden vector of the %s: %" PRId64 " clocks at %.6f MHz, or %.3f ms. manifest.json describes it.\n\n"
            "  make                       replays it under Icarus Verilog\n"
            "  ./i2c.sh BUS               sends its transfers to a board\n"
            "  tvsim compare . CAPTURE    holds a capture of a board against it\n",
            tv_scenario_notes(bundle->scenario), bundle->chip->name, bundle->clocks, bundle->chip->clock_hz / TV_MHZ,
            (double)bundle->clocks / bundle->chip->clock_hz / TV_MS);
}

bool tv_write_testbench(tv_bundle *bundle, tv_error *error)
{
    return tv_bundle_write(bundle, "README.txt", write_readme, error) && copy_core(bundle, error) &&
           tv_bundle_write(bundle, "pins.svh", write_header, error) &&
           tv_bundle_copy(bundle, "replay.sv", tv_built_in_text("tb/tools/export/replay.sv"), error) &&
           tv_bundle_copy(bundle, "Makefile", tv_built_in_text("tb/tools/export/replay.mk"), error);
}
