/* Y from the clamp to pin 56: black expansion and dynamic ABL with their peak detector, gamma, the VM output, and the
 * picture level for DC restoration. */
#include "model/ta8845/ta8845_video.h"

enum {
    CHROMA_LEAD = 6, /* clocks by which Y waits for the colour differences */
    Y_FLOOR = -2048,
    Y_CEILING = 4200, /* DR58 */
    DEEPEST = 410,    /* of black expansion, in 1024ths: GVBE */
    CHARGE_PER_CODE = 16,
    ATTACK = 64,     /* what a dark line takes from the charge; any other adds 1 */
    APL_SHIFT = 20,  /* a time constant of 37 ms */
    DC_GAIN = 10240, /* 5/16: AV56 */
};

TV_SIMD static void expand_black(piece *p)
{
    const tv_sample *clamped = stage(p, Y_CLAMPED);
    tv_sample *limited = stage(p, Y_LIMITED), *blackness = stage(p, Y_BLACKNESS), *expanded = stage(p, Y_EXPANDED);
    const int32_t knee = p->state->luma.knee, abl = p->state->luma.abl;
    const tv_sample depth = tv_gain(2 * p->state->luma.charge);
    for (int i = 0; i < p->clocks; i++)
        limited[i] = tv_limit(clamped[i - 1 - CHROMA_LEAD], Y_FLOOR, Y_CEILING);
    for (int i = 0; i < p->clocks; i++)
        blackness[i] = (tv_sample)(tv_larger(knee - limited[i - 1], 0) + abl);
    for (int i = 0; i < p->clocks; i++)
        expanded[i] = (tv_sample)(limited[i - 2] - tv_scale(blackness[i - 1], depth));
}

TV_SIMD static void detect_black_peak(piece *p)
{
    const tv_sample *expanded = stage(p, Y_EXPANDED), *gates = p->gates;
    const tv_sample threshold = p->span.fields[BLACK_PULL_IN] ? -20 : 80; /* VBP */
    tv_sample *current = pin_out(p, TV_TA8845_BLACK_PEAK_DETECTION_CURRENT), lowest = 0;
    for (int i = 0; i < p->clocks; i++) {
        const tv_sample pump = tv_pick(gates[i] & GATE_INHIBIT, 0, tv_pick(expanded[i - 1] < threshold, -ATTACK, 1));
        current[i] = pump;
        lowest = tv_smaller(lowest, pump);
    }
    p->state->luma.dark |= lowest < 0;
}

/* The inhibit gate spans sync, so that nothing below black is left there. */
TV_SIMD static void bend_white(piece *p)
{
    static const int32_t knees[] = {2300, 2580, 2660, 8191}; /* Vgamma */
    const int32_t knee = knees[p->span.fields[GAMMA_POINT]];
    const tv_sample loss = tv_gain(p->span.fields[GAMMA_CURVE] ? 3564 : 6739); /* -1 and -2 dB */
    const tv_sample *expanded = stage(p, Y_EXPANDED), *gates = p->gates;
    tv_sample *excess = stage(p, Y_EXCESS), *bent = stage(p, Y_BENT), *picture = stage(p, Y_PICTURE);
    for (int i = 0; i < p->clocks; i++)
        excess[i] = tv_larger(expanded[i - 1] - knee, 0);
    for (int i = 0; i < p->clocks; i++)
        bent[i] = (tv_sample)(expanded[i - 2] - tv_scale(excess[i - 1], loss));
    for (int i = 0; i < p->clocks; i++)
        picture[i] = tv_pick(gates[i] & GATE_INHIBIT, tv_larger(bent[i - 1], 0), bent[i - 1]);
}

TV_SIMD static void drive_pins(piece *p)
{
    const tv_sample *picture = stage(p, Y_PICTURE), *forced = pin_in(p, TV_TA8845_DC_RESTORATION_FORCED),
                    *force = pin_in(p, TV_TA8845_DC_RESTORATION_FORCE);
    tv_sample *pin56 = pin_out(p, TV_TA8845_DC_RESTORATION), *vm = pin_out(p, TV_TA8845_VM_OUT);
    const int32_t vm_gain = p->state->luma.vm_gain;
    int32_t millivolts = 0;
    for (int i = 0; i < p->clocks; i++) {
        pin56[i] = picture[i - 1];
        vm[i] = tv_scale(picture[i - 1], vm_gain);
        millivolts += (tv_sample)(picture[i - 1] >> 2);
    }
    p->state->luma.apl_sum += millivolts - p->clocks * p->state->luma.apl;
    if (p->span.inputs[TV_TA8845_DC_RESTORATION_FORCED].still && !forced[0]) return;
    for (int i = 0; i < p->clocks; i++)
        pin56[i] = tv_pick(forced[i], force[i], pin56[i]);
}

void tv_ta8845_luma_run(piece *p)
{
    tv_ta8845_clamp(p, &p->state->y_clamp, &p->span.inputs[TV_TA8845_Y_IN], stage(p, Y_CLAMPED));
    expand_black(p);
    detect_black_peak(p);
    bend_white(p);
    drive_pins(p);
}

static int32_t next_charge(const video_state *state, const ta8845_span *span)
{
    if (pin_at_line_end(span, TV_TA8845_BLACK_PEAK_DETECTION_FORCED))
        return CHARGE_PER_CODE * tv_clamp(pin_at_line_end(span, TV_TA8845_BLACK_PEAK_DETECTION_FORCE), 0, DEEPEST);
    return tv_clamp(state->luma.charge + (state->luma.dark ? -ATTACK : 1), 0, CHARGE_PER_CODE * DEEPEST);
}

void tv_ta8845_luma_line(video_state *state, const ta8845_span *span)
{
    static const int32_t vm_gains[] = {3269, 10338, 14602, 18383}; /* -14, -4, -1 and +1 dB */
    const int32_t point = pin_at_line_end(span, TV_TA8845_BLACK_LEVEL_EXPANSION_POINT);
    const int32_t load = tv_max(pin_at_line_end(span, TV_TA8845_DC_RESTORATION_LOAD), 0);
    state->luma.knee = span->fields[BLACK_EXP_OFF] ? Y_FLOOR : 1240 + 24 * point;   /* VST1, VST2 */
    state->luma.abl = 25 * tv_max(pin_at_line_end(span, TV_TA8845_DYNAMIC_ABL), 0); /* GV54 at full depth */
    state->luma.charge = next_charge(state, span);
    state->luma.dark = false;
    state->luma.vm_gain = tv_scale(state->controls.uni_gain, vm_gains[span->fields[VM_GAIN]]);
    state->luma.dc_shift = pin_at_line_end(span, TV_TA8845_DC_RESTORATION_FORCED)
                               ? tv_scale(pin_at_line_end(span, TV_TA8845_DC_RESTORATION_FORCE), DC_GAIN)
                               : tv_scale(4 * state->luma.apl, load * (DC_GAIN / 128));
    state->luma.apl = state->luma.apl_sum >> APL_SHIFT;
}
