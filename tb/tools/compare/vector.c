#include "tb/tools/compare/vector.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "support/files/paths.h"
#include "support/files/text_file.h"
#include "support/files/text_stream.h"
#include "tb/tools/export/export.h"
#include "tb/tools/formats/sample_reader.h"

enum { MOST_PINS = 1024, MOST_PIN_BITS = 16384, RESET_CLOCKS = 8, MOST_ANALOGUE_CODES = 1 << 28 };

static const cJSON *item(const cJSON *object, const char *key)
{
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

static bool is_text(const cJSON *object, const char *key, const char *text)
{
    const char *value = cJSON_GetStringValue(item(object, key));
    return value && strcmp(value, text) == 0;
}

/* `low`, with an error, if the key is missing or out of range. */
static double number(const cJSON *object, const char *key, double low, double high, tv_error *error)
{
    const double value = cJSON_GetNumberValue(item(object, key));
    if (value >= low && value <= high) return value;
    tv_fail(error, "'%s' must be a number from %g to %g", key, low, high);
    return low;
}

static void read_pin(tv_vector_pin *pin, const cJSON *entry, tv_error *error)
{
    pin->name = cJSON_GetStringValue(item(entry, "name"));
    if (!pin->name) tv_fail(error, "a pin has no name");
    pin->is_input = is_text(entry, "direction", "input");
    pin->is_logic = is_text(entry, "kind", "logic");
    pin->lsb = pin->is_input && !item(entry, "lsb") ? -1 : (int)number(entry, "lsb", 0, MOST_PIN_BITS, error);
    pin->bits = (int)number(entry, "bits", 1, pin->is_logic ? 1 : 16, error);
    pin->per_lsb = number(entry, "per_lsb", 1e-15, 1e3, error);
    pin->offset = number(entry, "offset", -1e3, 1e3, error);
    if (pin->is_input) pin->idle_code = (int)number(entry, "idle_code", INT16_MIN, INT16_MAX, error);
}

static bool read_manifest(tv_vector *vector, tv_error *error)
{
    const cJSON *manifest = vector->manifest, *pins = item(manifest, "pins");
    if (!is_text(manifest, "format", TV_BUNDLE_FORMAT))
        return tv_fail(error, "this is damaged, or not from tvsim export");
    if (cJSON_GetNumberValue(item(manifest, "format_version")) != TV_BUNDLE_VERSION)
        return tv_fail(error, "this tvsim reads format_version %d only", TV_BUNDLE_VERSION);
    if (!cJSON_IsArray(pins) || cJSON_GetArraySize(pins) > MOST_PINS) return tv_fail(error, "'pins' is damaged");
    error->text[0] = '\0';
    vector->clock_hz = number(manifest, "clock_hz", 1e3, 1e9, error);
    vector->clocks = (int64_t)number(manifest, "clocks", 1, 3601 * vector->clock_hz, error);
    vector->end = (double)vector->clocks / vector->clock_hz;
    vector->start =
        fmin((number(manifest, "latency_clocks", 0, 1e6, error) + RESET_CLOCKS) / vector->clock_hz, vector->end);
    vector->pins = tv_alloc((size_t)cJSON_GetArraySize(pins), sizeof *vector->pins);
    for (const cJSON *entry = pins->child; entry; entry = entry->next)
        read_pin(&vector->pins[vector->count++], entry, error);
    return !error->text[0];
}

bool tv_vector_open(tv_vector *vector, const char *folder, tv_error *error)
{
    *vector = (tv_vector){.folder = tv_format("%s", folder)};
    char *path = tv_path_from(folder, TV_BUNDLE_MANIFEST);
    const bool there = tv_is_readable_twice(path, error) ||
                       tv_fail(error, "%s: %s (DIR is a folder from tvsim export)", path, error->text);
    char *text = there ? tv_read_text_file(path, error) : NULL;
    if (text) vector->manifest = cJSON_Parse(text);
    const bool read = text && (read_manifest(vector, error) || tv_fail(error, "%s: %s", path, error->text));
    free(text);
    free(path);
    return read;
}

static uint32_t field_of(const char *record, int digits, int lsb, int bits)
{
    uint64_t value = 0;
    for (int place = (lsb + bits - 1) / 4; place >= lsb / 4; place--) {
        const int digit = tolower((unsigned char)record[digits - 1 - place]);
        value = value << 4 | (uint64_t)(digit <= '9' ? digit - '0' : digit - 'a' + 10);
    }
    return (uint32_t)(value >> lsb % 4 & ((UINT64_C(1) << bits) - 1));
}

static bool hold(const tv_vector *vector, tv_vector_pin *pin, int code, int64_t clock, int64_t count)
{
    if (!pin->codes) {
        const double time = (double)clock / vector->clock_hz;
        if (time <= vector->start)
            pin->edges.initial = code;
        else if (code != tv_level_after(&pin->edges, pin->edges.count))
            tv_add_edge(&pin->edges, time);
        return pin->edges.count <= TV_MOST_VECTOR_EDGES;
    }
    const int sign = 1 << (pin->bits - 1);
    for (int64_t i = 0; i < count; i++)
        pin->codes[clock + i] = (int16_t)(((code & (2 * sign - 1)) ^ sign) - sign);
    return true;
}

static bool has_checksum(const tv_vector *vector, const char *name, uLong checksum)
{
    char digits[17];
    snprintf(digits, sizeof digits, "%08lx", checksum);
    const cJSON *files = item(vector->manifest, "files");
    for (const cJSON *file = files ? files->child : NULL; file; file = file->next)
        if (is_text(file, "name", name)) return is_text(file, "crc32", digits);
    return false;
}

static bool read_records(tv_vector *vector, bool inputs, const char *name, tv_text_stream *text, tv_error *error)
{
    const cJSON *group = item(vector->manifest, inputs ? "stimulus" : "expected");
    error->text[0] = '\0';
    const int repeat_bits = (int)number(group, "repeat_bits", 1, 32, error);
    const int pin_bits = (int)number(group, "pin_bits", 0, MOST_PIN_BITS, error),
              digits = (repeat_bits + pin_bits + 3) / 4;
    if (error->text[0]) return tv_fail(error, "in the manifest, %s", error->text);
    uLong checksum = 0;
    int64_t clock = 0;
    int got;
    while ((got = tv_text_stream_next(text, error)) > 0) {
        const char *record = text->line;
        const bool whole = strspn(record, "0123456789abcdefABCDEF") == (size_t)digits && !record[digits];
        const int64_t count = whole ? field_of(record, digits, pin_bits, repeat_bits) : 0;
        if (count == 0 || count > vector->clocks - clock)
            return TV_FAIL_AT_LINE(text, error, "the record is damaged") > 0;
        checksum = crc32(crc32(checksum, (const Bytef *)record, (uInt)digits), (const Bytef *)"\n", 1);
        for (tv_vector_pin *pin = vector->pins; pin < vector->pins + vector->count; pin++) {
            if (!pin->wanted || pin->is_input != inputs) continue;
            if (pin->lsb >= 0 && pin->lsb + pin->bits > pin_bits)
                return tv_fail(error, "the manifest puts %s outside the record", pin->name);
            const int code = pin->lsb < 0 ? pin->idle_code : (int)field_of(record, digits, pin->lsb, pin->bits);
            if (!hold(vector, pin, pin->is_logic ? code & 1 : code, clock, count))
                return tv_fail(error, "a pin may have at most %d edges to compare, and %s has more",
                               TV_MOST_VECTOR_EDGES, pin->name);
        }
        clock += count;
    }
    if (got < 0) return false;
    if (clock < vector->clocks)
        return tv_fail(error, "it holds %" PRId64 " of %" PRId64 " clocks", clock, vector->clocks);
    return has_checksum(vector, name, checksum) ||
           tv_fail(error, "its checksum is not the manifest's: export it again");
}

static bool load_file(tv_vector *vector, bool inputs, tv_error *error)
{
    const char *name = inputs ? "stimulus.hex" : "expected.hex";
    char *path = tv_path_from(vector->folder, name);
    tv_text_stream *text = tv_alloc(1, sizeof *text);
    const bool read = tv_is_readable_twice(path, error) && tv_text_stream_open(text, path, error) &&
                      read_records(vector, inputs, name, text, error);
    if (!read) tv_fail(error, "%s: %s", path, error->text);
    tv_text_stream_close(text);
    free(text);
    free(path);
    return read;
}

bool tv_vector_load(tv_vector *vector, tv_error *error)
{
    int64_t codes = 0;
    for (tv_vector_pin *pin = vector->pins; pin < vector->pins + vector->count; pin++) {
        if (!pin->wanted || (pin->is_logic && !vector->all_as_codes)) continue;
        codes += vector->clocks;
        if (codes > MOST_ANALOGUE_CODES)
            return tv_fail(error, "%s: codes can be compared for %d clocks in all: export a shorter vector",
                           vector->folder, MOST_ANALOGUE_CODES);
        pin->codes = tv_alloc((size_t)vector->clocks, sizeof *pin->codes);
    }
    return load_file(vector, true, error) && load_file(vector, false, error);
}

void tv_vector_free(tv_vector *vector)
{
    for (int i = 0; i < vector->count; i++) {
        free(vector->pins[i].edges.times);
        free(vector->pins[i].codes);
    }
    free(vector->pins);
    free(vector->folder);
    cJSON_Delete(vector->manifest);
}

const char *tv_vector_transfer(const tv_vector *vector, double time, int *number)
{
    const cJSON *transfers = item(item(vector->manifest, "i2c"), "transfers");
    *number = 1;
    for (const cJSON *transfer = transfers ? transfers->child : NULL; transfer; transfer = transfer->next, ++*number)
        if (cJSON_GetNumberValue(item(transfer, "end_clock")) > time * vector->clock_hz)
            return cJSON_GetStringValue(item(transfer, "messages"));
    return NULL;
}
