/* Captures played onto the chips. */
#include <string.h>

#include "tb/bench/device/catalog.h"
#include "tb/bench/i2c_master.h"
#include "tb/tests/harness/test.h"
#include "tb/tools/formats/capture.h"
#include "tb/tools/formats/file_source.h"

static void play(tv_bench *bench, const char *pin, const char *path, const char *channel)
{
    tv_error error = {""};
    tv_playback playback = {.file = {.path = path, .channel = channel, .clock_hz = tv_bench_chip(bench)->clock_hz},
                            .two_level = true};
    const bool prepared = tv_prepare_playback(&playback, &error);
    TV_CHECK_TEXT(error.text, "");
    TV_REQUIRE(prepared);
    tv_drive(bench, pin, tv_file_source(&playback, (tv_playback_listener){0}));
}

TV_TEST(capture_playback, a_bundles_own_waveform_plays_back_clock_for_clock)
{
    tv_test_file("a.scn", "chip ta1318\ndrive hd1_in pulse 211kHz width=1us\nrecord hd1_in a.wav\nwait 0.1ms\n");
    tv_test_file("b.scn",
                 "chip ta1318\ndrive hd1_in file b/logic.vcd channel=HD1_in\nrecord hd1_in b.wav\nwait 0.1ms\n");
    TV_CHECK_INT(
        tv_test_shell("tvsim export a.scn --out b && tvsim run a.scn && tvsim run b.scn && cmp a.wav b.wav").status, 0);
    tv_test_file("c.csv", "t,CH 1,B\n0,1,0\n50,2,0\n");
    tv_test_file("c.scn", "chip ta1318\ndrive sync1_in file c.csv channel='CH 1' time=us rows=edges\nexpect sync1_in "
                          "level 1V gate=40us\nwait 11us\nexpect sync1_in level 2V gate=9us\n");
    TV_CHECK_INT(tv_test_shell("tvsim run c.scn").status, 0);
}

/* The loops run free: the counters take their time unit from the oscillator, which lock would move. */
TV_TEST(capture_playback, real_sync_reads_within_one_count)
{
    static const struct {
        const char *name;
        double line_hz, field_hz;
    } captures[] = {{"sync_atari_st.sr", 15664.3, 50.046}, {"sync_electron_lm1881.sr", 15617.6, 49.976}};
    static const struct {
        const char *chip, *hd, *vd;
        const char *fields[2];
        int values[2];
        double gate, unit; /* seconds, of the H and the V counter */
    } counters[] = {
        {"ta1318", "hd3_in", "vd3_in", {"H_FREQUENCY", "FREQ_DET_SW"}, {0, 2}, 5 * 476.2e-6, 476.2e-6},
        {"ta1383", "hd_in", "vd_in", {"READ_SW", "FREQ_DET_SW"}, {0, 3}, 12 * 176.54e-6, 176.54e-6},
        {"tb1328", "hd_in", "vd_in", {"HV_DET", "HV_OUT"}, {1, 1}, 3e-3, 286.07e-6},
    };
    for (size_t i = 0; i < TV_COUNT(captures) * TV_COUNT(counters); i++) {
        const size_t file = i % TV_COUNT(captures), chip = i / TV_COUNT(captures);
        const char *path = tv_test_capture(captures[file].name);
        tv_error absent;
        if (!tv_catalog_find(counters[chip].chip, &absent)) continue;
        tv_test_case("%s on %s", captures[file].name, counters[chip].chip);
        tv_bench *bench = tv_test_bench_on(counters[chip].chip, TV_ON_MODEL);
        for (int k = 0; k < 2; k++)
            tv_set(bench, counters[chip].fields[k], counters[chip].values[k]);
        play(bench, counters[chip].vd, path, "D0");
        play(bench, counters[chip].hd, path, "D1");
        tv_wait(bench, 45 * TV_MS);
        uint8_t bytes[TV_MAX_READ_BYTES];
        tv_read(bench, bytes);
        tv_wait(bench, 65 * TV_MS);
        tv_read(bench, bytes);
        const int h = tv_field_in(bench, bytes, "H_FREQ_DET"), v = tv_field_in(bench, bytes, "V_FREQ_DET");
        const double true_h = captures[file].line_hz * counters[chip].gate,
                     true_v = 1 / (captures[file].field_hz * counters[chip].unit);
        TV_CHECK_NEAR(h, true_h, 1);
        TV_CHECK_NEAR(v, true_v, 1);
        tv_test_note("%s on %s: H %d for %.2f, V %d for %.2f", captures[file].name, counters[chip].chip, h, true_h, v,
                     true_v);
    }
}

/* Row by row, with each pause cut to 0.1 ms: the files last seconds, and nearly all of it is idle. */
static void play_bus(tv_bench *bench, const char *path)
{
    tv_error error;
    tv_capture *capture = tv_open_capture(&(tv_sample_file){.path = path}, &error);
    TV_REQUIRE(capture != NULL);
    const int scl = tv_capture_channel(capture, "scl", &error), sda = tv_capture_channel(capture, "sda", &error);
    for (double before = 0; scl >= 0 && sda >= 0 && capture->next(capture, &error) > 0; before = capture->time) {
        tv_wait(bench, capture->time - before < 0.1 * TV_MS ? capture->time - before : 0.1 * TV_MS);
        tv_drive_dc(bench, "scl", 5 * capture->channels[scl].value);
        tv_drive_dc(bench, "sda", 5 * capture->channels[sda].value);
    }
    tv_close_capture(capture);
}

TV_TEST(capture_playback, other_devices_traffic_gets_no_acknowledge)
{
    static const char *const names[] = {"i2c_ad5258_restart.sr", "i2c_ad5258_nack_then_ack.sr", "i2c_edid_203b.sr",
                                        "i2c_m24c02_powerup.sr", "i2c_midstart.sr"};
    for (int i = 0; i < tv_catalog_count() * (int)TV_COUNT(names); i++) {
        const tv_chip *chip = tv_catalog_chip(i / (int)TV_COUNT(names));
        const char *name = names[i % (int)TV_COUNT(names)], *path = tv_test_capture(name);
        tv_test_case("%s on %s", name, chip->name);
        tv_bench *bench = tv_test_bench_on(chip->name, i % (int)TV_COUNT(names) ? TV_ON_MODEL : tv_test_side());
        const tv_edges *pull = tv_arm_edges(bench, "sda_pull"), *clock = tv_arm_edges(bench, "scl");
        play_bus(bench, path);
        tv_acquire(bench, 0.1 * TV_MS);
        TV_CHECK(clock->count[TV_RISING] > 30);
        TV_CHECK_INT(pull->count[TV_RISING], 0);
        uint8_t bytes[] = {0, chip->bus.presets[0]};
        TV_CHECK(tv_i2c_transfer(bench, &(tv_i2c_msg){chip->bus.address, 0, 2, bytes}, 1));
    }
}
