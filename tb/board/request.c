#include "tb/board/request.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "support/quantity.h"
#include "tb/tools/cli/command.h"
#include "tb/tools/cli/options.h"

enum { MOST_FRAMES = 1000 };

static const double DEFAULT_WAVE_SECONDS = 10 * TV_MS;

const char tv_board_help[] =
    "usage: tvsim-board [--image FILE.png | --capture FILE | --switch] [OPTION]...\n\n"
    "run the TV set, and write the pictures at its TA1383's and TA8845's outputs (docs/board.md)\n"
    "  --image FILE   the picture to encode as NTSC; by default a landscape\n"
    "  --capture FILE samples of NTSC video, looped in whole frames: any file that a scenario takes\n"
    "  --type TYPE    of raw samples: u8, s8, u16, s16 or f32; by default the file's ending\n"
    "  --rate RATE    such as 14.318182MHz; for raw samples 28.636364MHz by default\n"
    "  --scale VOLTS  a count, such as 17uV; by default the samples are sized by their sync\n"
    "  --channel NAME, --time UNIT, --rows KIND  as channel=, time= and rows= in a scenario\n"
    "  --setup        black is at 7.5 IRE\n"
    "  --frames N     take N frames: ta1383.png, ta1383-2.png and so on\n"
    "  --out DIR      for the pictures (results/board)\n"
    "  --switch       take no pictures, but change the source through 480i, 480p, 1080i, 720p and nothing\n"
    "  --on SIDE      in every socket: model (the default), rtl, or both in lockstep\n"
    "  --socket CHIP=SIDE  in one socket" TV_WAVE_HELP " (10 ms after the start)\n";

int tv_usage_error(const char *format, ...)
{
    tv_error error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.text, sizeof error.text, format, arguments);
    va_end(arguments);
    fprintf(stderr, "tvsim-board: %s\n%.*s\n", error.text, (int)strcspn(tv_board_help, "\n"), tv_board_help);
    return TV_EXIT_BAD_INPUT;
}

static bool take_socket(const char *text, int *sides, tv_error *error)
{
    static const char *const chips[TV_SOCKETS] = {"tb1328", "tc90a80", "ta1383", "ta8845", "ta1318"};
    static const char *const names[] = {[TV_ON_MODEL] = "model", [TV_ON_RTL] = "rtl", [TV_ON_BOTH] = "both"};
    for (int socket = 0; socket < TV_SOCKETS; socket++) {
        for (int side = TV_ON_MODEL; side <= TV_ON_BOTH; side++) {
            char choice[32];
            snprintf(choice, sizeof choice, "%s=%s", chips[socket], names[side]);
            if (strcasecmp(text, choice) != 0) continue;
            sides[socket] = side;
            return true;
        }
    }
    return tv_fail(error, "--socket takes a chip and model, rtl or both, such as ta1383=rtl; not '%s'", text);
}

static bool take_positive(const char *option, const char *unit, double *value, tv_error *error)
{
    if (!tv_parse_quantity(optarg, unit, value, error)) return tv_fail(error, "%s: %s", option, error->text);
    return *value > 0 || tv_fail(error, "%s must be above zero", option);
}

static bool take(int option, tv_board_request *request, int *sides, tv_error *error)
{
    if (option == 'i') request->image = optarg;
    if (option == 'c') request->capture.file.path = optarg;
    if (option == 't') request->capture.file.type = optarg;
    if (option == 'n') request->capture.file.channel = optarg;
    if (option == 'm') request->capture.file.time = optarg;
    if (option == 'e') request->capture.file.rows = optarg;
    if (option == 'o') request->pictures.folder = optarg;
    if (option == 'b') request->pictures.setup = true;
    if (option == 'w') request->switching = true;
    if (option == 'h') request->help = true;
    if (option == 'r') return take_positive("--rate", "Hz", &request->capture.file.sample_hz, error);
    if (option == 'v') return take_positive("--scale", "V", &request->capture.scale, error);
    if (option == 's') return take_socket(optarg, sides, error);
    if (option != 'f') return true;
    int64_t frames = 0;
    if (!tv_parse_integer(optarg, &frames, error) || frames < 1 || frames > MOST_FRAMES)
        return tv_fail(error, "--frames takes 1 to %d, not '%s'", MOST_FRAMES, optarg);
    request->pictures.frames = (int)frames;
    return true;
}

static bool complete_capture(tv_playback *capture, tv_error *error)
{
    tv_sample_file *file = &capture->file;
    if (!file->path)
        return !(file->type || file->sample_hz > 0 || capture->scale > 0) ||
               tv_fail(error, "--type, --rate and --scale need --capture");
    static const char *const types[] = {"u8", "s8", "u16", "s16", "f32"};
    const char *ending = strrchr(file->path, '.');
    for (size_t i = 0; i < TV_COUNT(types) && ending && !file->type; i++)
        if (strcasecmp(ending + 1, types[i]) == 0) file->type = types[i];
    if (file->type && file->sample_hz == 0) file->sample_hz = 8 * TV_FSC_HZ;
    capture->auto_scale = capture->scale == 0;
    capture->loop = true;
    file->dashed = true;
    return true;
}

bool tv_board_parse(int argc, char **argv, tv_board_request *request)
{
    static const struct option known[] = {{"image", required_argument, NULL, 'i'},
                                          {"capture", required_argument, NULL, 'c'},
                                          {"type", required_argument, NULL, 't'},
                                          {"rate", required_argument, NULL, 'r'},
                                          {"scale", required_argument, NULL, 'v'},
                                          {"channel", required_argument, NULL, 'n'},
                                          {"time", required_argument, NULL, 'm'},
                                          {"rows", required_argument, NULL, 'e'},
                                          {"setup", no_argument, NULL, 'b'},
                                          {"frames", required_argument, NULL, 'f'},
                                          {"out", required_argument, NULL, 'o'},
                                          {"switch", no_argument, NULL, 'w'},
                                          {"socket", required_argument, NULL, 's'},
                                          {"help", no_argument, NULL, 'h'},
                                          TV_ON_OPTION,
                                          TV_WAVE_OPTIONS,
                                          {0}};
    *request = (tv_board_request){.pictures = {.folder = "results/board", .frames = 1}};
    tv_options options = {.side = TV_ON_MODEL};
    int sides[TV_SOCKETS] = {-1, -1, -1, -1, -1};
    tv_error error;
    bool good = true;
    for (int option; good && (option = tv_next_option(argc, argv, known, &options)) != TV_OPTIONS_END;) {
        if (option == TV_OPTION_BAD) return false;
        good = take(option, request, sides, &error);
    }
    if (good && optind < argc) good = tv_fail(&error, "'%s' needs an option, such as --image, before it", argv[optind]);
    if (good && !!request->image + !!request->capture.file.path + request->switching > 1)
        good = tv_fail(&error, "give one of --image, --capture and --switch");
    if (!good || !complete_capture(&request->capture, &error)) {
        tv_usage_error("%s", error.text);
        return false;
    }
    for (int socket = 0; socket < TV_SOCKETS; socket++)
        request->sides[socket] = sides[socket] < 0 ? options.side : (tv_side)sides[socket];
    request->wave = options.wave;
    if (request->wave.to == 0) request->wave.to = request->wave.from + DEFAULT_WAVE_SECONDS;
    return true;
}
