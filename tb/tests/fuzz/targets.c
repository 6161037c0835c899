#include "tb/tests/fuzz/targets.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zip.h>

#include "tb/bench/device/catalog.h"
#include "tb/judges/report/page.h"
#include "tb/judges/runner/report.h"
#include "tb/judges/runner/shards.h"
#include "tb/judges/runner/tables.h"
#include "tb/tools/compare/vector.h"
#include "tb/tools/decode/decode.h"
#include "tb/tools/formats/capture.h"
#include "tb/tools/scenario/scenario.h"
#include "tb/tools/scenario/words.h"
#include "tvsim/meaning.h"
#include "vectors/generator/parse.h"

enum { SAMPLES = 256, MOST_PICKED = 8, MOST_CLOCKS = 100000, MID_PICTURE_CLOCK = 255500 /* in 480i at 8 fsc */ };

typedef struct {
    const char *folder;
    char *bytes; /* with a zero after them */
    size_t size;
    char path[4096]; /* of the latest file */
} input;

static const char *name_file(input *in, const char *name)
{
    snprintf(in->path, sizeof in->path, "%s/%s", in->folder, name);
    unlink(in->path);
    return in->path;
}

static const char *write_file(input *in, const char *name, const char *bytes, size_t size)
{
    FILE *file = fopen(name_file(in, name), "wb");
    if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0) abort();
    return in->path;
}

/* The parts of the input, between ~ signs, go to these files. A file without a part is removed. */
static void write_parts(input *in, const char *const *names, size_t count)
{
    for (size_t i = 0, at = 0; i < count; i++) {
        name_file(in, names[i]);
        if (at > in->size) continue;
        const char *part = in->bytes + at, *end = memchr(part, '~', in->size - at);
        const size_t size = end ? (size_t)(end - part) : in->size - at;
        write_file(in, names[i], part, size);
        at += size + 1;
    }
}

/* So that no name in the input leads out of the folder. */
static void drop_slashes(input *in)
{
    for (char *slash; (slash = memchr(in->bytes, '/', in->size));)
        *slash = '_';
}

static bool scenario(input *in, tv_error *error)
{
    drop_slashes(in);
    tv_scenario *loaded = tv_scenario_load(write_file(in, "a.scn", in->bytes, in->size), error);
    const bool taken = loaded;
    tv_scenario_free(loaded);
    return taken;
}

static bool generator(input *in, tv_error *error)
{
    static tv_words words;
    drop_slashes(in);
    in->bytes[strcspn(in->bytes, "\n")] = '\0';
    tv_source *source =
        tv_split_words(in->bytes, &words, error) ? tv_generator_parse(words.at, words.count, in->folder, error) : NULL;
    if (!source) return false;
    float volts[SAMPLES];
    tv_source_start(source, 8 * TV_FSC_HZ);
    for (int64_t first = 0; first <= MID_PICTURE_CLOCK && !source->error.text[0]; first += MID_PICTURE_CLOCK)
        tv_source_read(source, first, SAMPLES, volts);
    tv_source_release(source);
    return true;
}

static bool table(input *in, tv_error *error)
{
    static const char *const names[] = {"chip.limits.csv", "chip.deviations.csv"};
    write_parts(in, names, TV_COUNT(names));
    tv_rows rows = {0};
    const bool taken = tv_load_table(&rows, "chip", in->folder, error);
    tv_rows_free(&rows);
    return taken;
}

/* A shard's conformance.csv, through all that 'merge' and 'report' make of it. */
static bool results(input *in, tv_error *error)
{
    const char *path = write_file(in, "conformance.csv", in->bytes, in->size);
    FILE *nowhere = fopen("/dev/null", "w");
    if (!nowhere) abort();
    tv_page page;
    const bool shown = tv_page_load(&page, &(tv_page_request){.table = path, .pictures = in->folder}, error);
    if (shown) tv_page_write(&page, nowhere);
    tv_page_free(&page);
    tv_regression merged;
    const bool joined = tv_merge_shards(&merged, &path, 1, error);
    if (joined) {
        tv_print_summary(&merged, (tv_summary_detail){.every_row = true}, nowhere);
        tv_conformance_write(&merged.rows, NULL, nowhere);
        tv_junit_write(&merged, nowhere);
    }
    tv_regression_free(&merged);
    fclose(nowhere);
    return shown && joined;
}

static bool read_samples(const char *path, tv_sample_file options, tv_error *error)
{
    options.path = path;
    options.channel = "1";
    options.clock_hz = 1e6;
    tv_sample_reader *reader = tv_open_samples(&options, error);
    float samples[SAMPLES];
    const bool taken = reader && reader->read(reader, samples, SAMPLES, error) >= 0;
    if (reader) reader->close(reader);
    return taken;
}

/* Asks for channels by names that the file itself suggests, and reads on. */
static void pick_channels(const char *path)
{
    tv_error error;
    tv_capture *capture = tv_open_capture(&(tv_sample_file){.path = path, .assumed_hz = 1e6}, &error);
    for (size_t i = 0; capture && i < capture->count && i < MOST_PICKED; i++) {
        const char *name = capture->channels[i].name;
        const tv_bus_name bus = tv_split_bus_name(name);
        char *part = tv_format(bus.bits && !bus.bracketed ? "%.*s%d" : "%.*s[%d]", (int)bus.stem, name, bus.left);
        tv_capture_channel(capture, part, &error);
        tv_capture_channel(capture, name + (*name != '\0'), &error);
        free(part);
    }
    for (int row = 0; capture && row < SAMPLES && capture->next(capture, &error) > 0; row++)
        ;
    tv_close_capture(capture);
}

/* A refusal is followed by a try with options, as its message would advise. */
static bool capture_named(const char *name, input *in, tv_error *error)
{
    static const tv_sample_file options[] = {{.sample_hz = 1e6},
                                             {.time = "us"},
                                             {.time = "index", .sample_hz = 1e6},
                                             {.time = "none", .sample_hz = 1e6},
                                             {.rows = "edges"},
                                             {.rows = "samples", .sample_hz = 1e6}};
    const char *path = write_file(in, name, in->bytes, in->size);
    if (in->size % 4 == 0) pick_channels(path);
    if (read_samples(path, (tv_sample_file){0}, error)) return true;
    tv_error second;
    read_samples(path, options[in->size % TV_COUNT(options)], &second);
    return false;
}

static bool csv(input *in, tv_error *error)
{
    return capture_named("a.csv", in, error);
}

static bool vcd(input *in, tv_error *error)
{
    return capture_named("a.vcd", in, error);
}

/* libsndfile and libFLAC decode; the checks of the header and the length are the project's. */
static bool sound(input *in, tv_error *error)
{
    return read_samples(write_file(in, "a.wav", in->bytes, in->size), (tv_sample_file){0}, error);
}

/* The input is the metadata and every chunk, in an undamaged zip file: libzip is fuzzed elsewhere. */
static bool sigrok(input *in, tv_error *error)
{
    static const char *const names[] = {"metadata", "logic-1-1", "logic-1-2", "analog-1-9-1"};
    zip_t *zip = zip_open(name_file(in, "a.sr"), ZIP_CREATE, NULL);
    for (size_t i = 0; zip && i < TV_COUNT(names); i++) {
        const zip_int64_t index = zip_file_add(zip, names[i], zip_source_buffer(zip, in->bytes, in->size, 0), 0);
        zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
    }
    if (!zip || zip_close(zip) != 0) abort();
    return read_samples(in->path, (tv_sample_file){0}, error);
}

static bool bundle(input *in, tv_error *error)
{
    static const char *const names[] = {"manifest.json", "stimulus.hex", "expected.hex"};
    write_parts(in, names, TV_COUNT(names));
    tv_vector vector;
    bool taken = tv_vector_open(&vector, in->folder, error);
    for (int i = 0; i < vector.count; i++)
        vector.pins[i].wanted = vector.clocks <= MOST_CLOCKS;
    int number;
    if (taken) tv_vector_transfer(&vector, 0, &number);
    taken = taken && tv_vector_load(&vector, error);
    tv_vector_free(&vector);
    return taken;
}

/* Decodes the latest file. The input's size picks the chip and the options. A scenario that decode writes must load. */
static bool decode_file(input *in, tv_error *error)
{
    char path[sizeof in->path];
    memcpy(path, in->path, sizeof path);
    const char *replay = name_file(in, "replay.scn");
    tv_decode_request request = {.source.file = {.path = path, .sample_hz = in->size & 4 ? 1e6 : 0},
                                 .view = (tv_decode_view)(in->size % 3),
                                 .scenario = in->size % 5 ? NULL : replay};
    tv_traffic *traffic = tv_open_traffic(&request.source, error);
    if (!traffic) return false;
    while (request.address < TV_I2C_ADDRESSES - 1 && !traffic->census.messages[request.address])
        request.address++;
    tv_close_traffic(traffic);
    request.chip = tv_catalog_chip((int)(in->size / 8 % (size_t)tv_catalog_count()));
    if (in->size % 7 == 0) request.address = -1;
    FILE *nowhere = fopen("/dev/null", "w");
    if (!nowhere) abort();
    const bool decoded = tv_decode(&request, nowhere, error);
    fclose(nowhere);
    tv_scenario *loaded = decoded && request.scenario ? tv_scenario_load(replay, error) : NULL;
    if (decoded && request.scenario && !loaded) abort();
    tv_scenario_free(loaded);
    return decoded || request.address < 0;
}

static bool bus_log(input *in, tv_error *error)
{
    write_file(in, "a.log", in->bytes, in->size);
    return decode_file(in, error);
}

/* Each byte is an edge: SCL in bit 0, SDA in bit 1, and above them the time since the last, in steps of 30 ns. */
static bool bus_wires(input *in, tv_error *error)
{
    FILE *file = fopen(name_file(in, "wires.vcd"), "w");
    if (!file) abort();
    fputs("$timescale 1ns $end $var wire 1 c scl $end $var wire 1 d sda $end $enddefinitions $end\n", file);
    for (size_t i = 0, ns = 0; i < in->size; i++) {
        const uint8_t edge = (uint8_t)in->bytes[i];
        fprintf(file, "#%zu %dc %dd\n", ns += 30 * (size_t)(edge >> 2), edge & 1, edge >> 1 & 1);
    }
    fclose(file);
    return decode_file(in, error);
}

/* The text against every write field of one chip. */
static bool meaning(input *in, tv_error *error)
{
    const tv_chip *chip = tv_catalog_chip((int)(in->size % (size_t)tv_catalog_count()));
    for (int i = 0; i < chip->bus.write_field_count; i++) {
        const tv_field *field = &chip->bus.write_fields[i];
        const int code =
            tv_meaning_code(chip, field, in->bytes, NULL, error->text, 1 + in->size * 7 % sizeof error->text);
        if (code >= 1 << field->bits) abort();
    }
    return true;
}

bool tv_fuzz(const char *target, const char *folder, const uint8_t *bytes, size_t size, tv_error *error)
{
    static const struct {
        const char *name;
        bool (*parse)(input *in, tv_error *error);
    } targets[] = {{"scenario", scenario},
                   {"generator", generator},
                   {"table", table},
                   {"results", results},
                   {"csv", csv},
                   {"vcd", vcd},
                   {"sigrok", sigrok},
                   {"sound", sound},
                   {"bundle", bundle},
                   {"bus_log", bus_log},
                   {"bus_wires", bus_wires},
                   {"meaning", meaning}};
    for (size_t i = 0; i < TV_COUNT(targets); i++) {
        if (strcmp(targets[i].name, target) != 0) continue;
        input in = {.folder = folder, .bytes = tv_alloc(size + 1, 1), .size = size};
        if (size) memcpy(in.bytes, bytes, size);
        const bool taken = targets[i].parse(&in, error);
        free(in.bytes);
        return taken;
    }
    abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *target = getenv("TVSIM_FUZZ_TARGET"), *folder = getenv("TVSIM_FUZZ_FOLDER");
    tv_error error = {""};
    if (!target || !folder || (!tv_fuzz(target, folder, bytes, size, &error) && !error.text[0])) abort();
    return 0;
}
