#include "tb/tools/cli/command.h"
#include "tb/tools/cli/options.h"
#include "tb/tools/cli/scenario_argument.h"
#include "tb/tools/export/export.h"

TV_COMMAND(export, "SCENARIO --out DIR [--on model|rtl|both] [--core FILE]",
           "write a scenario's golden vectors, with a testbench that replays them (docs/vectors.md)"
           "\n  --out DIR      a new or empty folder, or an earlier bundle to replace" TV_ON_HELP TV_CORE_HELP)
{
    static const struct option known[] = {TV_ON_OPTION, TV_CORE_OPTIONS, {"out", required_argument, NULL, 'o'}, {0}};
    tv_options options = TV_DEFAULT_OPTIONS;
    const char *out = NULL;
    for (int option; (option = tv_next_option(argc, argv, known, &options)) != TV_OPTIONS_END; out = optarg)
        if (option == TV_OPTION_BAD) return TV_EXIT_BAD_INPUT;
    if (!out) return tv_usage_error("export needs --out DIR");
    tv_scenario *scenario = tv_load_scenario_argument(argc, argv);
    if (!scenario) return TV_EXIT_BAD_INPUT;

    tv_error error;
    const tv_scenario_outcome outcome =
        tv_prepare_core(&options.core, tv_scenario_chip(scenario), options.side, false, &error)
            ? tv_export(scenario, options.side, out, (tv_scenario_output){.results = stdout, .messages = stderr},
                        &error)
            : TV_SCENARIO_BAD_FILE;
    if (outcome != TV_SCENARIO_HELD) fprintf(stderr, "tvsim: %s\n", error.text);
    tv_scenario_free(scenario);
    return (int)outcome;
}
