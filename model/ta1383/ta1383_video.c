#include "model/ta1383/ta1383_video.h"

#include "model/ta1383/ta1383_blanking.h"
#include "model/ta1383/ta1383_gains.h"
#include "model/ta1383/ta1383_input.h"
#include "model/ta1383/ta1383_luma.h"
#include "model/ta1383/ta1383_output.h"
#include "model/ta1383/ta1383_prefilter.h"

enum { Y, BLUE, RED, CHANNELS };

/* The registers of each block. A stage is the first of them, and tv_delayed adds the rest. */
enum { INPUT_DELAY = 2, MATRIX_DELAY = 3, COLOR_DELAY = 2 /* beside Y_DL1 */ };

/* About blanking: 1.5 Vpp of NTSC luma and 1.4 Vpp on pin 30, with sync; and 0.98 V either way on pins 28 and 29. */
enum { NTSC_LOW = -858, NTSC_HIGH = 2142, SYNC_LOW = -840, HIGH = 1960 };

/* INPUT_SW: the decoder's Y, U and V, or the three component pins. */
static void select_source(tv_pipeline *p, const int *fields, const tv_wire *clamped, tv_wire u, tv_wire v,
                          tv_wire *selected)
{
    const tv_wire luma = TV_FASTEST(tv_ta1383_luma)(p, fields, tv_delayed(clamped[Y], INPUT_DELAY - 1));
    const tv_wire decoded[CHANNELS] = {luma, u, v};
    for (int c = 0; c < CHANNELS; c++)
        selected[c] =
            tv_registered(p, ta1383_decodes_ntsc(fields) ? decoded[c] : tv_delayed(clamped[c], INPUT_DELAY - 1));
}

/* One channel's matrix row, pre-filter and delay. Y_DL1 puts Y a clock before colour, with it, or a clock after. */
static tv_wire convert(tv_ta1383_video *self, tv_pipeline *p, const int *fields, const tv_wire *selected, int c)
{
    const prefilter_weights *filters = c == Y ? LUMA_FILTERS : COLOR_FILTERS;
    tv_wire x = TV_FASTEST(tv_ta1383_matrix_row)(p, self->gains.matrix[c], selected[Y], selected[BLUE], selected[RED]);
    x = tv_delayed(x, MATRIX_DELAY - 1);
    x = TV_FASTEST(tv_ta1383_prefilter)(p, self->prefilter_taps[c], filters, fields[BANDWIDTH], x);
    return c == Y ? tv_registered(p, tv_delayed(x, tv_min(fields[Y_DL1], 2))) : tv_delayed(x, COLOR_DELAY);
}

static void run_chunk(tv_ta1383_video *self, const ta1383_span *span, const ta1383_input *inputs,
                      const ta1383_chroma_wires *chroma, int from, int count)
{
    tv_wire_room rooms[TV_TA1383_VIDEO_WIRES];
    tv_pipeline p = {.pasts = self->pasts, .rooms = rooms, .count = count};
    tv_wire clamped[CHANNELS], selected[CHANNELS], converted[CHANNELS];
    for (int c = 0; c < CHANNELS; c++)
        clamped[c] = TV_FASTEST(tv_ta1383_input)(&p, &self->clamps[c], inputs[c], span->ticks, from);
    select_source(&p, span->fields, clamped, chroma->u + from, chroma->v + from, selected);
    for (int c = 0; c < CHANNELS; c++)
        converted[c] = convert(self, &p, span->fields, selected, c);

    /* Blanking sees pin 30 as it enters the input's first register. Decoded colour is blanked in the chroma block. */
    const bool ntsc = ta1383_decodes_ntsc(span->fields);
    tv_sample blanking[TV_LONGEST_CHUNK];
    if (ntsc)
        self->blanking_left = 0;
    else
        TV_FASTEST(tv_ta1383_blanking)(&self->blanking_left, clamped[Y] + 1, blanking, count);

    for (int c = 0; c < CHANNELS; c++) {
        const tv_wire other = converted[c == BLUE ? RED : BLUE], blank = c == Y || ntsc ? NULL : blanking;
        tv_lane *pin = &span->outputs[TV_TA1383_Y_OUT + c];
        TV_FASTEST(tv_ta1383_output)(&p, self->gains.outputs[c], converted[c], other, blank, pin->at + from);
        pin->still = false;
    }
    tv_end_chunk(&p);
}

void tv_ta1383_video_run(tv_ta1383_video *self, const ta1383_span *span, const tv_lane *clamp, bool full_field,
                         const ta1383_chroma_wires *chroma)
{
    tv_lane always;
    always.still = false;
    if (full_field) tv_lane_hold(&always, 1);
    const tv_lane *pins = span->inputs, *color_clamp = full_field ? &always : clamp;
    const int ntsc_pin = span->fields[INPUT_SW] == 2 ? TV_TA1383_Y2_SYNC2_IN : TV_TA1383_Y1_SYNC1_IN;
    const bool ntsc = ta1383_decodes_ntsc(span->fields);
    const ta1383_input ntsc_y = {&pins[ntsc_pin], clamp, NTSC_LOW, NTSC_HIGH, .unused = false};
    const ta1383_input pin_30 = {&pins[TV_TA1383_D_SYNC1_Y3_G_IN], clamp, SYNC_LOW, HIGH, .unused = false};
    const ta1383_input inputs[CHANNELS] = {ntsc ? ntsc_y : pin_30,
                                           {&pins[TV_TA1383_CB_PB_B_IN], color_clamp, -HIGH, HIGH, .unused = ntsc},
                                           {&pins[TV_TA1383_CR_PR_R_IN], color_clamp, -HIGH, HIGH, .unused = ntsc}};

    /* The gains follow the registers two clocks late, and hold over a chunk. */
    const tv_ta1383_gains gains = ta1383_gains_for(span->fields);
    for (int from = span->from, count; from < span->to; from += count) {
        const bool settled =
            !memcmp(&gains, &self->gains, sizeof gains) && !memcmp(&gains, &self->next_gains, sizeof gains);
        count = settled ? tv_min(span->to - from, TV_LONGEST_CHUNK) : 1;
        run_chunk(self, span, inputs, chroma, from, count);
        self->gains = self->next_gains;
        self->next_gains = gains;
    }
}
