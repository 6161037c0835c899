/* Scanning formats. Horizontal times are seconds after a line's datum, 0H: the 50 % point of the falling edge of
 * bi-level sync, or the rising zero crossing in the middle of tri-level sync. Lines count from 1, as in the standards.
 */
#ifndef TVSIM_GENERATOR_FORMATS_H
#define TVSIM_GENERATOR_FORMATS_H

#include "support/base.h"

#define TV_NTSC_SUBCARRIER_HZ (315e6 / 88)

typedef struct {
    const char *name;
    double line_hz, field_hz;
    int lines; /* of a frame */
    bool interlaced;

    bool tri_level;
    double sync_width; /* of the pulse, or of each half of a tri-level one */
    double sync_rise;  /* 10 to 90 % */
    double sync_depth; /* volts below blanking */
    double white;      /* volts above blanking */

    int v_sync_line;        /* where the first field's broad pulses and VD start */
    double v_sync_lines;    /* how long they last */
    double pre_equalizing;  /* lines of equalizing pulses before them */
    double post_equalizing; /* and after */
    bool half_line_pulses;  /* equalizing and broad pulses come twice a line */
    double equalizing_width;
    double broad_start, broad_end; /* after the datum of the line or half line */

    int width, height; /* pixels of a frame */
    double pixel_hz;   /* pixel n is centred on picture_start + n / pixel_hz */
    double picture_start;
    int first_line[2];    /* of rows 0 and 1: the two fields' first picture lines, if interlaced */
    double visible_start; /* analogue blanking trims a few pixels in 480i and 576i; patterns span what is left */
    double visible_width;

    bool bt709;           /* else BT.601 */
    double subcarrier_hz; /* 0 if the format has no composite colour */
    bool pal;
} tv_video_format;

/* Takes any letter case, and the short names too. */
bool tv_find_video_format(const char *name, tv_video_format *format, tv_error *error);
/* The full name of each format in turn, then NULL. */
const char *tv_video_format_name(size_t index);

#endif
