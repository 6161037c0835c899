#include "tb/judges/runner/report.h"
#include "tb/judges/runner/shards.h"
#include "tb/tools/cli/command.h"
#include "tb/tools/cli/options.h"

static bool write_results(const tv_regression *merged, const char *out, tv_error *error)
{
    tv_result_files files;
    if (!tv_choose_result_folder(merged, &out, error)) return false;
    return !out || (tv_result_files_open(&files, out, error) && tv_result_files_commit(&files, merged, error));
}

TV_COMMAND(merge, "SHARD-DIR... [--out DIR]",
           "join the results of 'check --shard' into those of a single run"
           "\n  --out DIR      write conformance.csv and junit.xml there (results/ for a run of everything)")
{
    static const struct option known[] = {{"out", required_argument, NULL, 'o'}, {0}};
    tv_options options = TV_DEFAULT_OPTIONS;
    const char *out = NULL;
    for (int option; (option = tv_next_option(argc, argv, known, &options)) != TV_OPTIONS_END; out = optarg)
        if (option == TV_OPTION_BAD) return TV_EXIT_BAD_INPUT;
    if (optind == argc) return tv_usage_error("no shard given");

    tv_error error;
    tv_regression merged;
    int status = TV_EXIT_BAD_INPUT;
    if (tv_merge_shards(&merged, (const char *const *)argv + optind, (size_t)(argc - optind), &error) &&
        write_results(&merged, out, &error)) {
        tv_print_summary(&merged, (tv_summary_detail){0}, stdout);
        status = tv_count_failing(&merged.rows) ? TV_EXIT_FAILED : TV_EXIT_HELD;
    } else {
        fprintf(stderr, "tvsim: %s\n", error.text);
    }
    tv_regression_free(&merged);
    return status;
}
