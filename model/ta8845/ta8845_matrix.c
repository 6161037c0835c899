/* I and Q to three colour differences, with flesh correction, colour gamma, colour detail and hi-bright. */
#include <string.h>

#include "model/ta8845/ta8845_video.h"

enum {
    INPUT_LIMIT = 7168,
    BLUE_FROM_I = -17847, /* 8 cos 123 degrees, in 4096ths */
    BLUE_FROM_Q = 27482,  /* 8 cos 33 degrees */
    GAMMA_KNEE = 1110,    /* Vgamma */
    GAMMA_LOSS = 10813,   /* 1 - dgamma */
    FULLY_RED = 1800,     /* the I from which colour detail has its whole gain */
};

TV_SIMD static void limit_input(piece *p, int axis)
{
    const tv_sample *clamped = axis_stage(p, axis, AXIS_CLAMPED);
    tv_sample *in = axis_stage(p, axis, AXIS_IN);
    for (int i = 0; i < p->clocks; i++)
        in[i] = tv_limit(clamped[i - 1], -INPUT_LIMIT, INPUT_LIMIT);
}

static void take_input(piece *p, int axis)
{
    const tv_lane *pin = &p->span.inputs[TV_TA8845_I_IN + axis];
    tv_lane looped;
    if (pin->looped) {
        looped.still = false;
        memcpy(looped.at + p->span.from, axis_stage(p, axis, AXIS_OUT) - 1, (size_t)p->clocks * sizeof(tv_sample));
        pin = &looped;
    }
    tv_ta8845_clamp(p, &p->state->iq_clamps[axis], pin, axis_stage(p, axis, AXIS_CLAMPED));
    limit_input(p, axis);
}

/* Takes a share off Q near the I axis, and fades it out over the last third of the range. */
TV_SIMD static void correct_flesh(piece *p)
{
    const bool narrow = p->span.fields[FLESH_RANGE];
    const tv_sample tangent = tv_gain(narrow ? 10647 : 21280);                               /* of 18 and 33 degrees */
    const tv_sample share = tv_gain(!p->span.fields[FLESH_ON] ? 0 : narrow ? 14746 : 18022); /* 1 - Falpha */
    const tv_sample *in_i = axis_stage(p, 0, AXIS_IN), *in_q = axis_stage(p, 1, AXIS_IN);
    tv_sample *edge = stage(p, FLESH_EDGE), *reach = stage(p, FLESH_REACH), *pull = stage(p, FLESH_PULL),
              *q = stage(p, FLESH_Q);
    for (int i = 0; i < p->clocks; i++)
        edge[i] = (tv_sample)(tv_scale(in_i[i - 1], tangent) - tv_larger(in_q[i - 1], -in_q[i - 1]));
    for (int i = 0; i < p->clocks; i++)
        reach[i] = tv_larger(2 * edge[i - 1], 0);
    for (int i = 0; i < p->clocks; i++)
        pull[i] = tv_limit(in_q[i - 3], -reach[i - 1], reach[i - 1]);
    for (int i = 0; i < p->clocks; i++)
        q[i] = (tv_sample)(in_q[i - 4] - tv_scale(pull[i - 1], share));
}

TV_SIMD static void project(piece *p, int channel, int32_t from_i, int32_t from_q)
{
    const tv_sample *in_i = axis_stage(p, 0, AXIS_IN), *q = stage(p, FLESH_Q);
    tv_sample *part = channel_stage(p, channel, PART_OF_I), *difference = channel_stage(p, channel, DIFFERENCE);
    for (int i = 0; i < p->clocks; i++)
        part[i] = tv_scale(2 * in_i[i - 5], from_i);
    for (int i = 0; i < p->clocks; i++)
        difference[i] = (tv_sample)(part[i - 1] + tv_scale(2 * q[i - 2], from_q));
}

/* Gamma bends positive R-Y. Y's detail joins it after the knee, in proportion to positive I. */
TV_SIMD static void shape_red(piece *p)
{
    static const int32_t detail_gains[] = {2120, 6620, 13235, 18690}; /* GCD */
    const tv_sample loss = tv_gain(p->span.fields[COLOR_GAMMA] ? GAMMA_LOSS : 0);
    const tv_sample full_gain = tv_gain(detail_gains[p->span.fields[CDE]]);
    const tv_sample *red = channel_stage(p, RED, DIFFERENCE), *in_i = axis_stage(p, 0, AXIS_IN),
                    *detail = stage(p, Y_DETAIL);
    tv_sample *excess = stage(p, RED_EXCESS), *bent = stage(p, RED_BENT), *redness = stage(p, REDNESS),
              *gain = stage(p, DETAIL_GAIN), *detailed = stage(p, RED_DETAILED);
    for (int i = 0; i < p->clocks; i++) {
        excess[i] = tv_larger(red[i - 1] - GAMMA_KNEE, 0);
        redness[i] = tv_limit(in_i[i - 7], 0, FULLY_RED);
    }
    for (int i = 0; i < p->clocks; i++) {
        bent[i] = (tv_sample)(red[i - 2] - tv_scale(excess[i - 1], loss));
        gain[i] = tv_scale(16 * redness[i - 1], full_gain);
    }
    for (int i = 0; i < p->clocks; i++)
        detailed[i] = (tv_sample)(bent[i - 1] + tv_scale(8 * detail[i - 6], gain[i - 1]));
}

/* Hi-bright lifts Y by a share of the largest colour difference. */
TV_SIMD static void brighten(piece *p)
{
    const tv_sample share = tv_gain(1311 * p->span.fields[HI_BRIGHT]); /* 0.04 a code */
    const tv_sample *red = channel_stage(p, RED, DIFFERENCE), *green = channel_stage(p, GREEN, DIFFERENCE),
                    *blue = channel_stage(p, BLUE, DIFFERENCE), *y = stage(p, Y_CONTRASTED);
    tv_sample *of_two = stage(p, PEAK_OF_TWO), *of_three = stage(p, PEAK_OF_THREE),
              *brightened = stage(p, Y_BRIGHTENED);
    for (int i = 0; i < p->clocks; i++)
        of_two[i] = tv_larger(red[i - 1], green[i - 1]);
    for (int i = 0; i < p->clocks; i++)
        of_three[i] = tv_larger(of_two[i - 1], blue[i - 2]);
    for (int i = 0; i < p->clocks; i++)
        brightened[i] = (tv_sample)(y[i - 1] + tv_scale(of_three[i - 1], share));
}

void tv_ta8845_matrix_run(piece *p)
{
    take_input(p, 0);
    take_input(p, 1);
    correct_flesh(p);
    for (int channel = RED; channel <= GREEN; channel++)
        project(p, channel, p->state->matrix.from_i[channel], p->state->matrix.from_q[channel]);
    project(p, BLUE, BLUE_FROM_I, BLUE_FROM_Q);
    shape_red(p);
    brighten(p);
}

/* An axis at p degrees with amplitude a takes 8 a cos(123 - p) of I and 8 a cos(33 - p) of Q. */
void tv_ta8845_matrix_line(video_state *state, const int *fields)
{
    static const struct {
        int32_t i, q;
    } red_axes[] = {{29935, 13328}, {29197, 14876}, {28378, 16384}, {27482, 17847}}, /* 99, 96, 93 and 90 degrees */
        green_axes[] = {{-17364, -27789}, {-14876, -29197}};                         /* 245 and 240 */
    const int32_t red = fields[RY_AMP] ? 26214 : 24904,
                  green = fields[GY_AMP] ? 10813 : 10158; /* 0.80, 0.76; 0.33, 0.31 */
    state->matrix.from_i[RED] = tv_scale(red_axes[fields[RY_PHASE]].i, red);
    state->matrix.from_q[RED] = tv_scale(red_axes[fields[RY_PHASE]].q, red);
    state->matrix.from_i[GREEN] = tv_scale(green_axes[fields[GY_PHASE]].i, green);
    state->matrix.from_q[GREEN] = tv_scale(green_axes[fields[GY_PHASE]].q, green);
}
