#include "model/ta1383/ta1383_prefilter.h"

#include "support/simd.h"

enum { HALF = 9 };

/* In 256ths, from the centre tap outwards. -3 dB at 10.3 and 14.6 MHz for Y, and at 4.2 and 6.5 MHz for colour. */
static const tv_sample filters[2][2][HALF + 1] = {
    {{54, 50, 38, 21, 7, -2, -6, -5, -2, 0}, {80, 65, 31, 3, -6, -4, -1, 0, 0, 0}},
    {{26, 25, 23, 21, 17, 13, 9, 5, 2, 0}, {38, 36, 31, 23, 14, 7, 2, -1, -2, -1}},
};

/* The sum needs 22 bits. Twice as many 16-bit lanes fit a vector, so it is found twice in those: exactly but wrapped,
 * and roughly from the products' upper halves. The rough sum tells how often the exact one wrapped. */
TV_SIMD static void convolve(const tv_sample *restrict weights, const tv_sample *restrict taps, tv_sample *restrict out,
                             int count)
{
    tv_sample large[HALF + 1];
    for (int k = 0; k <= HALF; k++)
        large[k] = (tv_sample)(weights[k] * 256);
    for (int i = 0; i < count; i++) {
        uint16_t wrapped = 128;
        tv_sample rough = 0; /* at most 10 short of the result, and never over */
        for (int k = 0; k <= HALF; k++) {
            const tv_sample pair = (tv_sample)(taps[i + HALF - k] + (k ? taps[i + HALF + k] : 0));
            wrapped = (uint16_t)(wrapped + pair * weights[k]);
            rough = (tv_sample)(rough + ((pair * large[k]) >> 16));
        }
        out[i] = (tv_sample)(rough + (((wrapped >> 8) - rough) & 255));
    }
}

tv_sample *tv_ta1383_prefilter_run(tv_ta1383_prefilter *filter, bool is_color, int bandwidth, tv_sample *in,
                                   ta1383_pipe *out, int count)
{
    if (bandwidth != 1 && bandwidth != 2) return DELAYED(in, filter->out, count);
    convolve(filters[is_color][bandwidth - 1], DELAYED(in, filter->taps[bandwidth - 1], count), pipe_start(out), count);
    return DELAYED(pipe_start(out), filter->out, count);
}
