#include "tb/tests/harness/real_signals.h"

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

tv_source *tv_test_hacktv(const char *options, double sample_hz, double seconds)
{
    static int files;
    if (tv_test_shell("command -v hacktv").status != 0) tv_test_skip("hacktv is not installed");
    const char *path = tv_test_path(tv_test_keep(tv_format("hacktv%d.s16", files++)));
    const long samples = (long)((seconds + 1 * TV_MS) * sample_hz);
    tv_test_shell("hacktv %s -s %.0f -t int16 -o - test:colourbars | head -c %ld >'%s'", options, sample_hz,
                  2 * samples, path);
    return play((tv_playback){.file = {.path = path, .sample_hz = sample_hz, .type = "s16"}, .scale = 1.0 / 32767});
}

tv_source *tv_test_laserdisc(void)
{
    const tv_sample_file file = {.path = tv_test_capture("ntsc_bars.u16"), .sample_hz = 28.636364e6, .type = "u16"};
    return play((tv_playback){.file = file, .scale = 17e-6, .loop = true});
}
