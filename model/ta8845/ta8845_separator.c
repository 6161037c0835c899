#include "model/ta8845/ta8845_separator.h"

#include <string.h>

#include "model/common/tv_integrator.h"
#include "model/common/tv_slicer.h"
#include "support/simd.h"

/* The V separator outlasts a home computer's line sync of 12 us, and trips well inside a broad pulse of 27 us. Its pin
 * moves by 5/8 of a code a tick. */
enum { HISTORY = 5, TRIP_TICKS = TV_TICKS_IN_NS(14400), TRIP_CODE = TRIP_TICKS * 5 >> 3 /* VSEP */ };

/* The mean of two samples half a subcarrier cycle apart. */
TV_SIMD static void trap_chroma(const tv_sample *restrict video, tv_sample *restrict trapped, int count)
{
    for (int i = 0; i < count; i++)
        trapped[i] = (tv_sample)((tv_sample)(video[i] + video[i + 4]) >> 1);
}

static void slice(struct tv_ta8845_separator *self, const ta8845_span *span)
{
    /* 130 mV above the tip: a quarter of the sync of the specified 2 Vpp, and under half that of 1 Vpp. */
    const tv_slicer_setup slicer = {tv_clamp_for_sync(1, 32), .hysteresis = 6, .count = 1, .levels = {65}};
    const int count = span->to - span->from;
    tv_sample video[HISTORY + TV_BLOCK_CLOCKS];
    memcpy(video, self->history, sizeof self->history);
    memcpy(video + HISTORY, span->inputs[TV_TA8845_SYNC_IN].at + span->from, (size_t)count * sizeof *video);
    memcpy(self->history, video + count, sizeof self->history);
    tv_lane trapped;
    trapped.still = false;
    trap_chroma(video, trapped.at + span->from, count);
    tv_slicer_run(&self->slicer, &slicer, &trapped, (tv_lane *[]){&span->outputs[TV_TA8845_SYNC_OUT]}, span->from,
                  span->to);
}

TV_SIMD static void draw_ramp(tv_sample *pin, tv_sample charge, tv_sample slope, int count)
{
    for (int i = 0; i < count; i++) {
        const tv_sample floored = charge < 0 ? 0 : charge;
        pin[i] = (tv_sample)((tv_sample)((floored > TRIP_TICKS ? TRIP_TICKS : floored) * 5) >> 3);
        charge += slope;
    }
}

static void separate_v(tv_integrator *integrator, const ta8845_span *span, tv_lane *vsync)
{
    const tv_integrator_rates rates = tv_even_rates(TRIP_TICKS);
    tv_reader sync = {&span->outputs[TV_TA8845_SYNC_OUT], 0}, forced = {&span->inputs[TV_TA8845_V_SEPA_FORCED], 0},
              force = {&span->inputs[TV_TA8845_V_SEPA_FORCE], 0};
    tv_lane *pin = &span->outputs[TV_TA8845_V_SEPA];
    pin->still = false;
    for (int at = span->from, ticks; at < span->to; at += ticks) {
        const bool level = sync.lane->at[at], held = forced.lane->at[at];
        const tv_sample slope = level ? 1 : -1, supply = force.lane->at[at];
        ticks = tv_min(tv_reader_steady(&sync, at, span->to), tv_integrator_quiet(integrator, rates, level) + 1);
        ticks = tv_min(ticks, tv_min(tv_reader_steady(&forced, at, span->to), tv_reader_steady(&force, at, span->to)));
        if (held)
            tv_lane_fill(pin, at, at + ticks, supply);
        else
            draw_ramp(pin->at + at, (tv_sample)integrator->charge, slope, ticks);
        tv_lane_fill(&span->outputs[TV_TA8845_V_SEPA_CURRENT], at, at + ticks, slope);
        tv_lane_fill(vsync, at, at + ticks, held ? supply >= TRIP_CODE : integrator->tripped);
        tv_integrator_skip(integrator, rates, level, ticks);
    }
}

void tv_ta8845_separate(struct tv_ta8845_separator *self, const ta8845_span *span, tv_lane *vsync)
{
    slice(self, span);
    separate_v(&self->integrator, span, vsync);
}
