/* tvsim-bench SECONDS [CHIP]...: what `make bench` runs, from the top of the source tree. */
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "support/quantity.h"
#include "tb/bench/device/catalog.h"
#include "tb/judges/runner/workers.h"
#include "tb/signoff/benchmark/speeds.h"

/* In a virtual machine the name alone may not tell the generation. */
static void print_machine(void)
{
    char line[256], processor[256] = "an unnamed processor", family[16] = "?", model[16] = "?", mhz[16] = "?";
    FILE *cpuinfo = fopen("/proc/cpuinfo", "r");
    while (cpuinfo && fgets(line, sizeof line, cpuinfo) && line[0] != '\n') {
        sscanf(line, "model name : %255[^\n]", processor);
        sscanf(line, "cpu family : %15s", family);
        sscanf(line, "model : %15s", model);
        sscanf(line, "cpu MHz : %15[0-9]", mhz);
    }
    if (cpuinfo) fclose(cpuinfo);
    struct utsname system = {0};
    uname(&system);
    printf("%s (%s, family %s, model %s, %s MHz, %d available), C compiler " __VERSION__ "\n", processor,
           system.machine, family, model, mhz, tv_processor_count());
    puts("Millions of clocks per second of CPU time, on one core; medians of the rounds\n");
}

static bool print_chip(const tv_chip *chip, const tv_process_speeds *process, double cpu_seconds, tv_error *error)
{
    tv_chip_speeds speeds;
    if (!tv_time_chip(chip, cpu_seconds, &speeds, error)) return false;
    printf("%-8s %9.1f %9.2f %9.2f %11.1f %19.2f %16.2f %7d", chip->name, speeds.model / TV_MHZ, speeds.bare / TV_MHZ,
           speeds.lockstep / TV_MHZ, speeds.model / speeds.bare, speeds.bare / speeds.lockstep,
           speeds.model / chip->clock_hz, speeds.rounds);
    printf(" | %5d %9.1f %9.1f %8.1f %6.1f\n", process->files, process->clocks_per_second / TV_MHZ,
           process->clocks_per_second / speeds.bare, (double)process->short_run_kb / 1024,
           (double)process->long_run_kb / 1024);
    return true;
}

/* With no names, every chip. */
static bool print_chips(const char *tvsim, char **names, int name_count, double cpu_seconds, tv_error *error)
{
    const int count = name_count ? name_count : tv_catalog_count();
    struct {
        const tv_chip *chip;
        tv_process_speeds process;
    } *rows = tv_alloc((size_t)count, sizeof *rows);

    /* Processes first, while this one is small: a child's peak memory starts from its parent's. */
    bool timed = true;
    for (int i = 0; i < count && timed; i++) {
        rows[i].chip = name_count ? tv_catalog_find(names[i], error) : tv_catalog_chip(i);
        timed = rows[i].chip && tv_time_process(tvsim, rows[i].chip, &rows[i].process, error);
    }
    if (timed)
        printf("%-8s %9s %9s %9s %11s %19s %16s %7s | %5s %9s %9s %8s %6s\n", "chip", "model", "bare RTL", "lockstep",
               "model/bare", "lockstep/bare time", "model/real time", "rounds", "WAVs", "tvsim run", "run/bare",
               "MB 0.1 s", "MB 1 s");
    for (int i = 0; i < count && timed; i++)
        timed = print_chip(rows[i].chip, &rows[i].process, cpu_seconds, error);
    free(rows);
    return timed;
}

static void print_generator(double cpu_seconds)
{
    tv_generator_speeds speeds;
    tv_time_generator(cpu_seconds, &speeds);
    printf("\nNTSC colour bars at 4 fsc, millions of samples per second, %d rounds: generator %.1f, ", speeds.rounds,
           speeds.generator / TV_MHZ);
    if (speeds.hacktv > 0)
        printf("hacktv (into a pipe) %.1f, ratio %.2f\n", speeds.hacktv / TV_MHZ, speeds.generator / speeds.hacktv);
    else
        puts("hacktv did not run");
}

int main(int argc, char **argv)
{
    tv_error error;
    double cpu_seconds;
    if (argc < 2 || !tv_parse_quantity(argv[1], "", &cpu_seconds, &error)) {
        fputs("usage: tvsim-bench CPU-SECONDS-A-CHIP [CHIP]...\n", stderr);
        return 2;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    print_machine();
    char *self = realpath("/proc/self/exe", NULL), *tvsim = tv_format("%s/tvsim", dirname(self ? self : argv[0]));
    free(self);
    const bool timed = print_chips(tvsim, argv + 2, argc - 2, cpu_seconds, &error);
    free(tvsim);
    if (timed)
        print_generator(cpu_seconds / 2);
    else
        fprintf(stderr, "tvsim-bench: %s\n", error.text);
    return !timed;
}
