/* What the contracts of the TA1383's picture share: a source with the chip set up for it, and a look at one line. */
#ifndef TVSIM_TA1383_CONTRACT_PICTURE_H
#define TVSIM_TA1383_CONTRACT_PICTURE_H

#include "tb/judges/contracts/ta1383/cables.h"
#include "vectors/generator/formats.h"

/* Six fields: a set mutes its picture for about this long when the input changes. */
#define SETTLING (100 * TV_MS)
#define IRE (7.14 * TV_MV)
/* Blanking on the outputs (rows V22 to V24). */
#define Y_BLANKING 3.2
#define COLOR_BLANKING 3.5

typedef struct {
    const tv_cable *cable;
    const tv_cable *sync_cable; /* or NULL, if sync comes with the picture */
    tv_video_format format;
    bool ntsc;
    double start; /* of the source */
} picture_source;

/* Each chooses a cable and a format, and sets the sync processor for them. The last takes any but composite. */
picture_source picture_choose_composite(tv_judge *judge);
picture_source picture_choose_s_video(tv_judge *judge);
picture_source picture_choose_sync_on_green(tv_judge *judge);
picture_source picture_choose_baseband(tv_judge *judge);
picture_source picture_choose_any(tv_judge *judge);

/* Unity gain, no offsets and no mute. The filters, the delays and the output's standard stay as they are. */
void picture_centre_controls(tv_judge *judge);
/* Starts the source, with a pattern and options in the generator's words. */
void picture_show(tv_judge *judge, tv_bench *bench, picture_source *source, const char *words, ...) TV_PRINTF(4, 5);
/* The output amplifier's gain for Y, as GAIN_SW and SUB_CONT stand. */
double picture_luma_gain(tv_judge *judge);

typedef struct {
    double y, cb, cr;
} picture_volts;

typedef struct {
    tv_trace y, cb, cr;
    double left, width; /* bench time and length of the picture on the outputs */
} picture_line;

/* The next whole line that carries picture. */
picture_line picture_catch(tv_bench *bench, const picture_source *source);
/* The middle of one of the eight bars, against blanking. */
picture_volts picture_bar(const picture_line *line, int bar);
/* What a bar of 75 % should give at unity gain. */
picture_volts picture_wanted_bar(const picture_source *source, int bar, bool bt709);

#endif
