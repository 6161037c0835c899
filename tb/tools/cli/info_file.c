#include "tb/tools/cli/info_file.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/quantity.h"
#include "tb/bench/device/catalog.h"
#include "tb/tools/cli/command.h"
#include "tb/tools/cli/options.h"
#include "tb/tools/decode/traffic.h"
#include "tb/tools/formats/capture.h"

enum { SCAN_SAMPLES = 16384, MOST_RAW_CHANNELS = 1024 };

static const double STAND_IN_HZ = 1e6; /* lets a file that counts samples be shown without its rate */

bool tv_info_names_a_file(int argc, char **argv)
{
    bool names_one = false;
    for (int i = 1; i < argc; i++) {
        tv_error absent;
        if (*argv[i] == '-') continue;
        if (tv_catalog_find(argv[i], &absent)) return false;
        names_one |= strpbrk(argv[i], "./") || access(argv[i], F_OK) == 0;
    }
    return names_one;
}

static void print_timing(double step, double samples)
{
    printf("rate     %s\n", tv_write_quantity(1 / step, "Hz").text);
    printf("length   %.0f samples, %s\n", samples, tv_write_quantity(samples * step, "s").text);
}

static void print_channel(const tv_channel *channel, size_t number, int name_width)
{
    const bool is_text = !channel->has_values, is_logic = channel->bits <= 1 && channel->two_level && !channel->unit;
    const char *kind = is_text ? "other" : is_logic ? "logic" : channel->bits ? "bus" : "analogue";
    char unit[32] = "-";
    if (channel->bits > 1 && channel->bits < TV_WIDEST_BUS)
        snprintf(unit, sizeof unit, "%d bits%s", channel->bits, channel->is_signed ? ", signed" : "");
    else if (!is_text && !channel->bits && !is_logic)
        snprintf(unit, sizeof unit, "%s", channel->unit ? channel->unit : "V (assumed)");
    printf("%3zu  %-*s  %-8s  %-15s  ", number, name_width, channel->name, kind, unit);
    if (channel->flaw)
        printf("cannot be used: %s\n", channel->flaw);
    else if (is_text)
        puts("no values");
    else
        printf(channel->bits ? "%.0f to %.0f%s\n" : "%.6g to %.6g%s\n", channel->low, channel->high,
               channel->unknowns ? ", and x at times" : "");
}

static bool show_capture(tv_sample_file *file, tv_error *error)
{
    file->assumed_hz = STAND_IN_HZ;
    tv_capture *capture = tv_open_capture(file, error);
    if (!capture) return false;
    printf("layout   %s%s%s\n", capture->format->name, *capture->layout ? "; " : "", capture->layout);
    printf("rows     %s\n", capture->edge_list ? "edges: each holds until the next" : "samples");
    const double samples = capture->duration / capture->step;
    if (capture->counts_samples && file->sample_hz == 0)
        printf("rate     not in the file: give it with --rate\nlength   %.0f samples\n", samples);
    else if (capture->edge_list && !capture->counts_samples)
        printf("rate     edges on a grid of %s\nlength   %s\n", tv_write_quantity(capture->step, "s").text,
               tv_write_quantity(capture->duration, "s").text);
    else
        print_timing(capture->step, samples);
    if (*capture->warning) printf("warning  %s\n", capture->warning);
    size_t width = strlen("channel");
    for (size_t i = 0; i < capture->count; i++)
        if (strlen(capture->channels[i].name) > width) width = strlen(capture->channels[i].name);
    printf("\n  #  %-*s  %-8s  %-15s  range\n", (int)width, "channel", "kind", "unit");
    for (size_t i = 0; i < capture->count; i++)
        print_channel(&capture->channels[i], i + 1, (int)width);
    tv_close_capture(capture);
    return true;
}

/* Returns how many channels the file has, or 0 on an error. The first comes with the facts of the whole file. */
static int show_sound_channel(tv_sample_file file, int number, tv_error *error)
{
    char name[16];
    snprintf(name, sizeof name, "%d", number);
    file.channel = name;
    tv_sample_reader *reader = tv_open_samples(&file, error);
    if (!reader) return 0;
    float samples[SCAN_SAMPLES], low = INFINITY, high = -INFINITY;
    int64_t length = 0;
    int count;
    for (; (count = reader->read(reader, samples, SCAN_SAMPLES, error)) > 0; length += count)
        for (int i = 0; i < count; i++)
            low = fminf(low, samples[i]), high = fmaxf(high, samples[i]);
    const bool is_float = reader->half_span == 0;
    if (count == 0 && number == 1) {
        printf("layout   %s; %s of %d bits\n", reader->format, is_float ? "floats" : "integers", reader->bits);
        print_timing(1 / reader->sample_hz, (double)length);
        puts("\n  #  kind      unit    range");
    }
    if (count == 0) printf("%3d  analogue  %-6s  %.7g to %.7g\n", number, is_float ? "V" : "counts", low, high);
    const int channels = count == 0 ? reader->channels : 0;
    reader->close(reader);
    return channels;
}

static bool show_sound(const tv_sample_file *file, tv_error *error)
{
    int channels = 1;
    for (int number = 1; number <= channels; number++)
        channels = show_sound_channel(*file, number, error);
    return channels > 0;
}

int tv_info_file(int argc, char **argv)
{
    static const struct option known[] = {
        TV_CAPTURE_OPTIONS, {"type", required_argument, NULL, 't'}, {"channels", required_argument, NULL, 'c'}, {0}};
    tv_options options = TV_DEFAULT_OPTIONS;
    tv_sample_file file = {.dashed = true};
    tv_error error;
    for (int option; (option = tv_next_option(argc, argv, known, &options)) != TV_OPTIONS_END;) {
        if (option == TV_OPTION_BAD || (option == 'c' && !tv_number_option("--channels", 1, &file.channels)))
            return TV_EXIT_BAD_INPUT;
        if (option == 't') file.type = optarg;
        if (!tv_take_capture_option(option, &file, &error)) return tv_usage_error("%s", error.text);
    }
    if (argc - optind != 1) return tv_usage_error("info takes one chip or one file");
    if (file.channels > MOST_RAW_CHANNELS) return tv_usage_error("--channels takes at most %d", MOST_RAW_CHANNELS);
    file.path = argv[optind];
    if (!file.type && tv_is_bus_log(file.path))
        tv_fail(&error, "this is a decoded log of I2C transfers, which 'tvsim decode' reads");
    else if (!file.type && tv_is_capture(file.path) ? show_capture(&file, &error) : show_sound(&file, &error))
        return TV_EXIT_HELD;
    tv_blame_file(&file, &error);
    fprintf(stderr, "tvsim: %s\n", error.text);
    return TV_EXIT_BAD_INPUT;
}
