#include <stdlib.h>
#include <unistd.h>

#include "support/files/paths.h"
#include "support/files/staged_file.h"
#include "support/quantity.h"
#include "tb/bench/device/catalog.h"
#include "tb/judges/runner/report.h"
#include "tb/judges/runner/workers.h"
#include "tb/tools/cli/command.h"
#include "tb/tools/cli/options.h"
#include "tb/tools/stress/stress.h"

static const double MOST_SECONDS = 100000;

static bool read_seconds(const char *text, double *seconds)
{
    tv_error error;
    if ((tv_parse_quantity(text, "", seconds, &error) || tv_parse_quantity(text, "s", seconds, &error)) &&
        *seconds > 0 && *seconds <= MOST_SECONDS)
        return true;
    tv_usage_error("--seconds takes a time above 0 and up to %g s, not '%s'", MOST_SECONDS, text);
    return false;
}

static bool read_options(tv_stress_request *request, tv_core_request *core, const char **out, int argc, char **argv)
{
    static const struct option known[] = {TV_ON_OPTION,
                                          TV_CORE_OPTIONS,
                                          {"seed", required_argument, NULL, 'S'},
                                          {"seconds", required_argument, NULL, 's'},
                                          {"out", required_argument, NULL, 'o'},
                                          {"jobs", required_argument, NULL, 'j'},
                                          {0}};
    tv_options options = TV_DEFAULT_OPTIONS;
    for (int option; (option = tv_next_option(argc, argv, known, &options)) != TV_OPTIONS_END;) {
        if (option == TV_OPTION_BAD) return false;
        if (option == 'o') *out = optarg;
        if (option == 's' && !read_seconds(optarg, &request->seconds)) return false;
        if (option == 'S' && !tv_number_option("--seed", 0, &request->seed)) return false;
        if (option == 'j' && !tv_number_option("--jobs", 1, &request->workers)) return false;
    }
    request->side = options.side;
    *core = options.core;
    if (core->path && argc - optind != 1) {
        tv_usage_error("--core needs the one chip that it stands for");
        return false;
    }
    return true;
}

static tv_staged_file *open_in(const char *folder, const char *name, tv_error *error)
{
    char *path = tv_path_from(folder, name);
    tv_staged_file *file = tv_staged_open(path, error);
    free(path);
    return file;
}

static bool write_scenarios(const tv_stress *stress, const char *folder, tv_error *error)
{
    bool written = true;
    for (int i = 0; i < stress->failure_count && written; i++) {
        char *name = tv_stress_scenario_name(stress, i);
        tv_staged_file *file = open_in(folder, name, error);
        if (file) fputs(stress->failures[i].scenario, tv_staged_stream(file));
        written = file && tv_staged_commit(file, error);
        free(name);
    }
    return written;
}

static bool run(tv_stress *stresses, int count, const char *out, tv_error *error)
{
    const char *folder = out ? out : ".";
    tv_staged_file *table = out ? open_in(out, "stress.csv", error) : NULL;
    if (out && !table) return false;
    bool sound = true;
    for (tv_stress *stress = stresses; stress < stresses + count && sound; stress++) {
        const tv_stress_request request = stress->request;
        if (!(sound = tv_stress_run(stress, &request, error))) break;
        tv_stress_print(stress, folder, stdout);
        fflush(stdout);
        sound = write_scenarios(stress, folder, error);
    }
    if (!table || !sound) {
        tv_staged_discard(table);
        return sound;
    }
    tv_stress_write_table(stresses, count, tv_staged_stream(table));
    return tv_staged_commit(table, error);
}

TV_COMMAND(stress, "[CHIP]... [--seed N] [--seconds S] [--on model|rtl|both] [--core FILE] [--out DIR] [--jobs N]",
           "hold the chips to their contracts through random histories (docs/contracts.md)"
           "\n  --seed N       picks the histories (default 1)"
           "\n  --seconds S    simulated seconds a chip (default 2)" TV_ON_HELP TV_CORE_HELP
           "\n  --out DIR      write stress.csv there, and the scenario of each failure (default: those alone, here)"
           "\n  --jobs N       histories to run at once (default: one a processor)")
{
    tv_stress_request request = {.seed = 1,
                                 .seconds = 2,
                                 .workers = tv_processor_count(),
                                 .progress = isatty(STDERR_FILENO) ? stderr : NULL,
                                 .open_device = tv_device_open};
    const char *out = NULL;
    tv_core_request core;
    if (!read_options(&request, &core, &out, argc, argv)) return TV_EXIT_BAD_INPUT;

    const int named = argc - optind, count = named ? named : tv_catalog_count();
    tv_stress *stresses = tv_alloc((size_t)count, sizeof *stresses);
    tv_error error;
    bool sound = true;
    for (int i = 0; i < count && sound; i++) {
        request.chip = named ? tv_catalog_find(argv[optind + i], &error) : tv_catalog_chip(i);
        stresses[i].request = request;
        sound = request.chip;
    }
    if (sound && core.path && out && tv_holds_committed_table(out))
        sound = tv_fail(&error, "%s holds the results of the built-in cores; give --out another folder", out);
    sound =
        sound && tv_prepare_core(&core, request.chip, request.side, false, &error) && run(stresses, count, out, &error);
    if (!sound) fprintf(stderr, "tvsim: %s\n", error.text);

    int failures = 0;
    for (int i = 0; i < count; i++) {
        failures += stresses[i].failure_count;
        tv_stress_free(&stresses[i]);
    }
    free(stresses);
    return !sound ? TV_EXIT_BAD_INPUT : failures ? TV_EXIT_FAILED : TV_EXIT_HELD;
}
