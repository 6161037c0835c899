#include "tb/tools/cli/run_command.h"

#include "tb/tools/cli/command.h"
#include "tb/tools/cli/scenario_argument.h"

int tv_run_with_options(const tv_scenario *scenario, const tv_options *options, tv_scenario_output output,
                        tv_error *error)
{
    const tv_wave_request *request = &options->wave;
    if (request->path && !tv_scenario_leaves_alone(scenario, request->path, error)) return TV_EXIT_BAD_INPUT;
    if (!tv_prepare_core(&options->core, tv_scenario_chip(scenario), options->side, request->path, error))
        return TV_EXIT_BAD_INPUT;
    tv_bench *bench = tv_scenario_bench(scenario, options->side, request->path != NULL, error);
    if (!bench) return TV_EXIT_BAD_INPUT;
    tv_wave *wave = request->path ? tv_wave_open(bench, request, error) : NULL;
    int status = TV_EXIT_BAD_INPUT;
    if (wave || !request->path) status = (int)tv_scenario_run(scenario, bench, output);
    /* The waveform of a failure is wanted most of all, but a bad file leaves nothing behind. */
    if (wave && status != TV_EXIT_BAD_INPUT && !tv_wave_close(wave, error) && status == TV_EXIT_HELD)
        status = TV_EXIT_BAD_INPUT;
    tv_bench_close(bench);
    return status;
}

TV_COMMAND(run, "SCENARIO [--on model|rtl|both] [--core FILE] [--wave FILE.fst|FILE.vcd] [--from TIME] [--to TIME]",
           "run a scenario (docs/scenarios.md)" TV_ON_HELP TV_CORE_HELP TV_WAVE_HELP)
{
    static const struct option known[] = {TV_ON_OPTION, TV_CORE_OPTIONS, TV_WAVE_OPTIONS, {0}};
    tv_options options = TV_DEFAULT_OPTIONS;
    if (tv_next_option(argc, argv, known, &options) != TV_OPTIONS_END) return TV_EXIT_BAD_INPUT;
    tv_scenario *scenario = tv_load_scenario_argument(argc, argv);
    if (!scenario) return TV_EXIT_BAD_INPUT;

    tv_error error = {""};
    const int status =
        tv_run_with_options(scenario, &options, (tv_scenario_output){.results = stdout, .messages = stderr}, &error);
    if (error.text[0]) fprintf(stderr, "tvsim: %s\n", error.text);
    tv_scenario_free(scenario);
    return status;
}
