/* Sound files as video digitizers write them. */
#include <FLAC/stream_encoder.h>

#include "tb/tests/harness/test.h"
#include "tb/tools/formats/sample_reader.h"

enum { COUNT = 10000, HALF_PERIOD = 200 }; /* 100 kHz at 40 MS/s */

/* A square wave at half scale. The header has the rate in kHz, since it cannot hold 40 MHz. */
static const char *write_flac(int bits, bool ogg)
{
    FLAC__int32 *samples = tv_test_keep(tv_alloc(COUNT, sizeof *samples));
    for (int i = 0; i < COUNT; i++)
        samples[i] = (i / HALF_PERIOD % 2 ? 1 : -1) * (1 << (bits - 2));
    const char *path = tv_test_path("tape");
    FLAC__StreamEncoder *encoder = FLAC__stream_encoder_new();
    FLAC__stream_encoder_set_channels(encoder, 1);
    FLAC__stream_encoder_set_bits_per_sample(encoder, (uint32_t)bits);
    FLAC__stream_encoder_set_sample_rate(encoder, 40000);
    FLAC__stream_encoder_set_streamable_subset(encoder, false);
    TV_CHECK_INT((ogg ? FLAC__stream_encoder_init_ogg_file : FLAC__stream_encoder_init_file)(encoder, path, NULL, NULL),
                 0);
    TV_CHECK(FLAC__stream_encoder_process_interleaved(encoder, samples, COUNT) && FLAC__stream_encoder_finish(encoder));
    FLAC__stream_encoder_delete(encoder);
    return path;
}

/* Twice through, as a loop does. */
static void check_square(const char *path)
{
    tv_error error = {""};
    tv_sample_reader *reader = tv_open_samples(&(tv_sample_file){.path = path, .sample_hz = 40e6}, &error);
    TV_CHECK_TEXT(error.text, "");
    TV_REQUIRE(reader != NULL);
    float *samples = tv_test_keep(tv_alloc(COUNT + 1, sizeof *samples));
    for (int pass = 0; pass < 2; pass++) {
        TV_CHECK_INT(reader->read(reader, samples, COUNT + 1, &error), COUNT);
        int wrong = 0;
        for (int i = 0; i < COUNT; i++)
            wrong += samples[i] / reader->half_span != (i / HALF_PERIOD % 2 ? 0.5 : -0.5);
        TV_CHECK_INT(wrong, 0);
        TV_CHECK_NEAR(reader->sample_hz, 40e6, 0);
        TV_CHECK(reader->rewind(reader, &error));
    }
    reader->close(reader);
}

TV_TEST(digitizer_files, flac_of_any_depth_and_in_ogg)
{
    static const int depths[] = {4, 10, 12, 20, 24};
    for (size_t i = 0; i < 2 * TV_COUNT(depths); i++) {
        tv_test_case("%d bits%s", depths[i / 2], i % 2 ? " in Ogg" : "");
        const char *path = write_flac(depths[i / 2], i % 2);
        check_square(path);
        tv_test_shell("truncate -s -20 tape");
        tv_error error = {""};
        TV_CHECK(tv_open_samples(&(tv_sample_file){.path = path}, &error) == NULL);
        TV_CHECK_CONTAINS(error.text, "cut short");
    }
}

TV_TEST(digitizer_files, flac_from_a_pipe_or_with_a_tag)
{
    const char *path = write_flac(12, false);
    tv_test_shell("cp tape whole; head -c 4 /dev/zero | dd of=tape bs=1 seek=22 conv=notrunc");
    check_square(path);
    tv_test_shell("{ cat whole; printf 'TAG%%125s' title; } >tape");
    check_square(path);
}

#define ZERO "\\0\\0\\0\\0"
#define MANY "\\377\\377\\377\\377"
#define FORMAT "fmt \\20\\0\\0\\0\\1\\0\\1\\0\\0\\132\\142\\2\\0\\264\\304\\4\\2\\0\\20\\0" /* 16 bits at 40 MHz */

TV_TEST(digitizer_files, a_wav_file_without_lengths_is_read_to_its_end)
{
    static const char *const heads[] = {
        "RF64" MANY "WAVEds64\\34\\0\\0\\0" ZERO ZERO ZERO ZERO ZERO ZERO ZERO FORMAT "data" MANY,
        "RIFF" ZERO "WAVE" FORMAT "data" ZERO,
        "RIFF\\44\\0\\0\\0WAVE" FORMAT "data" ZERO,
        "RIFF" MANY "WAVE" FORMAT "data" MANY,
    };
    FILE *file = fopen(tv_test_path("samples"), "wb");
    TV_REQUIRE(file != NULL);
    for (int i = 0; i < COUNT; i++)
        fwrite(i / HALF_PERIOD % 2 ? "\0\x40" : "\0\xc0", 2, 1, file);
    fclose(file);
    for (size_t i = 0; i < TV_COUNT(heads); i++) {
        tv_test_case("header %zu", i);
        tv_test_shell("{ printf '%s'; cat samples; } >piped.wav", heads[i]);
        check_square(tv_test_path("piped.wav"));
    }
}
