#include <stdlib.h>

#include "support/quantity.h"
#include "tb/bench/device/catalog.h"
#include "tb/tools/cli/capture_options.h"
#include "tb/tools/cli/command.h"
#include "tb/tools/cli/options.h"
#include "tb/tools/decode/decode.h"

static bool parse_address(int *address, tv_error *error)
{
    int64_t value;
    if (!tv_parse_integer(optarg, &value, error) || value < 0 || value > 0xff)
        return tv_fail(error, "--address takes a 7-bit address such as 0x6c, not '%s'", optarg);
    *address = (int)value;
    return value < TV_I2C_ADDRESSES ||
           tv_fail(error, "%s is not a 7-bit address (did you mean 0x%02x?)", optarg, *address >> 1);
}

static bool choose_view(tv_decode_view view, tv_decode_request *request, tv_error *error)
{
    if (request->view != TV_SHOW_ALL && request->view != view)
        return tv_fail(error, "give --changes or --final, not both");
    request->view = view;
    return true;
}

static bool take(int option, tv_decode_request *request, const char **maps, tv_error *error)
{
    tv_traffic_request *source = &request->source;
    if (option == 'm') maps[source->map_count++] = optarg;
    if (option == 's') request->scenario = optarg;
    if (option == 'a') return parse_address(&request->address, error);
    if (option == 'c' || option == 'f')
        return choose_view(option == 'c' ? TV_SHOW_CHANGES : TV_SHOW_FINAL, request, error);
    if (option != 'h') return tv_take_capture_option(option, &source->file, error);
    source->has_threshold = true;
    return tv_parse_quantity(optarg, "V", &source->threshold, error) || tv_fail(error, "--threshold: %s", error->text);
}

static int decode(int argc, char **argv, const char **maps)
{
    static const struct option known[] = {{"changes", no_argument, NULL, 'c'},
                                          {"final", no_argument, NULL, 'f'},
                                          {"address", required_argument, NULL, 'a'},
                                          {"scenario", required_argument, NULL, 's'},
                                          {"map", required_argument, NULL, 'm'},
                                          {"threshold", required_argument, NULL, 'h'},
                                          TV_CAPTURE_OPTIONS,
                                          {0}};
    tv_options options = TV_DEFAULT_OPTIONS;
    tv_decode_request request = {.source = {.file.dashed = true, .maps = maps}, .address = -1};
    tv_error error;
    for (int option; (option = tv_next_option(argc, argv, known, &options)) != TV_OPTIONS_END;) {
        if (option == TV_OPTION_BAD) return TV_EXIT_BAD_INPUT;
        if (!take(option, &request, maps, &error)) return tv_usage_error("%s", error.text);
    }
    if (argc - optind != 2) return tv_usage_error("decode takes a chip, and a capture or a log");
    request.chip = tv_catalog_find(argv[optind], &error);
    request.source.file.path = argv[optind + 1];
    if (request.chip && tv_decode(&request, stdout, &error)) return TV_EXIT_HELD;
    fprintf(stderr, "tvsim: %s\n", error.text);
    return TV_EXIT_BAD_INPUT;
}

TV_COMMAND(decode, "CHIP CAPTURE [OPTION]...",
           "say what the I2C traffic in a capture or a log writes to a chip and reads from it (docs/decode.md)"
           "\n  --changes      show only the fields that change"
           "\n  --final        show only the state at the end"
           "\n  --address ADDR the 7-bit address to follow, as for a relative of the chip"
           "\n  --scenario FILE also write a scenario that replays the writes shown"
           "\n  --map CH=WIRE  the channel, by name or number, that is scl or sda"
           "\n  --threshold V  for analogue channels; by default midway" TV_CAPTURE_HELP)
{
    const char **maps = tv_alloc((size_t)argc, sizeof *maps);
    const int status = decode(argc, argv, maps);
    free(maps);
    return status;
}
