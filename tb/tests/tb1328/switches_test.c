/* Video and audio routing. Every input carries a tone of its own, and an output must hold just the expected ones. */
#include <string.h>

#include "tb/tests/tb1328/fixture.h"

#define TONE_STEP (0.5 * TV_MHZ)
#define TONE_VPP 0.1

static void drive_tones(tv_bench *bench, const char *const *pins, size_t count)
{
    for (size_t i = 0; i < count; i++)
        drive_tone(bench, pins[i], (double)(i + 1) * TONE_STEP, TONE_VPP);
}

/* `expected` names the pins that must be heard, at this gain. */
static void check_tones(const tv_trace *trace, const char *const *pins, size_t count, const char *expected, double gain)
{
    for (size_t i = 0; i < count; i++)
        TV_CHECK_NEAR(tv_fit_sine(trace, (double)(i + 1) * TONE_STEP).vpp / TONE_VPP,
                      strstr(expected, pins[i]) ? gain : 0, 0.05);
    if (!*expected) TV_CHECK_NEAR(tv_trace_level(trace).rms, 0, 1e-6);
}

static const char *const video_pins[] = {"sy1_in",    "sy2_in",    "cvbs3_in",  "y1_g1_in",  "y2_g2_in",
                                         "y3_g3_in",  "sc1_in",    "sc2_in",    "cb1_b1_in", "cb2_b2_in",
                                         "cb3_b3_in", "cr1_r1_in", "cr2_r2_in", "cr3_r3_in"};

typedef struct {
    const char *y, *c, *cr;
} route;

/* The datasheet's tables. `y_c` is the CBCR_PIN bits. */
static route route_for(int code, int y_c)
{
    const route routes[16] = {
        [1] = {"sy1_in", "sc1_in", ""},
        [2] = {"sy2_in", "sc2_in", ""},
        [6] = {"cvbs3_in", y_c & 2 ? "cr2_r2_in" : "", ""},
        [7] = {"y1_g1_in", "cb1_b1_in", y_c & 1 ? "" : "cr1_r1_in"},
        [8] = {"y2_g2_in", "cb2_b2_in", y_c & 2 ? "" : "cr2_r2_in"},
        [9] = {"y3_g3_in", "cb3_b3_in", y_c & 4 ? "" : "cr3_r3_in"},
        [11] = {"cr1_r1_in", "", ""},
        [12] = {"cr3_r3_in", "", ""},
    };
    return routes[code].y ? routes[code] : (route){"", "", ""};
}

TV_TEST(tb1328_switches, every_video_and_monitor_code_routes_as_the_tables_say)
{
    static const int y_c_bits[] = {0, 1, 2, 4};
    tv_bench *bench = tv_test_bench("tb1328");
    drive_tones(bench, video_pins, TV_COUNT(video_pins));
    for (size_t i = 0; i < TV_COUNT(y_c_bits); i++) {
        tv_write(bench, 0x06, (uint8_t)(y_c_bits[i] << 4));
        for (int code = 0; code < 16; code++) {
            const int monitor_code = (code + 5) % 16, mix = i == 0 || i == 2;
            const route main = route_for(code, y_c_bits[i]), monitor = route_for(monitor_code, y_c_bits[i]);
            tv_test_case("YCBCR_OUT %d, MON_OUT %d, YC_MIX %d, CBCR_PIN %d", code, monitor_code, mix, y_c_bits[i]);
            if (i == 0) tv_write(bench, 0x00, 7); /* so that the code also meets three channels full of signal */
            tv_write(bench, 0x00, (uint8_t)code);
            tv_write(bench, 0x02, (uint8_t)(0x20 | mix << 4 | monitor_code));
            const tv_trace *y = tv_arm_trace(bench, "cvbs_y_g_out"), *cb = tv_arm_trace(bench, "cb_b_out");
            const tv_trace *cr = tv_arm_trace(bench, "cr_r_out"), *mixed = tv_arm_trace(bench, "monitor_out");
            tv_acquire(bench, 20 * TV_US);
            check_tones(y, video_pins, TV_COUNT(video_pins), main.y, 1);
            check_tones(cb, video_pins, TV_COUNT(video_pins), main.c, 1);
            check_tones(cr, video_pins, TV_COUNT(video_pins), main.cr, 1);
            check_tones(mixed, video_pins, TV_COUNT(video_pins),
                        tv_test_keep(tv_format("%s%s", monitor.y, mix ? monitor.c : "")), 2);
            tv_discard_instruments(bench);
        }
    }
}

TV_TEST(tb1328_switches, the_monitor_passes_by_filter_gain_and_gca)
{
    tv_bench *bench = tv_test_bench("tb1328");
    drive_tone(bench, "y1_g1_in", 40 * TV_MHZ, 0.2);
    tv_set(bench, "CLAMP1", 1);
    tv_set(bench, "YCBCR_OUT", 7);
    tv_set(bench, "MON_OUT", 7);
    tv_set(bench, "CVBS_Y_GAIN", 2);
    tv_set(bench, "GCA_SW", 1);
    TV_CHECK_NEAR(tv_measure_sine(bench, "monitor_out", 40 * TV_MHZ, 5 * TV_US).vpp, 0.4, 0.002);
    TV_CHECK_NEAR(tv_measure_sine(bench, "cvbs_y_g_out", 40 * TV_MHZ, 5 * TV_US).vpp, 0, 0.002);
}

TV_TEST(tb1328_switches, the_audio_pairs_select_independently_and_other_codes_mute)
{
    static const char *const pins[] = {"al1_in", "al2_in", "al3_in", "al4_in", "al5_in", "al6_in", "al7_in", "al8_in",
                                       "ar1_in", "ar2_in", "ar3_in", "ar4_in", "ar5_in", "ar6_in", "ar7_in", "ar8_in"};
    static const char *const outputs[] = {"al1_out", "ar1_out", "al2_out", "ar2_out"};
    tv_bench *bench = tv_test_bench("tb1328");
    drive_tones(bench, pins, TV_COUNT(pins));
    for (int first = 0; first < 16; first++) {
        const int second = (first + 3) % 16;
        tv_write(bench, 0x08, (uint8_t)(second << 4 | first));
        for (int i = 0; i < 4; i++) {
            const int code = i < 2 ? first : second;
            tv_test_case("%s, code %d", outputs[i], code);
            const tv_trace *trace = tv_arm_trace(bench, outputs[i]);
            tv_acquire(bench, 10 * TV_US);
            check_tones(trace, pins, TV_COUNT(pins), code >= 1 && code <= 8 ? pins[i % 2 * 8 + code - 1] : "", 1);
        }
    }
}
