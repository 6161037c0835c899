#include "model/ta8845/ta8845_separator.h"

#include "model/common/tv_integrator.h"
#include "model/common/tv_slicer.h"

enum {
    HALF_CYCLE = 4,   /* of the subcarrier, in clocks */
    SLICE_LEVEL = 65, /* 130 mV above the tip: a quarter of the sync of the specified 2 Vpp, under half that of 1 Vpp */
    NEAR_TIP = 32,    /* 64 mV */
    HYSTERESIS = 6,   /* 12 mV */
};

/* The mean of two samples half a subcarrier cycle apart, a clock later. */
TV_SIMD static void trap_chroma(tv_wire_past *past, tv_wire pin, tv_sample *trapped, int count)
{
    tv_wire_room room;
    tv_pipeline p = {.pasts = past, .rooms = &room, .count = count};
    const tv_wire video = tv_registered(&p, pin);
    for (int i = 0; i < count; i++)
        trapped[i] = tv_shift_down(video[i] + video[i - HALF_CYCLE], 1);
    tv_end_chunk(&p);
}

void tv_ta8845_v_separator_run(tv_integrator *integrator, const ta8845_span *span, tv_lane *vsync)
{
    for (int at = span->from; at < span->to; at++) {
        const bool sync = span->outputs[TV_TA8845_SYNC_OUT].at[at],
                   forced = span->inputs[TV_TA8845_V_SEPA_FORCED].at[at];
        const int32_t force = span->inputs[TV_TA8845_V_SEPA_FORCE].at[at];
        tv_lane_put(&span->outputs[TV_TA8845_V_SEPA], at, forced ? force : V_SEPA_CODE(integrator->charge));
        tv_lane_put(&span->outputs[TV_TA8845_V_SEPA_CURRENT], at, sync ? 1 : -1);
        tv_lane_put(vsync, at, forced ? force >= TRIP_CODE : integrator->tripped);
        tv_integrator_tick(integrator, tv_even_rates(TRIP_TICKS), sync);
    }
}

void tv_ta8845_separator_run(struct tv_ta8845_separator *self, const ta8845_span *span, tv_lane *vsync)
{
    const tv_slicer_setup slicer = {tv_clamp_for_sync(1, NEAR_TIP), HYSTERESIS, .count = 1, .levels = {SLICE_LEVEL}};
    tv_lane trapped, *sync = &span->outputs[TV_TA8845_SYNC_OUT];
    trapped.still = false;
    for (int at = span->from; at < span->to; at += TV_LONGEST_CHUNK)
        trap_chroma(&self->trap, &span->inputs[TV_TA8845_SYNC_IN].at[at], &trapped.at[at],
                    tv_min(span->to - at, TV_LONGEST_CHUNK));
    tv_slicer_run(&self->slicer, &slicer, &trapped, &sync, span->from, span->to);
    TV_FASTEST(tv_ta8845_v_separator_run)(&self->integrator, span, vsync);
}
