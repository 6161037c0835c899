#include "model/ta1383/ta1383_matrix.h"

#include "model/tuned/weighted_sums.h"

#ifdef TV_AVX2
TV_AVX2 static tv_wire weigh(tv_pipeline *p, tv_ta1383_weights w, tv_wire y, tv_wire blue, tv_wire red)
{
    tv_sample *mixed = tv_new_wire(p);
    const __m256i of_colors = tv_weight_pair(w.blue, w.red), of_y = tv_weight_pair(w.y, 0);
    for (int i = 0, count = p->count; i < count; i += TV_STRIDE) {
        tv_sums sums = tv_sums_add(tv_sums_rounding(WEIGHT_BITS), tv_load(blue + i), tv_load(red + i), of_colors);
        if (w.y) sums = tv_sums_add(sums, tv_load(y + i), _mm256_setzero_si256(), of_y);
        tv_store(mixed + i + 1, tv_sums_shifted(sums, WEIGHT_BITS));
    }
    return mixed;
}
#endif

tv_wire tv_ta1383_matrix_row_tuned(tv_pipeline *p, tv_ta1383_weights w, tv_wire y, tv_wire blue, tv_wire red)
{
#ifdef TV_AVX2
    if (__builtin_cpu_supports("avx2")) return weigh(p, w, y, blue, red);
#endif
    return tv_ta1383_matrix_row(p, w, y, blue, red);
}
