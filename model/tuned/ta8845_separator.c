/* The TA8845's V separator, a ramp at a time. */
#include "model/ta8845/ta8845_separator.h"

#include "model/common/tv_integrator.h"
#include "model/tuned/sync_skips.h"

TV_SIMD static void draw_ramp(tv_sample *pin, tv_sample charge, tv_sample slope, int count)
{
    for (int i = 0; i < count; i++) {
        pin[i] = (tv_sample)V_SEPA_CODE((uint16_t)tv_limit(charge, 0, TRIP_TICKS));
        charge += slope;
    }
}

void tv_ta8845_v_separator_run_tuned(tv_integrator *integrator, const ta8845_span *span, tv_lane *vsync)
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
