/* Y gamma, and what takes Y from there: pin 56, the VM output, and the average picture level for DC restoration. */
#ifndef TVSIM_TA8845_GAMMA_H
#define TVSIM_TA8845_GAMMA_H

#include "model/ta8845/ta8845_pkg.h"

enum {
    APL_SHIFT = 20,  /* a time constant of 37 ms */
    DC_GAIN = 10240, /* 5/16 (AV56) */
    FULL_LOAD = 128, /* dc_restoration_load with no resistor */
};

static inline void gamma_end_line(struct tv_ta8845_gamma *self, const ta8845_span *span, int32_t uni_gain)
{
    static const int32_t vm_gains[] = {3269, 10338, 14602, 18383}; /* -14, -4, -1 and +1 dB */
    const int32_t load = tv_max(slow_pin(span, TV_TA8845_DC_RESTORATION_LOAD), 0);
    self->vm_gain = tv_scale(uni_gain, vm_gains[span->fields[VM_GAIN]]);
    self->dc_shift = slow_pin(span, TV_TA8845_DC_RESTORATION_FORCED)
                         ? tv_scale(slow_pin(span, TV_TA8845_DC_RESTORATION_FORCE), DC_GAIN)
                         : tv_scale(4 * self->apl_mv, DC_GAIN * load / FULL_LOAD);
    self->apl_mv = self->apl_sum >> APL_SHIFT;
}

/* `inhibit` spans sync, where all below black is cut off. */
TV_STAGE gamma_run(struct tv_ta8845_gamma *self, tv_pipeline *p, const ta8845_span *span, tv_wire y, tv_wire inhibit,
                   int32_t uni_gain)
{
    static const int32_t knees[] = {2300, 2580, 2660, 8191}; /* 80, 90 and 93 IRE, and off (Vgamma) */
    const int32_t knee = knees[span->fields[GAMMA_POINT]];
    const tv_sample loss = tv_gain(span->fields[GAMMA_CURVE] ? 3564 : 6739); /* leaves -1 or -2 dB (Ggamma) */
    TV_WIRE(p, excess, tv_larger(y[i] - knee, 0));
    TV_WIRE(p, bent, y[i - 1] - tv_scale(excess[i], loss));
    TV_WIRE(p, picture, tv_pick(inhibit[i], tv_larger(bent[i], 0), bent[i]));

    const tv_wire forced = input_pin(span, TV_TA8845_DC_RESTORATION_FORCED);
    const tv_wire force = input_pin(span, TV_TA8845_DC_RESTORATION_FORCE);
    tv_sample *pin56 = output_pin(span, TV_TA8845_DC_RESTORATION), *vm = output_pin(span, TV_TA8845_VM_OUT);
    int32_t sum_mv = 0;
    for (int i = 0; i < p->count; i++) {
        pin56[i] = tv_pick(forced[i], force[i], picture[i]);
        vm[i] = tv_scale(picture[i], self->vm_gain);
        sum_mv += tv_shift_down(picture[i], 2);
    }
    self->apl_sum += sum_mv - p->count * self->apl_mv;
    if (span->line_ends) gamma_end_line(self, span, uni_gain);
    return picture;
}

#endif
