#include <string.h>
#include <zlib.h>

#include "tb/tests/generator/trace.h"

/* The checksums are the generator's own, so they show sameness, not rightness: every compiler, optimization level and
 * processor must give these. A change to one changes users' exported vectors. */
static const struct {
    const char *text;
    uint32_t crc;
} cases[] = {
    {"sine 3.1MHz vpp=0.7V noise=3mV hum=10mV gain=-1dB offset=1V", 0x4042a777},
    {"pulse 31.5kHz width=2.35us rise=80ns", 0x922a414e},
    {"video 480i bars setup start_line=250 copy_guard", 0xc3ba5730},
    {"video 480i rainbow jitter=200ns ghost=0.2 subcarrier_offset=100Hz seed=7", 0xfcdbb0f4},
    {"video 480i sine start_line=20 skew_steps=-2 noise_bars=20", 0x2d6af0b3},
    {"video 240p pulse_bar start_line=240 short_line=186ns v_sync=xor phase_step=-8us phase_step_at=1ms", 0x61586ad4},
    {"video 576i multiburst start_line=600 chroma=0.1V", 0xf43eb996},
    {"video 720p zone_plate", 0xe0904ed9},
    {"video 1080i bars signal=pb start_line=550", 0x0a5d1faf},
    {"video 1080p window start_line=280", 0xdb97d1bd},
    {"video xga ramp signal=sync_on_green v_sync=unbroken", 0xfc8a7af2},
    {"video 1250i signal=vd start_line=600", 0x9f641e8e},
    {"pulse 15kHz noise=0.2V noise_hz=4.2MHz dropout=9us dropout_at=20us dropout_every=77us", 0xee65e8e8},
    {"dc 1V noise=0.2V noise_hz=30kHz dropout=0.4ms dropout_level=0V", 0x1db0ad4c},
    {"video 1080i bars start_line=555 ringing=30% ringing_hz=5MHz", 0x00e0302d},
    {"video 480i window start_line=140 ringing=33% sag=2ms", 0xa1cc40b6},
    {"480i", 0xf35c3a03}, /* a format alone: with an image */
    {"1080i", 0xcdd2c647},
};

enum { SAMPLES = 150000 };

static tv_source *started_source(const char *text, double sample_hz)
{
    uint8_t rgb[3 * 31 * 17];
    for (size_t i = 0; i < sizeof rgb; i++)
        rgb[i] = (uint8_t)(i * i * 37 >> 3);
    tv_error error = {{0}};
    tv_source *source = strchr(text, ' ') ? source_from_text(text, NULL, &error)
                                          : tv_video_source((tv_video){text, .start_line = 19, .image = {31, 17, rgb}});
    tv_test_case("%s: %s", text, error.text);
    TV_REQUIRE(source != NULL);
    tv_source_start(source, sample_hz);
    return source;
}

TV_TEST(generator_determinism, every_build_gives_the_same_bits)
{
    float *volts = tv_test_keep(tv_alloc(SAMPLES, sizeof *volts));
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        uLong crc = 0;
        for (int multiple = 8; multiple <= 32; multiple *= 4) {
            tv_source *source = started_source(cases[i].text, multiple * FSC);
            tv_source_read(source, 0, SAMPLES, volts);
            tv_source_release(source);
            crc = crc32(crc, (const Bytef *)volts, SAMPLES * sizeof *volts);
        }
        tv_check(__FILE__, __LINE__, crc == cases[i].crc, "the checksum is 0x%08lx", crc);
    }
}

/* Reads short blocks in a wandering order, then one long block from a fresh source. */
static int count_differences(const char *text, double sample_hz, int64_t origin, int leap)
{
    float *whole = tv_test_keep(tv_alloc(SAMPLES, sizeof *whole)), part[2048];
    tv_source *fresh = started_source(text, sample_hz), *source = started_source(text, sample_hz);
    tv_source_read(fresh, origin, SAMPLES, whole);
    int differences = 0, at = 0;
    uint32_t random = 1;
    for (int block = 0; block < 600; block++) {
        random = random * 1664525 + 1013904223;
        const int count = 1 + (int)(random >> 21 >> (block % 3 * 4));
        if (block % 7 == 0 || at + count > SAMPLES) at = (int)(random % (SAMPLES - TV_COUNT(part)));
        if (block % 100 == 0) tv_source_read(source, origin + (int64_t)leap * block, count, part);
        tv_source_read(source, origin + at, count, part);
        differences += memcmp((void *)part, (void *)(whole + at), (size_t)count * sizeof *part) != 0;
        at += count;
    }
    tv_source_release(fresh);
    tv_source_release(source);
    return differences;
}

TV_TEST(generator_determinism, block_size_and_order_change_no_bit)
{
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        /* Sag runs through all that comes before a sample, so it is not read minutes in. */
        const bool sags = strstr(cases[i].text, "sag=");
        const int64_t far = (int64_t)1 << (sags ? 20 : 33);
        const int leap = sags ? 10007 : 1000003;
        TV_CHECK_INT(count_differences(cases[i].text, SLOW_CLOCK, 0, leap), 0);
        TV_CHECK_INT(count_differences(cases[i].text, FAST_CLOCK, far - SAMPLES / 2, leap), 0);
    }
}
