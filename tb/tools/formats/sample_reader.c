#include "tb/tools/formats/sample_reader.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "support/quantity.h"
#include "tb/tools/formats/capture.h"

static const double SLOWEST_HZ = 1, FASTEST_HZ = 100e9;

/* The readers name their options as a scenario has them. */
bool tv_blame_file(const tv_sample_file *file, tv_error *error)
{
    static const char *const options[] = {" rate=", " time=", " rows=", " type=", " channel=", " channels=", " scale="};
    tv_fail(error, " %s", error->text);
    for (size_t i = 0; file->dashed && i < TV_COUNT(options); i++) {
        const int letters = (int)strlen(options[i]) - 2;
        for (const char *at; (at = strstr(error->text, options[i]));) {
            const char *rest = at + strlen(options[i]);
            tv_fail(error, "%.*s --%.*s%s%s", (int)(at - error->text), error->text, letters, options[i] + 1,
                    strchr(" ,", *rest) ? "" : " ", rest);
        }
    }
    return tv_fail(error, "%s:%s", file->path, error->text);
}

int tv_choose_channel(const char *wanted, const char *const *names, int count, tv_error *error)
{
    if (!wanted && count == 1) return 0;
    for (int i = 0; wanted && names && i < count; i++)
        if (strcasecmp(wanted, names[i]) == 0) return i;
    int64_t number;
    if (wanted && tv_parse_integer(wanted, &number, error) && number >= 1 && number <= count) return (int)number - 1;

    if (wanted)
        tv_fail(error, "it has no channel '%s': ", wanted);
    else
        tv_fail(error, "it has %d channels: ", count);
    if (count == 1)
        tv_fail(error, "%sits only one is channel=1", error->text);
    else
        tv_fail(error, "%spick one with channel=1 to %d", error->text, count);
    for (int i = 0; names && i < count; i++)
        tv_fail(error, "%s%s%s", error->text, i ? ", " : ", or by name: ", names[i]);
    return -1;
}

bool tv_is_readable_twice(const char *path, tv_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0) return tv_fail(error, "cannot read: %s", strerror(errno));
    if (S_ISDIR(status.st_mode)) return tv_fail(error, "this is a folder, not a file");
    if (!S_ISREG(status.st_mode)) return tv_fail(error, "this is a pipe or a device: save the samples to a file first");
    return status.st_size > 0 || tv_fail(error, "the file is empty");
}

tv_sample_reader *tv_open_samples(const tv_sample_file *file, tv_error *error)
{
    if (!tv_is_readable_twice(file->path, error)) return NULL;
    const bool is_capture = !file->type && (tv_is_capture(file->path) || file->time || file->rows);
    tv_sample_reader *reader = (is_capture ? tv_open_capture_channel : tv_open_sound_file)(file, error);
    if (!reader) return NULL;
    if (!is_capture && file->sample_hz != 0) reader->sample_hz = file->sample_hz;
    if (reader->sample_hz >= SLOWEST_HZ && reader->sample_hz <= FASTEST_HZ) return reader;
    tv_fail(error, "the sample rate must be from 1Hz to 100GHz, not %gHz", reader->sample_hz);
    reader->close(reader);
    return NULL;
}
