#include "model/ta1383/ta1383_prefilter.h"

#include "support/simd.h"

enum { HALF = 9 };

/* In 256ths, from the centre tap outwards. -3 dB at 10.3 and 14.6 MHz for Y, and at 4.2 and 6.5 MHz for colour. */
static const tv_sample filters[2][2][HALF + 1] = {
    {{54, 50, 38, 21, 7, -2, -6, -5, -2, 0}, {80, 65, 31, 3, -6, -4, -1, 0, 0, 0}},
    {{26, 25, 23, 21, 17, 13, 9, 5, 2, 0}, {38, 36, 31, 23, 14, 7, 2, -1, -2, -1}},
};

/* The sum needs 22 bits. Twice as many 16-bit lanes fit a vector, so each product is split between two of those: whole
 * codes, and 256ths of a code. `reach` is the outermost tap that has a weight. */
static inline tv_sample filtered(const tv_sample *centre, const tv_sample *weights, int reach)
{
    tv_sample whole = 0;
    uint16_t fraction = 128;
    for (int k = 0; k <= reach; k++) {
        const tv_sample pair = (tv_sample)(centre[-k] + (k ? centre[k] : 0));
        whole = (tv_sample)(whole + ((pair * weights[k]) >> 16));
        fraction = (uint16_t)(fraction + ((uint16_t)(pair * weights[k]) >> 8));
    }
    return (tv_sample)(whole + (fraction >> 8));
}

TV_SIMD static void convolve(const tv_sample *restrict filter, const tv_sample *restrict taps, tv_sample *restrict out,
                             int count)
{
    tv_sample weights[HALF + 1];
    for (int k = 0; k <= HALF; k++)
        weights[k] = (tv_sample)(filter[k] * 256);
    if (weights[HALF])
        for (int i = 0; i < count; i++)
            out[i] = filtered(taps + i + HALF, weights, HALF);
    else
        for (int i = 0; i < count; i++)
            out[i] = filtered(taps + i + HALF, weights, HALF - 1);
}

tv_sample *tv_ta1383_prefilter_run(tv_ta1383_prefilter *filter, bool is_color, int bandwidth, tv_sample *in,
                                   ta1383_pipe *out, int count)
{
    if (bandwidth != 1 && bandwidth != 2) return DELAYED(in, filter->out, count);
    convolve(filters[is_color][bandwidth - 1], DELAYED(in, filter->taps[bandwidth - 1], count), pipe_start(out), count);
    return DELAYED(pipe_start(out), filter->out, count);
}
