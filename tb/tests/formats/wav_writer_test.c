#include <sndfile.h>

#include "tb/tests/harness/test.h"
#include "tb/tools/formats/wav_writer.h"

static void check_written(int64_t most_samples)
{
    static const tv_pin pin = {"pin", TV_PIN_VOLTS, 10, 0.25, 6, 0, ""};
    static tv_lane lane = {.at = {-4, 0, 3}};
    tv_error error;
    tv_wav_writer *wav = tv_wav_open(tv_test_path("pin.wav"), &pin, 8 * TV_FSC_HZ, most_samples, &error);
    TV_REQUIRE(wav != NULL);
    TV_CHECK(tv_wav_write(wav, &lane, 3, &error));
    TV_CHECK(tv_wav_commit(wav, &error));

    SF_INFO info = {0};
    SNDFILE *file = sf_open(tv_test_path("pin.wav"), SFM_READ, &info);
    TV_REQUIRE(file != NULL);
    float volts[4];
    TV_CHECK_INT(sf_read_float(file, volts, 4), 3);
    sf_close(file);
    TV_CHECK_INT(info.samplerate, 28636364);
    TV_CHECK_INT(info.format & SF_FORMAT_SUBMASK, SF_FORMAT_FLOAT);
    TV_CHECK(volts[0] == 5 && volts[1] == 6 && volts[2] == 6.75f);
    TV_CHECK_TEXT(tv_test_shell("head -c 4 pin.wav; grep -c PEAK pin.wav").out, "RIFF0\n"); /* PEAK holds a time */
}

TV_TEST(wav_writer, writes_volts_at_the_clock_rate)
{
    check_written(3);
}

TV_TEST(wav_writer, a_file_that_might_have_passed_4_gb_but_did_not_is_plain_wav)
{
    check_written(INT64_C(1) << 31);
}
