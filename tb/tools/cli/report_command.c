#include <stdlib.h>
#include <string.h>

#include "support/files/paths.h"
#include "support/files/staged_file.h"
#include "tb/judges/report/page.h"
#include "tb/tools/cli/command.h"
#include "tb/tools/cli/options.h"

static bool spares_table(const char *out, const char *table, tv_error *error)
{
    char *written = tv_canonical_path(out), *read = tv_canonical_path(table);
    const bool differ = strcmp(written, read) != 0;
    free(written);
    free(read);
    return differ || tv_fail(error, "the report may not replace its table, %s; give --out another file", table);
}

static bool write_page(tv_page *page, const char *out, tv_error *error)
{
    tv_staged_file *file = spares_table(out, page->request.table, error) ? tv_staged_open(out, error) : NULL;
    if (!file) return false;
    tv_page_write(page, tv_staged_stream(file));
    return tv_staged_commit(file, error);
}

static int make_report(const tv_page_request *request, const char *out)
{
    tv_page page;
    tv_error error;
    int status = TV_EXIT_BAD_INPUT;
    if (tv_page_load(&page, request, &error) && write_page(&page, out, &error)) {
        status = page.flaw.text[0] ? TV_EXIT_FAILED : TV_EXIT_HELD;
        if (page.flaw.text[0]) fprintf(stderr, "tvsim: left out of the report: %s\n", page.flaw.text);
        fprintf(stderr, "wrote %s\n", out);
    } else {
        fprintf(stderr, "tvsim: %s\n", error.text);
    }
    tv_page_free(&page);
    return status;
}

TV_COMMAND(report, "[DIR|FILE.csv] [--out FILE.html] [--pictures DIR] [--limits DIR] [--no-plots]",
           "make one HTML page of a conformance.csv (by default that in results/)"
           "\n  --out FILE     write the page there (default: report.html beside the table)"
           "\n  --pictures DIR show the PNG files of this folder (default: board/ beside the table)"
           "\n  --limits DIR   the folder that 'check' was given, for the commands that reproduce a row"
           "\n  --no-plots     leave out the plots, which are measured on the models")
{
    static const struct option known[] = {{"out", required_argument, NULL, 'o'},
                                          {"pictures", required_argument, NULL, 'p'},
                                          {"limits", required_argument, NULL, 'l'},
                                          {"no-plots", no_argument, NULL, 'n'},
                                          {0}};
    tv_options options = TV_DEFAULT_OPTIONS;
    tv_page_request request = {.plotters = tv_plotters()};
    const char *out = NULL;
    for (int option; (option = tv_next_option(argc, argv, known, &options)) != TV_OPTIONS_END;) {
        if (option == TV_OPTION_BAD) return TV_EXIT_BAD_INPUT;
        if (option == 'o') out = optarg;
        if (option == 'p') request.pictures = optarg;
        if (option == 'l') request.limits = optarg;
        if (option == 'n') request.plotters = NULL;
    }
    if (argc - optind > 1) return tv_usage_error("a report is made of one table; 'tvsim merge' joins shards");
    if (request.pictures && !tv_is_folder(request.pictures))
        return tv_usage_error("--pictures takes a folder, and there is none at '%s'", request.pictures);

    char *table = tv_conformance_path(optind < argc ? argv[optind] : "results/conformance.csv");
    char *folder = tv_folder_of(table);
    char *usual_out = tv_path_from(folder, "report.html"), *usual_pictures = tv_path_from(folder, "board");
    request.table = table;
    if (!request.pictures) request.pictures = usual_pictures;
    const int status = make_report(&request, out ? out : usual_out);
    free(usual_pictures);
    free(usual_out);
    free(folder);
    free(table);
    return status;
}
