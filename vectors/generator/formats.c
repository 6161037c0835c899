#include "vectors/generator/formats.h"

#include <strings.h>

/* What the rates of one raster share. Horizontal figures are in pixels. */
typedef struct {
    int width, height, lines;
    bool interlaced, tri_level, half_line_pulses, bt709, ire_levels;
    double sync, rise, picture_start;
    double visible_start, visible_end; /* 0: the whole picture */
    double equalizing;
    double broad_start, broad_end; /* 0: from the datum to one sync width before the next */
    int v_sync_line, first_line;
    double v_sync_lines, pre_equalizing, post_equalizing;
} raster;

/* clang-format off */
/* SMPTE 170M on BT.601's 13.5 MHz: sync 4.7 us, rise 140 ns, equalizing 2.3 us, porches to 9.4 us and from -1.5 us. */
#define SYSTEM_M \
    .width = 720, .ire_levels = true, .half_line_pulses = true, .sync = 63.45, .rise = 1.89, .picture_start = 122, \
    .visible_start = 126.9, .visible_end = 837.75, .equalizing = 31.05, .v_sync_line = 4, .first_line = 23, \
    .v_sync_lines = 3, .pre_equalizing = 3, .post_equalizing = 3
/* BT.470: sync 4.7 us, rise 200 ns, equalizing 2.35 us, picture from 10.5 to 62.5 us. */
#define SYSTEM_B \
    .width = 720, .half_line_pulses = true, .sync = 63.45, .rise = 2.7, .picture_start = 132, \
    .visible_start = 141.75, .visible_end = 843.75, .equalizing = 31.725, .v_sync_line = 1, .first_line = 23, \
    .v_sync_lines = 2.5, .pre_equalizing = 2.5, .post_equalizing = 2.5
#define HIGH_DEFINITION .tri_level = true, .bt709 = true, .rise = 4, .v_sync_line = 1
/* VESA DMT, borders counted as porch. It defines no composite sync: V sync is serrated as in 480p. */
#define DMT(w, h, total, h_sync, h_back, v_sync, v_back) { \
    .width = (w), .height = (h), .lines = (total), .sync = (h_sync), .rise = 2, .picture_start = (h_sync) + (h_back), \
    .v_sync_line = 1, .v_sync_lines = (v_sync), .first_line = 1 + (v_sync) + (v_back)}

static const raster i480 = {SYSTEM_M, .height = 480, .lines = 525, .interlaced = true};
static const raster p240 = {SYSTEM_M, .height = 240, .lines = 262};
static const raster i576 = {SYSTEM_B, .height = 576, .lines = 625, .interlaced = true};
static const raster p288 = {SYSTEM_B, .height = 288, .lines = 312};
/* SMPTE 293M and BT.1358: sync 2.33 and 2.35 us at 27 MHz. */
static const raster p480 = {.width = 720, .height = 480, .lines = 525, .sync = 63, .rise = 1.89, .picture_start = 122,
                            .v_sync_line = 7, .v_sync_lines = 6, .first_line = 43};
static const raster p576 = {.width = 720, .height = 576, .lines = 625, .sync = 63.45, .rise = 2.7, .picture_start = 132,
                            .v_sync_line = 1, .v_sync_lines = 5, .first_line = 45};
/* SMPTE 296M. */
static const raster p720 = {HIGH_DEFINITION, .width = 1280, .height = 720, .lines = 750, .sync = 40,
                            .picture_start = 260, .broad_start = 260, .broad_end = 1540, .v_sync_lines = 5,
                            .first_line = 26};
/* SMPTE 274M. */
static const raster i1080 = {HIGH_DEFINITION, .width = 1920, .height = 1080, .lines = 1125, .interlaced = true,
                             .half_line_pulses = true, .sync = 44, .equalizing = 44, .picture_start = 192,
                             .broad_start = 132, .broad_end = 1012, .v_sync_lines = 5, .post_equalizing = 1,
                             .first_line = 21};
static const raster p1080 = {HIGH_DEFINITION, .width = 1920, .height = 1080, .lines = 1125, .sync = 44,
                             .picture_start = 192, .broad_start = 132, .broad_end = 2112, .v_sync_lines = 5,
                             .first_line = 42};
/* The 1250/50 raster of SMPTE 295M and BT.709 part 1, at 72 MHz: sync 0.89 us, one field pulse of 8 us. */
static const raster i1250 = {HIGH_DEFINITION, .width = 1920, .height = 1080, .lines = 1250, .interlaced = true,
                             .sync = 64, .picture_start = 256, .broad_start = 256, .broad_end = 832,
                             .v_sync_lines = 0.5, .first_line = 81};
static const raster vga = DMT(640, 480, 525, 96, 48, 2, 33);
static const raster svga = DMT(800, 600, 628, 128, 88, 4, 23);
static const raster xga = DMT(1024, 768, 806, 136, 160, 6, 29);
static const raster sxga = DMT(1280, 1024, 1066, 112, 248, 3, 38);
static const raster uxga = DMT(1600, 1200, 1250, 192, 304, 3, 46);
/* clang-format on */

#define PAL_SUBCARRIER_HZ 4433618.75

typedef struct {
    const char *names[5]; /* the full name, then short ones */
    const raster *raster;
    double pixel_hz;
    int line_pixels;
    double subcarrier_hz;
} entry;

static const entry entries[] = {
    {{"480i59.94", "480i", "480i60", "525i", "ntsc"}, &i480, 13.5e6, 858, TV_NTSC_SUBCARRIER_HZ},
    {{"576i50", "576i", "625i", "pal"}, &i576, 13.5e6, 864, PAL_SUBCARRIER_HZ},
    {{"240p60", "240p"}, &p240, 13.5e6, 858, TV_NTSC_SUBCARRIER_HZ},
    {{"288p50", "288p"}, &p288, 13.5e6, 864, PAL_SUBCARRIER_HZ},
    {{"480i119.88", "480i120"}, &i480, 27e6, 858, 0},
    {{"576i100"}, &i576, 27e6, 864, 0},
    {{"480p29.97", "480p30"}, &p480, 13.5e6, 858, 0},
    {{"480p59.94", "480p", "480p60", "525p"}, &p480, 27e6, 858, 0},
    {{"576p50", "576p", "625p"}, &p576, 27e6, 864, 0},
    {{"720p50"}, &p720, 74.25e6, 1980, 0},
    {{"720p59.94"}, &p720, 74.25e6 / 1.001, 1650, 0},
    {{"720p60", "720p", "750p"}, &p720, 74.25e6, 1650, 0},
    {{"1080i50", "1080sf25"}, &i1080, 74.25e6, 2640, 0},
    {{"1080i59.94", "1080sf29.97"}, &i1080, 74.25e6 / 1.001, 2200, 0},
    {{"1080i60", "1080i", "1125i", "1080sf30"}, &i1080, 74.25e6, 2200, 0},
    {{"1080sf23.98", "1080sf23.976", "1080psf23.98"}, &i1080, 74.25e6 / 1.001, 2750, 0},
    {{"1080sf24", "1080psf24", "24sf"}, &i1080, 74.25e6, 2750, 0},
    {{"1080p23.98", "1080p23.976"}, &p1080, 74.25e6 / 1.001, 2750, 0},
    {{"1080p24", "24p"}, &p1080, 74.25e6, 2750, 0},
    {{"1080p25", "25p"}, &p1080, 74.25e6, 2640, 0},
    {{"1080p29.97"}, &p1080, 74.25e6 / 1.001, 2200, 0},
    {{"1080p30", "30p"}, &p1080, 74.25e6, 2200, 0},
    {{"1080p50"}, &p1080, 148.5e6, 2640, 0},
    {{"1080p59.94"}, &p1080, 148.5e6 / 1.001, 2200, 0},
    {{"1080p60", "1080p", "1125p"}, &p1080, 148.5e6, 2200, 0},
    {{"1250i50", "1250i"}, &i1250, 72e6, 2304, 0},
    {{"vga", "vga60", "640x480"}, &vga, 25.175e6, 800, 0},
    {{"svga", "svga60", "800x600"}, &svga, 40e6, 1056, 0},
    {{"xga", "xga60", "1024x768"}, &xga, 65e6, 1344, 0},
    {{"sxga", "sxga60", "1280x1024"}, &sxga, 108e6, 1688, 0},
    {{"uxga", "uxga60", "1600x1200"}, &uxga, 162e6, 2160, 0},
};

static tv_video_format describe(const entry *from)
{
    const raster *shape = from->raster;
    const double pixel = 1 / from->pixel_hz, line_hz = from->pixel_hz / from->line_pixels;
    const double pulse_pitch = from->line_pixels / (shape->half_line_pulses ? 2.0 : 1.0);
    const bool trimmed = shape->visible_end > 0;
    return (tv_video_format){
        .name = from->names[0],
        .line_hz = line_hz,
        .field_hz = line_hz / shape->lines * (shape->interlaced ? 2 : 1),
        .lines = shape->lines,
        .interlaced = shape->interlaced,
        .tri_level = shape->tri_level,
        .sync_width = shape->sync * pixel,
        .sync_rise = shape->rise * pixel,
        .sync_depth = shape->ire_levels ? 40.0 / 140 : 0.3,
        .white = shape->ire_levels ? 100.0 / 140 : 0.7,
        .v_sync_line = shape->v_sync_line,
        .v_sync_lines = shape->v_sync_lines,
        .pre_equalizing = shape->pre_equalizing,
        .post_equalizing = shape->post_equalizing,
        .half_line_pulses = shape->half_line_pulses,
        .equalizing_width = shape->equalizing * pixel,
        .broad_start = shape->broad_start * pixel,
        .broad_end = (shape->broad_end > 0 ? shape->broad_end : pulse_pitch - shape->sync) * pixel,
        .width = shape->width,
        .height = shape->height,
        .pixel_hz = from->pixel_hz,
        .picture_start = shape->picture_start * pixel,
        .first_line = {shape->first_line, shape->first_line + (shape->interlaced ? (shape->lines + 1) / 2 : 1)},
        .visible_start = (trimmed ? shape->visible_start : shape->picture_start - 0.5) * pixel,
        .visible_width = (trimmed ? shape->visible_end - shape->visible_start : shape->width) * pixel,
        .bt709 = shape->bt709,
        .subcarrier_hz = from->subcarrier_hz,
        .pal = from->subcarrier_hz == PAL_SUBCARRIER_HZ,
    };
}

bool tv_find_video_format(const char *name, tv_video_format *format, tv_error *error)
{
    for (size_t i = 0; i < TV_COUNT(entries); i++) {
        for (size_t n = 0; n < TV_COUNT(entries[i].names) && entries[i].names[n]; n++) {
            if (strcasecmp(name, entries[i].names[n]) != 0) continue;
            *format = describe(&entries[i]);
            return true;
        }
    }
    tv_hint hint = {.wrong = name};
    for (size_t i = 0; i < TV_COUNT(entries); i++)
        for (size_t n = 0; n < TV_COUNT(entries[i].names) && entries[i].names[n]; n++)
            tv_hint_offer(&hint, entries[i].names[n]);
    const char *near = tv_hint_text(&hint);
    return tv_fail(error, "there is no video format '%s'%s", name,
                   *near ? near : ": formats are named like 480i, 720p60, 1080i59.94 and xga");
}

const char *tv_video_format_name(size_t index)
{
    return index < TV_COUNT(entries) ? entries[index].names[0] : NULL;
}
