/* An output amplifier of 0, -3 or +3 dB, three registers long. Its output rests at 1.3 V and cannot go below ground. */
#ifndef TVSIM_TB1328_AMPLIFIER_H
#define TVSIM_TB1328_AMPLIFIER_H

#include "model/common/pipeline.h"
#include "model/common/sample_math.h"

enum { UNITY = 1024, MINUS_3_DB = 725, PLUS_3_DB = 1446 }; /* gains */
enum { OUTPUT_GROUND = -2600, OUTPUT_TOP = 4095 };         /* codes of 0.5 mV from the resting level */
enum { AMPLIFIER_REGISTERS = 3 };

static inline int32_t amplifier_gain(int code)
{
    return code == 1 ? MINUS_3_DB : code == 2 ? PLUS_3_DB : UNITY;
}

/* video * gain / UNITY, rounded. The unity of tv_scale is 32 times as large, and both factors must fit 16 bits. */
TV_STAGE amplifier(tv_pipeline *p, tv_wire video, int32_t gain)
{
    const tv_sample gain_x16 = tv_gain(16 * gain);
    TV_WIRE(p, product, tv_limit(tv_scale(2 * video[i], gain_x16), OUTPUT_GROUND, OUTPUT_TOP));
    return tv_delayed(product, AMPLIFIER_REGISTERS - 1);
}

#endif
