#include "tb/tests/generator/trace.h"

#include <math.h>
#include <string.h>

#include "vectors/generator/parse.h"

trace trace_at(tv_source *source, double sample_hz, double seconds)
{
    const int count = (int)(seconds * sample_hz);
    const trace signal = {tv_test_keep(tv_alloc((size_t)count, sizeof(float))), count, sample_hz, source->threshold};
    tv_source_start(source, sample_hz);
    tv_source_read(source, 0, count, signal.volts);
    TV_CHECK_TEXT(source->error.text, "");
    tv_source_release(source);
    return signal;
}

trace trace_video(tv_video video, double seconds)
{
    return trace_at(tv_video_source(video), SLOW_CLOCK, seconds);
}

tv_source *source_from_text(const char *text, const char *folder, tv_error *error)
{
    const char *words[32];
    int count = 0;
    for (char *rest = tv_test_keep(tv_format("%s", text)); rest && *rest;)
        words[count++] = strsep(&rest, " ");
    return tv_generator_parse(words, count, folder, error);
}

double trace_volts(const trace *signal, double seconds)
{
    const long at = lround(seconds * signal->sample_hz);
    return at >= 0 && at < signal->count ? signal->volts[at] : NAN;
}

double trace_rms(const trace *signal, double from, double to, double about)
{
    const int first = (int)(from * signal->sample_hz), end = (int)fmin(to * signal->sample_hz, signal->count);
    double sum = 0;
    for (int i = first; i < end; i++)
        sum += (signal->volts[i] - about) * (signal->volts[i] - about);
    return sqrt(sum / (end - first));
}

bool traces_equal(const trace *a, const trace *b)
{
    bool equal = a->count == b->count;
    for (int i = 0; equal && i < a->count; i++)
        equal = a->volts[i] == b->volts[i];
    return equal;
}

pulses_seen trace_pulses(const trace *signal, double level, bool high)
{
    pulses_seen seen = {0};
    size_t capacity = 0;
    double start = NAN;
    for (int i = 1; i < signal->count; i++) {
        const double before = signal->volts[i - 1], now = signal->volts[i];
        if ((before > level) == (now > level)) continue;
        const double crossing = (i - (now - level) / (now - before)) / signal->sample_hz;
        if ((now > level) == high) {
            start = crossing;
        } else if (!isnan(start)) {
            seen.at = tv_grow(seen.at, (size_t)seen.count, &capacity, sizeof *seen.at);
            seen.at[seen.count++] = (pulse_seen){start, crossing - start};
        }
    }
    if (seen.at) tv_test_keep(seen.at);
    return seen;
}

tone_seen trace_tone(const trace *signal, double hz, double centre, double span)
{
    const int first = (int)((centre - span / 2) * signal->sample_hz), count = (int)(span * signal->sample_hz);
    if (first < 0 || first + count > signal->count) return (tone_seen){NAN, NAN, NAN};
    double s = 0, c = 0, y = 0, ss = 0, cc = 0, sc = 0, ys = 0, yc = 0;
    for (int i = first; i < first + count; i++) {
        const double angle = 2 * TV_PI * hz * i / signal->sample_hz, si = sin(angle), co = cos(angle);
        s += si, c += co, y += signal->volts[i];
        ss += si * si, cc += co * co, sc += si * co, ys += signal->volts[i] * si, yc += signal->volts[i] * co;
    }
    ss -= s * s / count, cc -= c * c / count, sc -= s * c / count, ys -= y * s / count, yc -= y * c / count;
    const double a = (ys * cc - yc * sc) / (ss * cc - sc * sc), b = (yc * ss - ys * sc) / (ss * cc - sc * sc);
    return (tone_seen){(y - a * s - b * c) / count, 2 * hypot(a, b), atan2(b, a) * 180 / TV_PI};
}

double degrees_between(double a, double b)
{
    return remainder(a - b, 360);
}

double middle_of_part(tv_video video, int index, int count)
{
    const tv_video_format format = tv_video_timing(video);
    return format.visible_start + format.visible_width * (index + 0.5) / count;
}
