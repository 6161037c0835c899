/* The three main video channels:
 *
 *   Y -----+-[input stage]-[pre-filter]-[GCA]---[amplifier]- cvbs_y_g_out
 *          '-[clamp]-^ offset
 *   Cb, Cr --[input stage]-[pre-filter]-[delay]-[amplifier]- cb_b_out, cr_r_out */
#include "model/tb1328/tb1328_gca.h"
#include "model/tb1328/tb1328_prefilter.h"
#include "model/tb1328/tb1328_tuning.h"

typedef struct tv_tb1328_video video;
typedef struct tv_tb1328_video_controls controls;

enum { TEST_BIT = 0x80 };

static void tune(video *self)
{
    for (int n = 0; n < CHANNELS; n++)
        self->tunings[n] = tuning_for(self->controls.tuned, n != Y);
}

void tv_tb1328_video_reset(video *self)
{
    *self = (video){.controls = {.bypass = true, .gca_gain = UNITY}};
    tune(self);
}

/* What the registers between the bus and the channels take on a clock. */
static controls next_controls(const video *self, const int *fields, const selection *chosen, bool v_sync)
{
    controls next = self->controls;
    next.offset = chosen->tip ? self->clamp.tip + TIP_TO_BIAS : 0;
    next.bypass = fields[FILPASS] || chosen->pins[Y] == MUTED;
    next.tuned = next.looked_up;
    next.looked_up = (struct tv_tb1328_filter_setting){fields[FC_HALF], fields[F0_SW], fields[BANDWIDTH]};
    const bool by_test = fields[TEST1] && fields[TEST2] & TEST_BIT && fields[TEST3] & TEST_BIT;
    if (!fields[GCA_V_TIMING] || v_sync || by_test) {
        next.gca_on = fields[GCA_SW];
        next.gca_gain = fields[GCA_SW] ? gca_gain(fields[GCA_GAIN]) : UNITY;
    }
    for (int n = 0; n < CHANNELS; n++)
        next.gains[n] = chosen->pins[n] == MUTED ? 0 : amplifier_gain(fields[n == Y ? CVBS_Y_GAIN : CBCR_GAIN]);
    return next;
}

/* Runs `count` clocks from `at` with the present controls. */
static void run_channels(video *self, const tv_lane *const in[CHANNELS], int at, int count, tv_sample *const *out)
{
    const controls *set = &self->controls;
    tv_wire_room rooms[TV_TB1328_VIDEO_WIRES];
    tv_pipeline p = {self->pasts, rooms, .count = count};
    tv_wire wires[CHANNELS];
    for (int n = 0; n < CHANNELS; n++)
        wires[n] = input_stage(&p, &in[n]->at[at], (tv_sample)(n == Y ? set->offset : 0));
    prefilter(&p, self, wires);
    for (int n = 0; n < CHANNELS; n++) {
        const tv_wire controlled = n == Y ? gca(&p, wires[n], set->gca_on, set->gca_gain)
                                          : tv_delayed(tv_registered(&p, wires[n]), GCA_REGISTERS - 1);
        copy_to_pin(out[n], amplifier(&p, controlled, set->gains[n]), count);
    }
    tv_end_chunk(&p);
}

/* Only speed. If the inputs are still and a clock would change nothing, holds the outputs over [from, to). */
static bool held_at_rest(const video *self, const tv_lane *const in[CHANNELS], tv_lane *out, int from, int to)
{
    if (!in[Y]->still || !in[CB]->still || !in[CR]->still) return false;
    video trial = *self;
    tv_sample levels[CHANNELS];
    run_channels(&trial, in, from, 1, (tv_sample *[]){&levels[Y], &levels[CB], &levels[CR]});
    if (memcmp(&trial, self, offsetof(video, clamp)) != 0) return false;
    for (int n = 0; n < CHANNELS; n++)
        tv_lane_fill(&out[n], from, to, levels[n]);
    return true;
}

void tv_tb1328_video_run(video *self, const span *s, int v_sync_at)
{
    const selection chosen = selection_for(s->fields, s->fields[YCBCR_OUT]);
    const tv_lane *const in[CHANNELS] = {selected_lane(s, chosen.pins[Y]), selected_lane(s, chosen.pins[CB]),
                                         selected_lane(s, chosen.pins[CR])};
    tv_lane *out = &s->outputs[TV_TB1328_CVBS_Y_G_OUT];
    for (int at = s->from, end; at < s->to; at = end) {
        /* A clock on which the controls change runs by itself. */
        const controls next = next_controls(self, s->fields, &chosen, at == v_sync_at);
        end = memcmp(&next, &self->controls, sizeof next) != 0 ? at + 1 : at < v_sync_at ? v_sync_at : s->to;
        if (!(TV_SKIPS && held_at_rest(self, in, out, at, end))) {
            end = tv_min(end, at + TV_LONGEST_CHUNK);
            run_channels(self, in, at, end - at, (tv_sample *[]){&out[Y].at[at], &out[CB].at[at], &out[CR].at[at]});
            out[Y].still = out[CB].still = out[CR].still = false;
        }
        const bool retuned = memcmp(&next.tuned, &self->controls.tuned, sizeof next.tuned) != 0;
        self->controls = next;
        if (retuned) tune(self);
    }
    const tv_sync_clamp_settings settings = tv_clamp_for_picture();
    tv_sync_clamp_run(&self->clamp, &settings, in[Y], s->from, s->to);
}
