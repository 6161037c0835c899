#include "tb/tools/formats/sample_reader.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "support/quantity.h"
#include "tb/tools/formats/capture.h"
#include "tb/tools/formats/instrument_text.h"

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

void tv_refuse_channel(const char *wanted, const char *const *names, int count, tv_error *error)
{
    if (!wanted)
        tv_fail(error, "it has %d channels: pick one with channel=1 to %d", count, count);
    else if (count == 1)
        tv_fail(error, "it has no channel '%s': its only one goes by the number 1", wanted);
    else
        tv_fail(error, "it has no channel '%s': they go by number from 1 to %d", wanted, count);
    for (int i = 0; names && i < count; i++)
        tv_fail(error, "%s%s%s", error->text, i ? ", " : ", or by name: ", names[i]);
}

int tv_choose_channel(const char *wanted, int count, tv_error *error)
{
    static const char *const stereo[] = {"left", "right"};
    if (!wanted && count == 1) return 0;
    for (int i = 0; wanted && count == 2 && i < count; i++)
        if (strcasecmp(wanted, stereo[i]) == 0) return i;
    int64_t number;
    if (wanted && tv_parse_integer(wanted, &number, error) && number >= 1 && number <= count) return (int)number - 1;
    tv_refuse_channel(wanted, count == 2 ? stereo : NULL, count, error);
    return -1;
}

bool tv_check_timing_options(const tv_sample_file *file, bool has_times, tv_error *error)
{
    const tv_unit_kind kind = tv_scan_unit(file->time ? file->time : "index").kind;
    const bool edges = file->rows && strcasecmp(file->rows, "edges") == 0;
    if (kind != TV_UNIT_TIME && kind != TV_UNIT_INDEX && file->time && strcasecmp(file->time, "none") != 0)
        return tv_fail(error, "time= takes s, ms, us, ns, ps, index or none, not '%s'", file->time);
    if (file->rows && !edges && strcasecmp(file->rows, "samples") != 0)
        return tv_fail(error, "rows= takes samples or edges, not '%s'", file->rows);
    return has_times || (kind != TV_UNIT_TIME && !edges) ||
           tv_fail(error, "it holds evenly spaced samples and no times, so that only rate= can change its timing");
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
    const bool is_capture = !file->type && tv_is_capture(file->path);
    if (!is_capture && !tv_check_timing_options(file, false, error)) return NULL;
    tv_sample_reader *reader = (is_capture ? tv_open_capture_channel : tv_open_sound_file)(file, error);
    if (!reader) return NULL;
    if (!is_capture && file->sample_hz != 0) reader->sample_hz = file->sample_hz;
    if (reader->sample_hz >= SLOWEST_HZ && reader->sample_hz <= FASTEST_HZ) return reader;
    tv_fail(error, "the sample rate must be from 1Hz to 100GHz, not %gHz", reader->sample_hz);
    reader->close(reader);
    return NULL;
}
