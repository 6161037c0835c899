/* manifest.json. Keys may be added; within a version none is removed or changes its meaning. */
#include <cJSON.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

#include "support/files/paths.h"
#include "support/files/text_file.h"
#include "tb/bench/cores/own_core.h"
#include "tb/tools/export/bundle.h"

static cJSON *add_item(cJSON *array)
{
    cJSON *item = cJSON_CreateObject();
    cJSON_AddItemToArray(array, item);
    return item;
}

static void add_pin(cJSON *pins, const tv_bundle_pin *entry, int direction)
{
    static const char *const kinds[] = {[TV_PIN_LOGIC] = "logic", [TV_PIN_VOLTS] = "volts", [TV_PIN_AMPS] = "amperes"};
    const tv_pin *pin = entry->pin;
    cJSON *item = add_item(pins);
    cJSON_AddStringToObject(item, "name", pin->name);
    cJSON_AddStringToObject(item, "direction", direction == TV_INPUTS ? "input" : "output");
    cJSON_AddStringToObject(item, "kind", kinds[pin->kind]);
    if (entry->bits) cJSON_AddNumberToObject(item, "lsb", entry->lsb);
    cJSON_AddNumberToObject(item, "bits", pin->bits);
    cJSON_AddNumberToObject(item, "per_lsb", pin->per_lsb);
    cJSON_AddNumberToObject(item, "offset", pin->offset);
    if (direction == TV_INPUTS) cJSON_AddNumberToObject(item, "idle_code", tv_pin_code(pin, pin->idle));
    if (!entry->moves) cJSON_AddNumberToObject(item, "steady_code", entry->last);
    if (entry->absent) cJSON_AddTrueToObject(item, "absent");
    if (entry->wav) cJSON_AddStringToObject(item, "wav", entry->wav);
}

static void add_pins(cJSON *manifest, const tv_bundle *bundle)
{
    static const char *const keys[TV_DIRECTIONS] = {"stimulus", "expected"};
    for (int direction = 0; direction < TV_DIRECTIONS; direction++) {
        const tv_pin_group *group = &bundle->groups[direction];
        cJSON *item = cJSON_AddObjectToObject(manifest, keys[direction]);
        cJSON_AddStringToObject(item, "file", group->file);
        cJSON_AddNumberToObject(item, "records", (double)group->records);
        cJSON_AddNumberToObject(item, "repeat_bits", TV_REPEAT_BITS);
        cJSON_AddNumberToObject(item, "pin_bits", group->bits);
    }
    cJSON *pins = cJSON_AddArrayToObject(manifest, "pins");
    for (int direction = 0; direction < TV_DIRECTIONS; direction++)
        for (int i = 0; i < bundle->groups[direction].count; i++)
            add_pin(pins, &bundle->groups[direction].pins[i], direction);
}

static void add_transfers(cJSON *manifest, const tv_bundle *bundle)
{
    cJSON *i2c = cJSON_AddObjectToObject(manifest, "i2c");
    cJSON_AddNumberToObject(i2c, "address", tv_scenario_address(bundle->scenario));
    cJSON_AddNumberToObject(i2c, "hz", bundle->chip->bus.max_hz);
    cJSON *transfers = cJSON_AddArrayToObject(i2c, "transfers");
    for (size_t i = 0; i < bundle->transfer_count; i++) {
        const tv_bundle_transfer *transfer = &bundle->transfers[i];
        cJSON *item = add_item(transfers);
        cJSON_AddNumberToObject(item, "end_clock", (double)transfer->end);
        cJSON_AddStringToObject(item, "messages", transfer->text);
        cJSON_AddBoolToObject(item, "acknowledged", transfer->acknowledged);
        cJSON_AddStringToObject(item, "read", transfer->read);
    }
}

static bool add_file(cJSON *files, const tv_bundle_file *entry, tv_error *error)
{
    FILE *file = fopen(entry->path, "rb");
    uint8_t buffer[1 << 16];
    uLong checksum = 0;
    size_t bytes = 0;
    for (size_t length; file && (length = fread(buffer, 1, sizeof buffer, file)) > 0; bytes += length)
        checksum = crc32_z(checksum, buffer, length);
    const bool read = (file && !ferror(file)) || tv_fail(error, "%s: cannot read: %s", entry->path, strerror(errno));
    if (file) fclose(file);
    char digits[17];
    snprintf(digits, sizeof digits, "%08lx", checksum);
    cJSON *item = add_item(files);
    cJSON_AddStringToObject(item, "name", entry->name);
    cJSON_AddNumberToObject(item, "bytes", (double)bytes);
    cJSON_AddStringToObject(item, "crc32", digits);
    return read;
}

static void *allocate(size_t size)
{
    return tv_alloc(1, size);
}

bool tv_write_manifest(tv_bundle *bundle, tv_error *error)
{
    cJSON_InitHooks(&(cJSON_Hooks){allocate, free}); /* or a lack of memory would drop keys silently */
    cJSON *manifest = cJSON_CreateObject();
    cJSON_AddStringToObject(manifest, "format", TV_BUNDLE_FORMAT);
    cJSON_AddNumberToObject(manifest, "format_version", TV_BUNDLE_VERSION);
    cJSON_AddStringToObject(manifest, "tvsim_version", TV_VERSION);
    cJSON_AddStringToObject(manifest, "chip", bundle->chip->name);
    if (tv_own_core_in_use()) cJSON_AddStringToObject(manifest, "own_core", tv_own_core_in_use()->design.top);
    cJSON_AddStringToObject(manifest, "notes", tv_scenario_notes(bundle->scenario));
    cJSON_AddNumberToObject(manifest, "clock_hz", bundle->chip->clock_hz);
    cJSON_AddNumberToObject(manifest, "clocks", (double)bundle->clocks);
    cJSON_AddNumberToObject(manifest, "latency_clocks", bundle->chip->latency_clocks);
    add_pins(manifest, bundle);
    add_transfers(manifest, bundle);
    cJSON *files = cJSON_AddArrayToObject(manifest, "files");
    bool whole = true;
    for (size_t i = 0; i < bundle->file_count && whole; i++)
        whole = add_file(files, &bundle->files[i], error);

    char *json = cJSON_Print(manifest), *text = tv_format("%s\n", json);
    whole = whole && tv_bundle_copy(bundle, TV_BUNDLE_MANIFEST, text, error);
    free(text);
    cJSON_free(json);
    cJSON_Delete(manifest);
    return whole;
}

static cJSON *read_manifest(const char *folder)
{
    tv_error unused;
    struct stat status;
    char *path = tv_path_from(folder, TV_BUNDLE_MANIFEST);
    char *text = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? tv_read_text_file(path, &unused) : NULL;
    cJSON *manifest = text ? cJSON_Parse(text) : NULL;
    free(text);
    free(path);
    return manifest;
}

char **tv_read_bundle_files(const char *folder, size_t *count)
{
    cJSON *manifest = read_manifest(folder);
    const char *format = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(manifest, "format"));
    const cJSON *files = cJSON_GetObjectItemCaseSensitive(manifest, "files");
    char **names = NULL;
    *count = 0;
    if (format && strcmp(format, TV_BUNDLE_FORMAT) == 0 && cJSON_IsArray(files)) {
        names = tv_alloc((size_t)cJSON_GetArraySize(files) + 1, sizeof *names);
        names[(*count)++] = tv_format("%s", TV_BUNDLE_MANIFEST);
        for (const cJSON *file = files->child; file; file = file->next) {
            const char *name = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(file, "name"));
            if (name) names[(*count)++] = tv_format("%s", name);
        }
    }
    cJSON_Delete(manifest);
    return names;
}
