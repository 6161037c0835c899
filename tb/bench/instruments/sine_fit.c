#include <math.h>

#include "tb/bench/instruments/instruments.h"

tv_sine_fit tv_fit_sine(const tv_trace *trace, double hz)
{
    const tv_sine_fit none = {NAN, NAN, NAN, NAN};
    if (trace->count < 3) return none;
    const double count = (double)trace->count, mean = tv_trace_level(trace).mean;
    const double start = 2 * TV_PI * fmod(hz * trace->start, 1), step = 2 * TV_PI * hz / trace->sample_hz;
    const double step_sin = sin(step), step_cos = cos(step);

    double s = sin(start), c = cos(start);
    double sum_s = 0, sum_c = 0, ss = 0, cc = 0, sc = 0, ys = 0, yc = 0, yy = 0;
    for (size_t i = 0; i < trace->count; i++) {
        const double y = trace->values[i] - mean;
        sum_s += s, sum_c += c;
        ss += s * s, cc += c * c, sc += s * c;
        ys += y * s, yc += y * c, yy += y * y;
        const double next_s = s * step_cos + c * step_sin;
        c = c * step_cos - s * step_sin;
        s = next_s;
    }
    /* Taking the means out of all three leaves two normal equations. */
    ss -= sum_s * sum_s / count, cc -= sum_c * sum_c / count, sc -= sum_s * sum_c / count;
    const double determinant = ss * cc - sc * sc;
    if (!(determinant > 1e-9 * count * count)) return none;
    const double a = (ys * cc - yc * sc) / determinant, b = (yc * ss - ys * sc) / determinant;
    return (tv_sine_fit){.vpp = 2 * hypot(a, b),
                         .phase_deg = tv_angle_deg(b, a),
                         .offset = mean - (a * sum_s + b * sum_c) / count,
                         .residual_rms = sqrt(fmax(yy - a * ys - b * yc, 0) / count)};
}

double tv_db(double amplitude_ratio)
{
    return 20 * log10(amplitude_ratio);
}

double tv_angle_deg(double y, double x)
{
    return x == 0 && y == 0 ? NAN : atan2(y, x) * 180 / TV_PI;
}

double tv_wrap_degrees(double degrees)
{
    return degrees - 360 * ceil((degrees - 180) / 360);
}
