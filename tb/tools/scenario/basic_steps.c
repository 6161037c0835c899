/* chip, wait and reset. */
#include "support/quantity.h"
#include "tb/bench/device/catalog.h"
#include "tb/tools/scenario/internal.h"

typedef struct {
    uint8_t address; /* 0 leaves the address pin open */
} chip_step;

static bool parse_address(chip_step *step, const tv_line *line, const char *text)
{
    const tv_chip *chip = line->scenario->chip;
    const int first = chip->bus.address, last = first + chip->bus.address_count - 1;
    int64_t address;
    if (!tv_parse_integer(text, &address, line->error)) return tv_fail(line->error, "address: %s", line->error->text);
    if (address >= first && address <= last) {
        step->address = line->scenario->address = (uint8_t)address;
        return true;
    }
    if (first == last)
        return tv_fail(line->error, "%s has only the 7-bit address 0x%02x, not %s", chip->name, first, text);
    return tv_fail(line->error, "%s takes the 7-bit addresses 0x%02x to 0x%02x, not %s", chip->name, first, last, text);
}

static bool parse_chip(void *data, const tv_line *line)
{
    tv_scenario *scenario = line->scenario;
    if (scenario->chip)
        return tv_fail(line->error, "a scenario has one chip, and line %d names it", scenario->steps->line);
    const tv_chip *chip = scenario->chip = tv_catalog_find(line->words[0], line->error);
    if (!chip) return false;
    scenario->address = chip->bus.address;
    scenario->named_pins =
        tv_line_keep(line, tv_alloc((size_t)chip->input_count + (size_t)chip->output_count, sizeof(bool)));
    const char *address = NULL;
    return tv_line_options(line, 1, (const tv_line_option[]){{"address", &address, false}, {0}}) &&
           (!address || parse_address(data, line, address));
}

static void run_chip(const void *data, tv_bench *bench, tv_run *run)
{
    (void)run;
    const chip_step *step = data;
    if (step->address) tv_strap_address(bench, step->address);
}

TV_STEP(chip, chip_step, parse_chip, run_chip, 1, TV_ANY_NUMBER, "chip NAME address=0x6d")

typedef struct {
    double seconds;
} wait_step;

static bool parse_wait(void *data, const tv_line *line)
{
    wait_step *step = data;
    if (!tv_parse_quantity(line->words[0], "s", &step->seconds, line->error)) return false;
    if (line->count > 1) return tv_line_misused(line, "'%s' is one word too many", line->words[1]);
    return step->seconds >= 0 ? tv_line_lasts(line, step->seconds)
                              : tv_fail(line->error, "cannot wait for %s: time only goes forward", line->words[0]);
}

static void run_wait(const void *data, tv_bench *bench, tv_run *run)
{
    (void)run;
    tv_wait(bench, ((const wait_step *)data)->seconds);
}

TV_STEP(wait, wait_step, parse_wait, run_wait, 1, TV_ANY_NUMBER, "wait 60ms")

static bool parse_reset(void *data, const tv_line *line)
{
    (void)data, (void)line;
    return true;
}

static void run_reset(const void *data, tv_bench *bench, tv_run *run)
{
    (void)data, (void)run;
    tv_power_cycle(bench);
}

TV_STEP(reset, char, parse_reset, run_reset, 0, 0, "reset")
