/* Calibration of the frame grabber: the generator's own signals, with no chip between. */
#include "tb/bench/instruments/frame_grabber.h"

#include "tb/tests/harness/pictures.h"
#include "tb/tests/harness/test.h"
#include "tb/tools/formats/png_writer.h"
#include "vectors/generator/basic.h"
#include "vectors/generator/video.h"

enum { PINS = 5, HD = 3, VD = 4 };

static const tv_pin pins[PINS] = {{"a", TV_PIN_VOLTS, 14, 0.5e-3, 0, 0, ""},
                                  {"b", TV_PIN_VOLTS, 14, 0.5e-3, 1, 0, ""},
                                  {"c", TV_PIN_VOLTS, 14, 0.5e-3, -1, 0, ""},
                                  {"hd", TV_PIN_LOGIC, 1, 1, 0, 0, ""},
                                  {"vd", TV_PIN_LOGIC, 1, 1, 0, 0, ""}};
static const tv_chip wires = {.name = "wires", .clock_hz = 8 * TV_FSC_HZ, .outputs = pins, .output_count = PINS};

static const tv_video_signal signals[][3] = {
    [TV_PICTURE_LUMA] = {TV_SIGNAL_Y},
    [TV_PICTURE_YC] = {TV_SIGNAL_Y, TV_SIGNAL_C},
    [TV_PICTURE_YCBCR] = {TV_SIGNAL_COMPONENT_Y, TV_SIGNAL_CB, TV_SIGNAL_CR},
    [TV_PICTURE_YPBPR] = {TV_SIGNAL_COMPONENT_Y, TV_SIGNAL_CB, TV_SIGNAL_CR},
    [TV_PICTURE_RGB] = {TV_SIGNAL_R, TV_SIGNAL_G, TV_SIGNAL_B},
};

static tv_grab_settings settings_for(tv_picture_kind kind, bool has_pulses)
{
    return (tv_grab_settings){.outputs = {.kind = kind,
                                          .pins = {"a", "b", "c"},
                                          .white_volts = kind <= TV_PICTURE_YC ? 0.714 : 0.7,
                                          .hd = has_pulses ? "hd" : NULL,
                                          .vd = has_pulses ? "vd" : NULL}};
}

/* HD comes as late as the settings say, and so does VD unless it is given. The pixels last until the test ends. */
static bool grab_with(tv_video video, tv_source *vd, tv_grab_settings settings, tv_frame *frame, tv_error *error)
{
    static tv_lane lanes[PINS];
    const tv_picture_outputs *outputs = &settings.outputs;
    tv_frame_grabber *grabber = tv_frame_grabber_open(&wires, settings, error);
    if (!grabber) return false;
    tv_source *sources[PINS] = {0};
    for (int i = 0; i < tv_picture_pin_count(outputs->kind); i++)
        sources[i] = tv_video_output(video, signals[outputs->kind][i]);
    video.impair.offset = 0;
    video.delay = outputs->hd_delay_s;
    sources[HD] = tv_video_output(video, TV_SIGNAL_HD);
    video.delay = outputs->vd_delay_lines / tv_video_timing(video).line_hz;
    sources[VD] = vd ? vd : tv_video_output(video, TV_SIGNAL_VD);
    for (int64_t first = 0; !tv_frame_grabber_done(grabber); first += TV_BLOCK_CLOCKS) {
        for (int pin = 0; pin < PINS; pin++) {
            float volts[TV_BLOCK_CLOCKS];
            if (!sources[pin]) continue;
            if (!first) tv_source_start(sources[pin], wires.clock_hz);
            tv_source_read(sources[pin], first, TV_BLOCK_CLOCKS, volts);
            for (int i = 0; i < TV_BLOCK_CLOCKS; i++)
                lanes[pin].at[i] = (tv_sample)(pin < HD ? tv_pin_code(&pins[pin], volts[i]) : volts[i] > 2.5F);
        }
        tv_frame_grabber_feed(grabber, lanes, TV_BLOCK_CLOCKS);
    }
    for (int pin = 0; pin < PINS; pin++)
        tv_source_release(sources[pin]);
    if (!tv_frame_grabber_close(grabber, frame, error)) return false;
    tv_test_keep((void *)frame->image.rgb);
    return true;
}

static bool grab(tv_video video, tv_grab_settings settings, tv_frame *frame, tv_error *error)
{
    return grab_with(video, NULL, settings, frame, error);
}

TV_TEST(frame_grabber, gives_back_the_generators_picture)
{
    static const struct {
        tv_video video;
        const char *format;
        double hd_delay, vd_delay;
        tv_picture_kind kind;
        bool has_pulses;
    } cases[] = {
        {{.start_line = 500}, "480i59.94", 0, 0, TV_PICTURE_YCBCR, true},
        {{.start_line = 250, .positive = true}, "480i59.94", -3 * TV_US, 1.5, TV_PICTURE_RGB, true},
        {{.start_line = 250, .impair.offset = 0.8, .setup = true}, "480i59.94", 0, 0, TV_PICTURE_YC, false},
        {{.start_line = 500, .line_hz = 15900, .copy_guard = true}, "480i59.94", 0, 0, TV_PICTURE_YC, false},
        {{.format = "576i", .start_line = 300}, "576i50", 2 * TV_US, 0.25, TV_PICTURE_YCBCR, true},
        {{.format = "240p", .start_line = 250}, "240p60", 0, 0, TV_PICTURE_YCBCR, false},
        {{.format = "480p", .start_line = 500}, "480p59.94", 0, 0, TV_PICTURE_RGB, true},
        {{.format = "720p", .start_line = 740}, "720p60", 0, 0, TV_PICTURE_YPBPR, true},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("case %zu, %s", i, cases[i].format);
        tv_video video = cases[i].video;
        const tv_video_format format = tv_video_timing(video);
        video.image = tv_test_smooth_picture(format.width, format.height, true);
        tv_grab_settings settings = settings_for(cases[i].kind, cases[i].has_pulses);
        settings.outputs.hd_delay_s = cases[i].hd_delay;
        settings.outputs.vd_delay_lines = cases[i].vd_delay;
        settings.setup = video.setup;
        tv_frame frame;
        tv_error error = {""};
        const bool grabbed = grab(video, settings, &frame, &error);
        TV_CHECK_TEXT(error.text, "");
        if (!grabbed) continue;
        TV_CHECK_TEXT(frame.format.name, cases[i].format);
        for (int side = 0; side < 2 && format.pal; side++) { /* its first and last rows are half lines */
            tv_image *image = side ? &frame.image : &video.image;
            *image = (tv_image){image->width, image->height - 2, image->rgb + 3 * image->width};
        }
        TV_CHECK_RANGE(tv_test_psnr(&frame.image, &video.image, 20), 42, 200);
    }
}

TV_TEST(frame_grabber, luma_alone_is_grey_above_a_given_black)
{
    tv_grab_settings settings = settings_for(TV_PICTURE_LUMA, false);
    settings.outputs.black_volts = 0.1;
    tv_frame frame;
    tv_error error;
    TV_REQUIRE(grab((tv_video){.pattern = TV_PATTERN_FLAT, .luma = 0.457}, settings, &frame, &error));
    double rgb[3];
    tv_test_mean_color(&frame.image, 0.1, 0, 0.9, 1, rgb);
    for (int i = 0; i < 3; i++)
        TV_CHECK_NEAR(rgb[i], 0.5, 0.004);

    tv_image read;
    TV_REQUIRE(tv_png_write(tv_test_path("grey.png"), &frame.image, &error));
    TV_REQUIRE(tv_image_read_png(tv_test_path("grey.png"), &read, &error));
    TV_CHECK_RANGE(tv_test_psnr(&read, &frame.image, 0), 100, 200);
    tv_image_free(&read);
}

TV_TEST(frame_grabber, says_why_there_is_no_frame)
{
    tv_grab_settings settings = settings_for(TV_PICTURE_LUMA, true);
    tv_frame frame;
    tv_error error;
    TV_CHECK(!grab((tv_video){.v_sync = TV_V_SYNC_NONE}, settings, &frame, &error));
    TV_CHECK_CONTAINS(error.text, "too few V pulses on vd");
    TV_CHECK(!grab((tv_video){.line_hz = 20e3}, settings, &frame, &error));
    TV_CHECK_CONTAINS(error.text, "no known format has 262.5 lines a field at 20.00 kHz");
    settings.format = "480i";
    TV_CHECK(grab((tv_video){.line_hz = 20e3}, settings, &frame, &error));
    settings.outputs.hd = "b";
    TV_CHECK(!grab((tv_video){0}, settings, &frame, &error));
    TV_CHECK_CONTAINS(error.text, "b is not a two-level output");
}

typedef struct {
    double starts[12]; /* in lines of 240p from the first V sync of the picture; the list ends with 0 */
    bool negative;
} v_pulses;

static double v_pulses_at(const void *context, double seconds)
{
    const v_pulses *pulses = context;
    const double line = seconds * TV_FSC_HZ / 227.5 - 3;
    bool active = false;
    for (const double *start = pulses->starts; *start != 0 && *start <= line; start++)
        active = line < *start + 8;
    return active != pulses->negative ? 5 : 0;
}

static bool grab_by(v_pulses pulses, tv_frame *frame, tv_error *error)
{
    const tv_video video = {.format = "240p", .pattern = TV_PATTERN_WINDOW};
    return grab_with(video, tv_function_source(v_pulses_at, &pulses, sizeof pulses),
                     settings_for(TV_PICTURE_LUMA, true), frame, error);
}

/* The window's top edge, as a row. */
static int top_of_window(const tv_image *image)
{
    int row = 0;
    while (row < image->height && image->rgb[3 * (row * image->width + image->width / 2)] < 128)
        row++;
    return row;
}

TV_TEST(frame_grabber, waits_for_a_countdown_to_pull_in)
{
    static const v_pulses cases[] = {
        {{250, 262, 524, 786}, false},   /* a free pulse so near the true one that it hides the polarity */
        {{250, 262, 524, 786}, true},    /* the same, negative */
        {{-5, 8, 262, 524, 786}, false}, /* and starting within a pulse */
        {{124, 420, 716, 1012, 1310, 1572, 1834},
         false},                                      /* even fields of a free run, as the picture rolls into place */
        {{90, 200, 430, 600, 786, 1048, 1310}, true}, /* uneven for four fields */
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("case %zu", i);
        tv_frame frame;
        tv_error error;
        TV_REQUIRE(grab_by(cases[i], &frame, &error));
        TV_CHECK_TEXT(frame.format.name, "240p60");
        TV_CHECK_INT(top_of_window(&frame.image), 60);
    }
}

TV_TEST(frame_grabber, refuses_fields_that_stay_uneven_but_takes_even_ones_of_any_length)
{
    tv_frame frame;
    tv_error error;
    TV_CHECK(!grab_by((v_pulses){{262, 624, 886, 1248, 1510, 1872, 2134}, false}, &frame, &error));
    TV_CHECK_CONTAINS(error.text,
                      "the V pulses on vd were uneven for 150 ms: the last two fields have 362.0 and 262.0");

    const tv_grab_settings settings = settings_for(TV_PICTURE_LUMA, true);
    TV_REQUIRE(
        grab((tv_video){.format = "240p", .field_lines = 270, .pattern = TV_PATTERN_WINDOW}, settings, &frame, &error));
    TV_CHECK_INT(top_of_window(&frame.image), 60);
    TV_CHECK(grab((tv_video){.format = "1250i"}, settings, &frame, &error));
    TV_CHECK(grab((tv_video){.skew_steps = 2, .noise_bars = 4}, settings, &frame, &error));
}
