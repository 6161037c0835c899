#include <string.h>

#include "tb/tools/cli/command.h"
#include "tb/tools/cli/run_command.h"
#include "tb/tools/cli/scenario_argument.h"
#include "tb/tools/exec/exec.h"

typedef struct {
    char *const *argv;
    int bus;
    int status;
} program;

static void run_program(void *context, tv_bench *bench)
{
    program *self = context;
    tv_error error = {""};
    self->status = tv_exec(bench, self->bus, self->argv, &error);
    if (error.text[0]) fprintf(stderr, "tvsim: %s\n", error.text);
    if (self->status < 0) self->status = TV_EXIT_BAD_INPUT;
}

TV_COMMAND(exec, "SCENARIO [--bus N] [--on model|rtl|both] [--wave FILE] [--from TIME] [--to TIME] -- COMMAND...",
           "run a Linux program with the scenario's chip behind /dev/i2c-1 (docs/exec.md)"
           "\n  --bus N        put it behind /dev/i2c-N instead"
           "\n  --on SIDE      model (the default), rtl, or both in lockstep" TV_WAVE_HELP)
{
    static const struct option known[] = {{"bus", required_argument, NULL, 'b'}, TV_ON_OPTION, TV_WAVE_OPTIONS, {0}};
    int own = 1;
    while (own < argc && strcmp(argv[own], "--") != 0)
        own++;
    if (own + 1 >= argc) return tv_usage_error("exec needs '--' and then a command");

    program self = {.argv = argv + own + 1, .bus = 1};
    tv_options options = TV_DEFAULT_OPTIONS;
    options.side = TV_ON_MODEL; /* it alone keeps up with a program */
    for (int option; (option = tv_next_option(own, argv, known, &options)) != TV_OPTIONS_END;)
        if (option == TV_OPTION_BAD || !tv_number_option("--bus", 0, &self.bus)) return TV_EXIT_BAD_INPUT;
    if (self.bus > TV_HIGHEST_BUS) return tv_usage_error("--bus takes at most %d, as Linux does", TV_HIGHEST_BUS);
    tv_scenario *scenario = tv_load_scenario_argument(own, argv);
    if (!scenario) return TV_EXIT_BAD_INPUT;

    /* Standard output is the program's. */
    const tv_scenario_output output = {.results = stderr, .messages = stderr, .sequel = run_program, .context = &self};
    tv_error error = {""};
    const int status = tv_run_with_options(scenario, &options, output, &error);
    if (error.text[0]) fprintf(stderr, "tvsim: %s\n", error.text);
    tv_scenario_free(scenario);
    return self.status ? self.status : status;
}
