#include "tb/tests/harness/real_signals.h"

#include <math.h>
#include <string.h>

#include "tb/tests/harness/test.h"
#include "tb/tools/formats/file_source.h"

static void file_ended(void *context, bool fatal, const char *text)
{
    (void)context, (void)fatal;
    tv_check(__FILE__, __LINE__, false, "%s", text);
}

static tv_source *play(tv_playback playback)
{
    tv_error error = {""};
    tv_playback *kept = memcpy(tv_test_keep(tv_alloc(1, sizeof playback)), &playback, sizeof playback);
    if (!tv_prepare_playback(kept, &error)) {
        tv_check(__FILE__, __LINE__, false, "%s", error.text);
        tv_test_abandon();
    }
    return tv_file_source(kept, (tv_playback_listener){file_ended, NULL});
}

const char *tv_test_hacktv_file(const char *options, double sample_hz, double seconds)
{
    static int files;
    const double kept_seconds = 0.15;
    TV_REQUIRE(seconds <= kept_seconds);
    if (tv_test_shell("command -v hacktv").status != 0) tv_test_skip("hacktv is not installed");
    const char *path = tv_test_path(tv_test_keep(tv_format("hacktv%d.s16", files++)));
    /* hacktv takes seconds to start, so each signal is kept beside the program, under a name that changes with hacktv
     * and its arguments. The lock holds back the other shards while one makes it. */
    const tv_test_outcome made =
        tv_test_shell("set -e; arguments='%s -s %.0f -t int16 -o - test:colourbars' bytes=%ld\n"
                      "folder=$(dirname \"$(command -v tvsim-tests)\")/signals; mkdir -p \"$folder\"\n"
                      "kept=$folder/$(echo \"$arguments\" | cat - \"$(command -v hacktv)\" | cksum | tr ' ' -).s16\n"
                      "exec 9>>\"$kept\"; flock 9\n"
                      "whole() { [ \"$(wc -c <\"$kept\")\" = $bytes ]; }\n"
                      "whole || hacktv $arguments | head -c $bytes >\"$kept\"\n"
                      "whole; head -c %ld \"$kept\" >'%s'",
                      options, sample_hz, 2 * (long)(kept_seconds * sample_hz), 2 * lround(seconds * sample_hz), path);
    if (!tv_check(__FILE__, __LINE__, made.status == 0, "hacktv %s gave no signal: %s", options, made.err))
        tv_test_abandon();
    return path;
}

tv_source *tv_test_hacktv(const char *options, double sample_hz, double seconds)
{
    const char *path = tv_test_hacktv_file(options, sample_hz, seconds + 1 * TV_MS);
    return play((tv_playback){.file = {.path = path, .sample_hz = sample_hz, .type = "s16"}, .scale = 1.0 / 32767});
}

tv_source *tv_test_laserdisc(void)
{
    const tv_sample_file file = {.path = tv_test_capture("ntsc_bars.u16"), .sample_hz = 28.636364e6, .type = "u16"};
    return play((tv_playback){.file = file, .scale = 17e-6, .loop = true});
}
