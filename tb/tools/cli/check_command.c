#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

#include "tb/bench/device/catalog.h"
#include "tb/judges/procedures/session.h"
#include "tb/judges/runner/report.h"
#include "tb/tools/cli/command.h"
#include "tb/tools/cli/options.h"

typedef struct {
    tv_regression_request request;
    tv_selection *selections;
    bool has_selection, verbose, list;
    const char *out;
    tv_core_request core;
} check;

static bool refuse(const char *rule, const char *value)
{
    tv_usage_error("%s, not '%s'", rule, value);
    return false;
}

static bool read_options(check *self, int argc, char **argv)
{
    static const struct option known[] = {TV_ON_OPTION,
                                          TV_CORE_OPTIONS,
                                          TV_WAVE_OPTIONS,
                                          {"limits", required_argument, NULL, 'l'},
                                          {"out", required_argument, NULL, 'o'},
                                          {"jobs", required_argument, NULL, 'j'},
                                          {"shard", required_argument, NULL, 's'},
                                          {"list", no_argument, NULL, 'L'},
                                          {"verbose", no_argument, NULL, 'v'},
                                          {0}};
    tv_options options = TV_DEFAULT_OPTIONS;
    self->request.workers = tv_processor_count();
    for (int option; (option = tv_next_option(argc, argv, known, &options)) != TV_OPTIONS_END;) {
        if (option == TV_OPTION_BAD) return false;
        if (option == 'l') self->request.limits = optarg;
        if (option == 'o') self->out = optarg;
        if (option == 'L') self->list = true;
        if (option == 'v') self->verbose = true;
        if (option == 's' && !tv_shard_parse(optarg, &self->request.shard))
            return refuse("--shard takes I/N, with I from 1 to N", optarg);
        if (option == 'j' && !tv_number_option("--jobs", 1, &self->request.workers)) return false;
    }
    if (self->request.shard.count && !self->out && !self->list) {
        tv_usage_error("--shard needs --out, a folder of this shard's own");
        return false;
    }
    self->request.side = options.side;
    self->request.wave = options.wave;
    self->core = options.core;
    return true;
}

static bool read_selections(check *self, int count, char **arguments, tv_error *error)
{
    self->has_selection = count > 0;
    self->request.everything = !self->has_selection && self->request.side == TV_ON_BOTH && !self->request.limits;
    if (!self->has_selection) count = tv_catalog_count();
    self->request.selections = self->selections = tv_alloc((size_t)count, sizeof(tv_selection));
    self->request.selection_count = (size_t)count;
    for (int i = 0; i < count; i++) {
        char *colon = self->has_selection ? strchr(arguments[i], ':') : NULL;
        if (colon) *colon = '\0';
        self->selections[i].chip = self->has_selection ? tv_catalog_find(arguments[i], error) : tv_catalog_chip(i);
        self->selections[i].glob = colon ? colon + 1 : NULL;
        if (!self->selections[i].chip) return false;
    }
    return count > 0 || tv_fail(error, "this build has no chips");
}

static bool prepare_core(check *self, tv_error *error)
{
    tv_regression_request *request = &self->request;
    const tv_chip *chip = self->selections->chip;
    bool one_chip = self->has_selection;
    for (size_t i = 0; i < request->selection_count; i++)
        one_chip &= self->selections[i].chip == chip;
    if (self->core.path && !one_chip)
        return tv_fail(error, "--core needs the one chip that it stands for, as in 'tvsim check CHIP --core FILE'");
    if (self->list || !one_chip) return true;
    if (!tv_prepare_core(&self->core, chip, request->side, request->wave.path, error)) return false;
    const tv_own_core *own = tv_own_core_in_use();
    request->core = own ? own->options : NULL;
    request->core_digest = own ? tv_design_digest(&own->design) : 0;
    return true;
}

static void advise_on_lockstep(const tv_regression *regression)
{
    bool differs = false;
    for (size_t i = 0; i < regression->job_count; i++)
        differs |= regression->jobs[i].lockstep_differs;
    if (differs && regression->request.core)
        fputs("Lockstep asks for the model's very bits. --on rtl judges a core by the datasheet alone.\n", stderr);
}

/* Without --out, the waveform of a lockstep difference goes to a scratch folder. */
static char *mismatch_folder(const char *out)
{
    if (out) return tv_format("%s/mismatch", out);
    const char *scratch = getenv("TMPDIR");
    uint64_t name;
    if (getentropy(&name, sizeof name) != 0) name = (uint64_t)getpid();
    return tv_format("%s/tvsim-%" PRIx64, scratch && *scratch ? scratch : "/tmp", name);
}

static bool can_write(const char *path, tv_error *error)
{
    tv_staged_file *file = tv_staged_open(path, error);
    tv_staged_discard(file);
    return file != NULL;
}

static bool run(check *self, tv_regression *regression, tv_error *error)
{
    tv_result_files files;
    if (!tv_choose_result_folder(regression, &self->out, error)) return false;
    if (self->request.wave.path && !can_write(self->request.wave.path, error)) return false;
    if (self->out && !tv_result_files_open(&files, self->out, error)) return false;
    char *folder = mismatch_folder(self->out);
    const bool wave_written = tv_regression_run(regression, folder, error);
    free(folder);
    const bool written = !self->out || tv_result_files_commit(&files, regression, error);
    tv_print_summary(regression, (tv_summary_detail){self->has_selection || self->verbose, self->verbose}, stdout);
    fflush(stdout);
    advise_on_lockstep(regression);
    if (self->out && written) fprintf(stderr, "wrote %s/conformance.csv and %s/junit.xml\n", self->out, self->out);
    return written && wave_written;
}

TV_COMMAND(
    check,
    "[CHIP[:ID-GLOB]]... [--on model|rtl|both] [--core FILE] [--limits DIR] [--out DIR] [--jobs N] [--wave FILE.fst]",
    "measure the chips against their datasheet tables" TV_ON_HELP TV_CORE_HELP
    "\n  --limits DIR   take the tables from DIR/<chip>.limits.csv"
    "\n  --out DIR      write conformance.csv and junit.xml there (results/ for a run of everything)"
    "\n  --jobs N       procedures to run at once (default: one a processor)"
    "\n  --shard I/N    run part I of N, for 'tvsim merge' to join"
    "\n  --list         show the selected rows and their procedures, and run nothing"
    "\n  --verbose      show every row, and each procedure's simulated time, CPU time and memory" TV_WAVE_HELP)
{
    check self = {.request = {.procedures = tv_procedures(),
                              .open_device = tv_device_open,
                              .progress = isatty(STDERR_FILENO) ? stderr : NULL}};
    if (!read_options(&self, argc, argv)) return TV_EXIT_BAD_INPUT;
    tv_error error;
    tv_regression regression = {0};
    int status = TV_EXIT_BAD_INPUT;
    if (read_selections(&self, argc - optind, argv + optind, &error) && prepare_core(&self, &error) &&
        tv_regression_plan(&regression, &self.request, &error)) {
        if (self.list) tv_print_plan(&regression, stdout);
        if (self.list || run(&self, &regression, &error))
            status = !self.list && tv_count_failing(&regression.rows) ? TV_EXIT_FAILED : TV_EXIT_HELD;
    }
    if (status == TV_EXIT_BAD_INPUT) fprintf(stderr, "tvsim: %s\n", error.text);
    tv_regression_free(&regression);
    free(self.selections);
    return status;
}
