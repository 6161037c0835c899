/* Option parsing, with the options that several commands share. A command lists the ones that it takes:
 *
 *     static const struct option known[] = {TV_ON_OPTION, TV_WAVE_OPTIONS, {"out", required_argument, NULL, 'o'}, {0}};
 *     tv_options options = TV_DEFAULT_OPTIONS;
 *     for (int option; (option = tv_next_option(argc, argv, known, &options)) != TV_OPTIONS_END;) {
 *         if (option == TV_OPTION_BAD) return TV_EXIT_BAD_INPUT;
 *         if (option == 'o') out = optarg;
 *     }
 *
 * The other arguments are then argv[optind] to argv[argc - 1]. */
#ifndef TVSIM_OPTIONS_H
#define TVSIM_OPTIONS_H

#include <getopt.h>

#include "tb/bench/cores/own_core.h"
#include "tb/bench/waves/waves.h"

typedef struct {
    tv_side side;
    tv_wave_request wave; /* its path is NULL without --wave */
    tv_core_request core;
} tv_options;

enum {
    TV_OPTIONS_END = -1,
    TV_OPTION_BAD = -2,
    TV_OPTION_ON = 256,
    TV_OPTION_CORE,
    TV_OPTION_TOP,
    TV_OPTION_LATENCY,
    TV_OPTION_WAVE,
    TV_OPTION_FROM,
    TV_OPTION_TO
};

// clang-format off
#define TV_DEFAULT_OPTIONS {.side = TV_ON_BOTH}
#define TV_ON_OPTION {"on", required_argument, NULL, TV_OPTION_ON}
#define TV_CORE_OPTIONS \
    {"core", required_argument, NULL, TV_OPTION_CORE}, \
    {"top", required_argument, NULL, TV_OPTION_TOP}, \
    {"latency", required_argument, NULL, TV_OPTION_LATENCY}
#define TV_WAVE_OPTIONS \
    {"wave", required_argument, NULL, TV_OPTION_WAVE}, \
    {"from", required_argument, NULL, TV_OPTION_FROM}, \
    {"to", required_argument, NULL, TV_OPTION_TO}
// clang-format on

/* Lines for a command's help. */
#define TV_ON_HELP "\n  --on SIDE      model, rtl, or both in lockstep (the default)"
#define TV_CORE_HELP \
    "\n  --core FILE    your own core as the RTL: Verilog, SystemVerilog, VHDL or a .f list (docs/own-core.md)" \
    "\n  --top NAME     its top module (default: the one that no other uses)" \
    "\n  --latency N    with --on rtl, its latency in clocks: N, +N on every path, or INPUT:OUTPUT=N"
#define TV_WAVE_HELP \
    "\n  --wave FILE    write a waveform (.fst or .vcd), and a GTKWave layout beside it" \
    "\n  --from TIME    start the waveform at this time, such as 40ms" \
    "\n  --to TIME      end it at this time"

/* Takes the shared options into `options` and returns the next of the command's own, with its value in optarg.
 * TV_OPTION_BAD comes after a usage error has been printed. */
int tv_next_option(int argc, char **argv, const struct option *known, tv_options *options);
/* Reads optarg as a whole number; false after a usage error has been printed. */
bool tv_number_option(const char *name, int least, int *number);

#endif
