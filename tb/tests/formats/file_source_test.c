/* Files as sources: scaling, timing, loops, ends and faults. */
#include <math.h>
#include <sndfile.h>
#include <stdio.h>

#include "tb/tests/harness/test.h"
#include "tb/tools/formats/file_source.h"
#include "vectors/generator/basic.h"
#include "vectors/generator/video.h"

static const double CLOCK_HZ = 8 * TV_FSC_HZ;

static float *floats(int count)
{
    return tv_test_keep(tv_alloc((size_t)count, sizeof(float)));
}

static const char *write_raw(const void *bytes, size_t size)
{
    const char *path = tv_test_path("samples.raw");
    FILE *file = fopen(path, "wb");
    TV_REQUIRE(file != NULL);
    fwrite(bytes, 1, size, file);
    fclose(file);
    return path;
}

static tv_playback raw_floats(const float *samples, int count, double sample_hz)
{
    const char *path = write_raw(samples, (size_t)count * sizeof *samples);
    return (tv_playback){.file = {.path = path, .type = "f32", .sample_hz = sample_hz}};
}

static const char *write_sound(const char *name, int format, int channels, const float *samples, int frames)
{
    SF_INFO info = {.samplerate = 48000, .channels = channels, .format = format};
    SNDFILE *file = sf_open(tv_test_path(name), SFM_WRITE, &info);
    TV_REQUIRE(file != NULL);
    sf_writef_float(file, samples, frames);
    sf_close(file);
    return tv_test_path(name);
}

static float *render(tv_source *source, double sample_hz, int count, int block)
{
    float *volts = floats(count);
    tv_source_start(source, sample_hz);
    for (int first = 0; first < count; first += block)
        tv_source_read(source, first, count - first < block ? count - first : block, volts + first);
    TV_CHECK_TEXT(source->error.text, "");
    tv_source_release(source);
    return volts;
}

static tv_playback prepared(tv_playback playback)
{
    tv_error error = {""};
    if (!tv_prepare_playback(&playback, &error)) {
        TV_CHECK_TEXT(error.text, "");
        tv_test_abandon();
    }
    return playback;
}

static float *play(tv_playback playback, double clock_hz, int count)
{
    playback = prepared(playback);
    return render(tv_file_source(&playback, (tv_playback_listener){0}), clock_hz, count, TV_BLOCK_CLOCKS);
}

static void check_refused(tv_playback playback, const char *cause)
{
    tv_error error = {""};
    TV_CHECK(!tv_prepare_playback(&playback, &error));
    TV_CHECK_CONTAINS(error.text, playback.file.path);
    TV_CHECK_CONTAINS(error.text, cause);
}

static double worst_difference(const float *a, const float *b, int from, int to)
{
    double worst = 0;
    for (int i = from; i < to; i++)
        if (!(fabsf(a[i] - b[i]) <= worst)) worst = fabsf(a[i] - b[i]);
    return worst;
}

static float *sine(double hz, double sample_hz, int count)
{
    return render(tv_sine_source((tv_sine){.hz = hz, .vpp = 1, .offset = 2}), sample_hz, count, TV_BLOCK_CLOCKS);
}

TV_TEST(file_source, raw_integers_span_one_volt_or_take_a_scale)
{
    static const struct {
        const char *type;
        uint8_t bytes[4];
        size_t size;
        double volts[2], counts[2];
    } cases[] = {
        {"u8", {0x00, 0xc0}, 2, {-1, 0.5}, {0, 192}},
        {"s8", {0x80, 0x40}, 2, {-1, 0.5}, {-128, 64}},
        {"u16", {0x00, 0x00, 0x00, 0xc0}, 4, {-1, 0.5}, {0, 49152}},
        {"S16", {0x00, 0x80, 0x00, 0x40}, 4, {-1, 0.5}, {-32768, 16384}},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].type);
        const tv_sample_file file = {
            .path = write_raw(cases[i].bytes, cases[i].size), .type = cases[i].type, .sample_hz = CLOCK_HZ};
        const float *plain = play((tv_playback){.file = file}, CLOCK_HZ, 2);
        const float *scaled = play((tv_playback){.file = file, .scale = 17e-6, .offset = 0.25}, CLOCK_HZ, 2);
        for (int at = 0; at < 2; at++) {
            TV_CHECK_NEAR(plain[at], cases[i].volts[at], 0);
            TV_CHECK_NEAR(scaled[at], 0.25 + 17e-6 * cases[i].counts[at], 1e-6);
        }
    }
}

TV_TEST(file_source, every_wav_and_flac_encoding_gives_the_same_volts)
{
    static const int formats[] = {
        SF_FORMAT_WAV | SF_FORMAT_PCM_U8,  SF_FORMAT_WAV | SF_FORMAT_PCM_16,  SF_FORMAT_WAVEX | SF_FORMAT_PCM_24,
        SF_FORMAT_WAV | SF_FORMAT_PCM_32,  SF_FORMAT_WAV | SF_FORMAT_DOUBLE,  SF_FORMAT_RF64 | SF_FORMAT_FLOAT,
        SF_FORMAT_FLAC | SF_FORMAT_PCM_S8, SF_FORMAT_FLAC | SF_FORMAT_PCM_16, SF_FORMAT_FLAC | SF_FORMAT_PCM_24};
    static const float frames[] = {0.25f, -0.5f, 0.125f, 0.75f};
    for (size_t i = 0; i < TV_COUNT(formats); i++) {
        tv_test_case("format %x", formats[i]);
        const char *path = write_sound("stereo", formats[i], 2, frames, 2);
        TV_CHECK_NEAR(play((tv_playback){.file = {.path = path, .channel = "1"}}, 48000, 2)[1], 0.125, 0.01);
        TV_CHECK_NEAR(play((tv_playback){.file = {.path = path, .channel = "Right"}}, 48000, 2)[0], -0.5, 0.01);
        check_refused((tv_playback){.file = {.path = path}}, "it has 2 channels: pick one with channel=1 to 2");
        check_refused((tv_playback){.file = {.path = path, .channel = "0"}}, "no channel '0'");
    }
}

TV_TEST(file_source, a_rate_within_one_hertz_is_used_as_it_is)
{
    enum { COUNT = 40000 };
    const float *samples = sine(13e6, CLOCK_HZ, COUNT);
    TV_CHECK_NEAR(worst_difference(play(raw_floats(samples, COUNT, 28636364), CLOCK_HZ, COUNT), samples, 0, COUNT), 0,
                  0);
}

/* A shift of a hundredth of a file's sample would show as 3 mV. */
TV_TEST(file_source, resampling_shifts_no_time_and_a_loop_has_no_seam)
{
    static const struct {
        double rate;
        int samples, cycles; /* of the file */
    } cases[] = {{13.5e6, 20000, 2000}, {13.5e6, 10, 1}, {40e6, 16384, 1024}, {1e9, 1000, 3}, {48e3, 10, 1}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%g Hz, %d samples", cases[i].rate, cases[i].samples);
        const double hz = cases[i].rate * cases[i].cycles / cases[i].samples;
        const int settled = (int)fmax(150, 150 * CLOCK_HZ / cases[i].rate), count = settled + 100000;
        tv_playback playback = raw_floats(sine(hz, cases[i].rate, cases[i].samples), cases[i].samples, cases[i].rate);
        playback.loop = true;
        const float *volts = play(playback, CLOCK_HZ, count);
        TV_CHECK_RANGE(worst_difference(volts, sine(hz, CLOCK_HZ, count), settled, count), 0, 1e-4);
    }
}

typedef struct {
    int warnings, faults;
    char text[1024];
} heard;

static void hear(void *context, bool fatal, const char *text)
{
    heard *log = context;
    (*(fatal ? &log->faults : &log->warnings))++;
    snprintf(log->text, sizeof log->text, "%s", text);
}

TV_TEST(file_source, the_end_is_held_with_one_warning_whatever_the_block_size)
{
    enum { SAMPLES = 1000, CLOCKS = 9000 };
    float *ramp = floats(SAMPLES);
    for (int i = 0; i < SAMPLES; i++)
        ramp[i] = 2 + (float)i / SAMPLES;
    const tv_playback playback = prepared(raw_floats(ramp, SAMPLES, 10e6));
    heard log = {0};
    const tv_playback_listener listener = {hear, &log};
    render(tv_file_source(&playback, listener), 20e6, 2 * SAMPLES, 100);
    TV_CHECK_INT(log.warnings, 0);

    const float *volts = render(tv_file_source(&playback, listener), 20e6, CLOCKS, TV_BLOCK_CLOCKS);
    TV_CHECK_INT(log.warnings, 1);
    TV_CHECK_CONTAINS(log.text, "ended after 0.1 ms and holds its last value");
    TV_CHECK_NEAR(volts[0], 2, 1e-3); /* no ringing from a step up out of silence */
    TV_CHECK_NEAR(volts[2 * SAMPLES + 1], ramp[SAMPLES - 1], 1e-3);
    TV_CHECK_NEAR(volts[CLOCKS - 1], ramp[SAMPLES - 1], 0);
    TV_CHECK_NEAR(worst_difference(render(tv_file_source(&playback, listener), 20e6, CLOCKS, 7), volts, 0, CLOCKS), 0,
                  0);
}

TV_TEST(file_source, a_two_level_pin_gets_each_edge_once_and_on_time)
{
    enum { SAMPLES = 10000, CLOCKS = 280000 };
    float *square = floats(SAMPLES);
    for (int i = 0; i < SAMPLES; i++)
        square[i] = i % 20 < 10 ? 0.3f : 3.3f;
    tv_playback playback = raw_floats(square, SAMPLES, 1e6);
    playback.two_level = true;
    TV_CHECK_NEAR(prepared(playback).threshold, 1.8, 1e-6);

    /* A filter's ringing would cross a threshold this near the rail many times. */
    const float *volts = play(playback, CLOCK_HZ, CLOCKS);
    int rises = 0;
    for (int i = 1; i < CLOCKS; i++) {
        if (volts[i - 1] > 0.33f || volts[i] <= 0.33f) continue;
        TV_CHECK_RANGE(i / CLOCK_HZ / TV_US - 20 * rises++, 9.01, 9.05);
    }
    TV_CHECK_INT(rises, 489);
}

TV_TEST(file_source, a_flat_file_on_a_two_level_pin_reads_as_dc_does)
{
    tv_playback playback = raw_floats((const float[]){1, 1, 1}, 3, 1e6);
    playback.two_level = true;
    TV_CHECK_NEAR(prepared(playback).threshold, 0.75, 0);
}

TV_TEST(file_source, auto_scale_finds_standard_sync)
{
    static const struct {
        const char *format;
        tv_video_pattern pattern;
        double rate;
    } cases[] = {{"480i", TV_PATTERN_BARS_100, 4 * TV_FSC_HZ}, {"480i", TV_PATTERN_BLACK, 4 * TV_FSC_HZ},
                 {"576i", TV_PATTERN_WHITE, 13.5e6},           {"480p", TV_PATTERN_RAMP, 27e6},
                 {"720p60", TV_PATTERN_BARS, 74.25e6},         {"1080i", TV_PATTERN_BLACK, 40e6},
                 {"1080p", TV_PATTERN_WHITE, 148.5e6}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s, pattern %d", cases[i].format, cases[i].pattern);
        const int count = (int)(2.5 * TV_MS * cases[i].rate);
        const tv_video video = {.format = cases[i].format,
                                .pattern = cases[i].pattern,
                                .impair = {.gain = 50, .offset = 20, .noise = 50 * 5 * TV_MV}};
        const float *counts = render(tv_video_source(video), cases[i].rate, count, TV_BLOCK_CLOCKS);
        tv_playback playback = raw_floats(counts, count, cases[i].rate);
        playback.auto_scale = true;
        playback = prepared(playback);
        TV_CHECK_NEAR(playback.scale * 50, 1, 0.02);
        TV_CHECK_NEAR(20 * playback.scale + playback.offset, 0, 5 * TV_MV);
    }
    tv_playback tone = raw_floats(sine(50e3, 10e6, 30000), 30000, 10e6);
    tone.auto_scale = true;
    check_refused(tone, "scale=auto finds no negative-going line sync");
}

TV_TEST(file_source, auto_scale_agrees_with_a_real_capture)
{
    const tv_sample_file file = {.path = tv_test_capture("ntsc_bars.u16"), .type = "u16", .sample_hz = CLOCK_HZ};
    TV_CHECK_NEAR(prepared((tv_playback){.file = file, .auto_scale = true}).scale, 17e-6, 1e-6);
}

TV_TEST(file_source, faulty_raw_files_are_refused_before_they_play)
{
    check_refused(raw_floats((const float[]){0, 1, NAN}, 3, 1e3), "sample 2 (at 2 ms) is not a number");
    check_refused(raw_floats((const float[]){0, INFINITY}, 2, 1e3), "sample 1 (at 1 ms) is infinite");
    check_refused(raw_floats((const float[]){0}, 0, 1e3), "the file is empty");
    check_refused(raw_floats((const float[]){0}, 1, 0), "needs its sample rate");
    const char *odd = write_raw("abc", 3);
    check_refused((tv_playback){.file = {.path = odd, .type = "u16", .sample_hz = 1e3}},
                  "3 bytes are no multiple of 2");
    check_refused((tv_playback){.file = {.path = odd, .type = "u12", .sample_hz = 1e3}}, "not 'u12'");
    check_refused((tv_playback){.file = {.path = odd}}, "not a WAV or FLAC file");
    check_refused((tv_playback){.file = {.path = tv_test_path("missing.wav")}}, "No such file");
    check_refused((tv_playback){.file = {.path = tv_test_path("")}}, "a folder");
    tv_test_shell("mkfifo pipe");
    check_refused((tv_playback){.file = {.path = tv_test_path("pipe")}}, "a pipe");
}

TV_TEST(file_source, sound_files_cut_short_are_refused_before_they_play)
{
    static const int containers[] = {SF_FORMAT_WAV, SF_FORMAT_RF64, SF_FORMAT_FLAC};
    enum { COUNT = 30000 };
    const float *tone = render(tv_sine_source((tv_sine){.hz = 997, .vpp = 1}), 48e3, COUNT, TV_BLOCK_CLOCKS);
    for (size_t i = 0; i < TV_COUNT(containers); i++) {
        tv_test_case("container %x", containers[i]);
        const char *path = write_sound("tone", containers[i] | SF_FORMAT_PCM_16, 1, tone, COUNT);
        check_refused((tv_playback){.file = {.path = path, .type = "s16", .sample_hz = 1e3}}, "leave out type=");
        const float *looped = play((tv_playback){.file = {.path = path}, .loop = true}, 48e3, 2 * COUNT);
        TV_CHECK_RANGE(worst_difference(looped + COUNT, tone, 0, COUNT), 0, 1e-4);
        tv_test_shell("truncate -s -1000 tone");
        check_refused((tv_playback){.file = {.path = path}}, "cut short");
        tv_test_shell("truncate -s 20 tone");
        check_refused((tv_playback){.file = {.path = path}}, "cut short");
    }
    check_refused((tv_playback){.file = {.path = write_sound("none", SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1, tone, 0)}},
                  "no samples");
}

TV_TEST(file_source, a_wav_file_written_to_a_pipe_is_not_taken_for_cut_short)
{
    const char *path = write_sound("piped", SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1, (const float[]){0, 0.5f}, 2);
    tv_test_shell("printf '\\377\\377\\377\\377' | dd of=piped bs=1 seek=40 conv=notrunc");
    TV_CHECK_NEAR(play((tv_playback){.file = {.path = path}}, 48e3, 2)[1], 0.5, 1e-4);
}
