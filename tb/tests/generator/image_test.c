#include <png.h>

#include "tb/tests/generator/trace.h"

static const char *write_png(png_uint_32 format, int width, const void *pixels, const void *palette)
{
    const char *path = tv_test_path("picture.png");
    png_image png = {.version = PNG_IMAGE_VERSION, .width = (png_uint_32)width, .height = 1, .format = format};
    png.colormap_entries = palette ? 2 : 0;
    TV_REQUIRE(png_image_write_to_file(&png, path, 0, pixels, 0, palette));
    return path;
}

static void check_pixel(const char *path, int r, int g, int b)
{
    tv_image image = {0};
    tv_error error = {{0}};
    TV_REQUIRE(tv_image_read_png(path, &image, &error));
    TV_CHECK_INT(image.rgb[0] << 16 | image.rgb[1] << 8 | image.rgb[2], r << 16 | g << 8 | b);
    tv_image_free(&image);
}

TV_TEST(generator_image, reads_every_kind_of_png)
{
    check_pixel(write_png(PNG_FORMAT_RGB, 1, (uint8_t[]){1, 128, 255}, NULL), 1, 128, 255);
    check_pixel(write_png(PNG_FORMAT_RGBA, 1, (uint8_t[]){100, 200, 255, 51}, NULL), 20, 40, 51);
    check_pixel(write_png(PNG_FORMAT_GRAY, 1, (uint8_t[]){77}, NULL), 77, 77, 77);
    check_pixel(write_png(PNG_FORMAT_GA, 1, (uint8_t[]){255, 0}, NULL), 0, 0, 0);
    check_pixel(write_png(PNG_FORMAT_RGB_COLORMAP, 1, (uint8_t[]){1}, (uint8_t[]){0, 0, 0, 9, 8, 7}), 9, 8, 7);
}

TV_TEST(generator_image, an_untagged_16_bit_png_is_not_taken_for_linear_light)
{
    FILE *file = fopen(tv_test_path("deep.png"), "wb");
    TV_REQUIRE(file != NULL);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, 1, 1, 16, PNG_COLOR_TYPE_RGB, PNG_INTERLACE_ADAM7, 0, 0);
    png_set_rows(png, info, (png_bytep[]){(png_byte[]){0x40, 0x40, 0x80, 0x80, 0xff, 0xff}});
    png_write_png(png, info, 0, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(file);
    check_pixel(tv_test_path("deep.png"), 0x40, 0x80, 0xff);
}

static void check_refusal(const char *path, const char *cause)
{
    tv_source *source = tv_video_source((tv_video){.png = path});
    TV_CHECK_CONTAINS(source->error.text, path);
    TV_CHECK_CONTAINS(source->error.text, cause);
    tv_source_release(source);
}

TV_TEST(generator_image, bad_files_get_a_cause)
{
    static const uint8_t long_row[TV_IMAGE_MAX_SIDE + 1];
    check_refusal(tv_test_path("absent.png"), "No such file");
    check_refusal(tv_test_file("text.png", "this is no picture"), "Not a PNG file");
    check_refusal(tv_test_file("empty.png", ""), "as a PNG picture");
    check_refusal(write_png(PNG_FORMAT_GRAY, sizeof long_row, long_row, NULL), "too large at 16385 x 1");
    write_png(PNG_FORMAT_GRAY, 1000, long_row, NULL);
    tv_test_shell("head -c -24 picture.png >cut.png");
    check_refusal(tv_test_path("cut.png"), "damaged or cut short");
}

TV_TEST(generator_image, a_picture_of_any_size_fills_the_screen)
{
    write_png(PNG_FORMAT_RGB, 4, (uint8_t[]){255, 0, 0, 255, 0, 0, 0, 0, 255, 0, 0, 255}, NULL);
    static const char *const formats[] = {"480i", "1080p", "vga"};
    for (size_t i = 0; i < TV_COUNT(formats); i++) {
        tv_error error = {{0}};
        const char *text = tv_test_keep(tv_format("video %s picture.png signal=r start_line=100", formats[i]));
        tv_source *source = source_from_text(text, tv_test_path(""), &error);
        TV_REQUIRE(source != NULL);
        const trace red = trace_at(source, SLOW_CLOCK, NTSC_LINE);
        const tv_video video = {.format = formats[i]};
        TV_CHECK_NEAR(trace_volts(&red, middle_of_part(video, 0, 20)), 0.7, 1e-6);
        TV_CHECK_NEAR(trace_volts(&red, middle_of_part(video, 0, 1)), 0.35, 0.01);
        TV_CHECK_NEAR(trace_volts(&red, middle_of_part(video, 19, 20)), 0, 1e-6);
    }
}

TV_TEST(generator_image, shrinking_averages_fine_detail)
{
    uint8_t stripes[3 * 64];
    for (size_t i = 0; i < sizeof stripes; i++)
        stripes[i] = i / 3 % 2 ? 200 : 0;
    tv_image small = tv_image_resized(&(tv_image){64, 1, stripes}, 8, 2);
    for (int x = 1; x < 7; x++)
        TV_CHECK_INT(small.rgb[3 * x], 100);
    tv_image_free(&small);
}

TV_TEST(generator_image, a_flat_image_encodes_like_a_flat_colour)
{
    const tv_video image = {.start_line = 31, .image = {1, 1, (uint8_t[]){51, 204, 102}}, .setup = true};
    const tv_video flat = {.start_line = 31, .pattern = TV_PATTERN_FLAT, .color = {0.2, 0.8, 0.4}, .setup = true};
    tv_source *inverted = tv_impair(tv_video_source(flat), (tv_impairments){.gain = -1});
    const trace difference = trace_at(tv_sum_source(tv_video_source(image), inverted), FAST_CLOCK, 2 * NTSC_LINE);
    TV_CHECK_RANGE(trace_rms(&difference, 0, 1, 0), 0, 1e-6);
}
