/* What the TA1318's contracts share: its cables, and the formats with the codes that a set gives them. "Line N" is a
 * line of the datasheet's text. */
#ifndef TVSIM_TA1318_SET_H
#define TVSIM_TA1318_SET_H

#include "tb/judges/contracts/contract.h"
#include "vectors/generator/formats.h"

enum { TA1318_H_MODES = 4, TA1318_INPUTS = 3, TA1318_PAIR_INPUT = 2 };

extern const double ta1318_line_hz[TA1318_H_MODES];       /* by H_FREQUENCY */
extern const tv_cable *const ta1318_input[TA1318_INPUTS]; /* by INPUT_SW and FREQ_DET_SW */

/* A programme on one input, with the chip set up for it. */
typedef struct {
    tv_video_format format;
    int input, h_frequency, v_frequency;
    double line, field; /* seconds */
} ta1318_programme;

/* Picks a format that the chip is meant for, and one of the first `inputs` inputs. It sets the loop's registers, and
 * puts the negative synchronized HD and VD on hd1_out and vd1_out. */
ta1318_programme ta1318_choose(tv_judge *judge, int inputs);
/* Plugs the programme in. hd1_in and vd1_in, which reach nothing else, get its HD and VD as a reference, with the
 * `timing` options but without those of the `signal`. */
void ta1318_show(tv_judge *judge, const ta1318_programme *programme, const char *timing, const char *signal);

#endif
