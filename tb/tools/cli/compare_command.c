#include <stdlib.h>

#include "support/files/paths.h"
#include "support/quantity.h"
#include "tb/tools/cli/capture_options.h"
#include "tb/tools/cli/command.h"
#include "tb/tools/cli/options.h"
#include "tb/tools/compare/compare.h"

static bool parse_within(const char *option, const char *unit, double low, double high, double *value, tv_error *error)
{
    if (!tv_parse_quantity(optarg, unit, value, error)) return tv_fail(error, "--%s: %s", option, error->text);
    return (*value >= low && *value <= high) ||
           tv_fail(error, "--%s must be from %g to %g %s", option, low, high, unit);
}

static bool take(int option, tv_compare_request *request, const char **maps, tv_error *error)
{
    if (option == 'm') maps[request->map_count++] = optarg;
    request->ac |= option == 'a';
    request->partial |= option == 'p';
    request->has_threshold |= option == 'h';
    if (option == 'e') return parse_within("tolerance", "s", 1e-12, 1e-3, &request->tolerance, error);
    if (option == 'v') return parse_within("volts", "V", 1e-6, 100, &request->volts, error);
    if (option == 'h') return parse_within("threshold", "V", -100, 100, &request->threshold, error);
    return tv_take_capture_option(option, &request->capture, error);
}

static int compare(int argc, char **argv, const char **maps)
{
    static const struct option known[] = {{"map", required_argument, NULL, 'm'},
                                          {"wave", required_argument, NULL, TV_OPTION_WAVE},
                                          {"tolerance", required_argument, NULL, 'e'},
                                          {"volts", required_argument, NULL, 'v'},
                                          {"threshold", required_argument, NULL, 'h'},
                                          {"ac", no_argument, NULL, 'a'},
                                          {"partial", no_argument, NULL, 'p'},
                                          TV_CAPTURE_OPTIONS,
                                          {0}};
    tv_options options = TV_DEFAULT_OPTIONS;
    tv_compare_request request = {.capture = {.dashed = true}, .maps = maps};
    tv_error error;
    for (int option; (option = tv_next_option(argc, argv, known, &options)) != TV_OPTIONS_END;) {
        if (option == TV_OPTION_BAD) return TV_EXIT_BAD_INPUT;
        if (!take(option, &request, maps, &error)) return tv_usage_error("%s", error.text);
    }
    if (argc - optind != 2) return tv_usage_error("compare takes a folder from tvsim export, and a capture");
    request.folder = argv[optind];
    request.capture.path = argv[optind + 1];
    char *wave = tv_format("%s.compare.fst", tv_base_name(request.capture.path));
    request.wave = options.wave.path ? options.wave.path : wave;
    const tv_compare_outcome outcome = tv_compare(&request, stdout, &error);
    if (outcome == TV_COMPARE_BAD_INPUT) fprintf(stderr, "tvsim: %s\n", error.text);
    free(wave);
    return (int)outcome;
}

TV_COMMAND(
    compare, "DIR CAPTURE [--map CHANNEL=PIN]... [OPTION]...",
    "hold a capture (.sr, .vcd or .csv) against a golden vector (docs/compare.md)"
    "\n  --map CH=PIN   a channel or part of a bus, by name or number, that lacks its pin's name; CH=none leaves it out"
    "\n  --wave FILE    the waveform with both (.fst or .vcd); by default CAPTURE.compare.fst, here"
    "\n  --partial      accept a capture of part of the vector"
    "\n  --tolerance T  timing error allowed beyond the sample period; by default one clock"
    "\n  --volts V      error allowed on analogue pins; by default 5 % of the swing and 30 mV"
    "\n  --ac           ignore the DC level of analogue outputs"
    "\n  --threshold V  for an analogue channel on a two-level pin; by default midway" TV_CAPTURE_HELP)
{
    const char **maps = tv_alloc((size_t)argc, sizeof *maps);
    const int status = compare(argc, argv, maps);
    free(maps);
    return status;
}
