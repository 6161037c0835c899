/* The ways in which a set receives a signal through the TA1383's line loop, for the sync contracts. */
#ifndef TVSIM_TA1383_SYNC_RECEPTION_H
#define TVSIM_TA1383_SYNC_RECEPTION_H

#include "tb/judges/contracts/ta1383/cables.h"

typedef struct {
    const char *format;
    int hv_freq;
    double line_hz, field_lines;
    double v_sync_line; /* lines from the generator's time 0 to the first broad pulse */
} ta1383_standard;

typedef struct {
    const ta1383_standard *standard;
    const tv_cable *cable;
    int input_sw;
    double line_s;  /* as sent, which may be off the standard's rate */
    double started; /* bench time of the source's time 0 */
} ta1383_reception;

/* Chooses one of `formats`, which are among 480i, 480p, 1080i and 720p, and an input that takes it. Sets the chip up
 * for them, with positive pulses and the preset slice levels. */
ta1383_reception ta1383_tune(tv_judge *judge, const char *formats, bool video_pins_only);
/* Starts the signal, at `rate` times the standard's line rate and with further words of a video source. */
void ta1383_send(tv_judge *judge, tv_bench *bench, ta1383_reception *reception, double rate, const char *words, ...)
    TV_PRINTF(5, 6);
double ta1383_field_s(const ta1383_reception *reception);

/* Of the rising edges between two bench times, from the nearest of `first` + n * `period`. */
tv_spread ta1383_phases(const tv_edges *edges, double from, double to, double first, double period);
/* From `from` to the end of the acquisition there is one HD a line, in step with a sync that is `moved` later. */
void ta1383_expect_hd(tv_judge *judge, const ta1383_reception *reception, const tv_edges *hd, double from,
                      double moved);
/* Likewise one VD a field. */
void ta1383_expect_vd(tv_judge *judge, const ta1383_reception *reception, const tv_edges *vd, double from,
                      double moved);
void ta1383_expect_flag(tv_judge *judge, tv_bench *bench, const char *flag, int value);

#endif
