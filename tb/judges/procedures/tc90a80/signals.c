#include "tb/judges/procedures/tc90a80/signals.h"

#include <math.h>

#include "tb/bench/i2c_master.h"

/* A digital comb can cancel exactly. A reading under this, a fiftieth of an output step, is given as this. */
static const double ANALYSER_FLOOR = 0.05 * TV_MV;

void tv_tc90a80_configure(tv_bench *bench, uint32_t data)
{
    uint8_t bytes[] = {(uint8_t)(data >> 24), (uint8_t)(data >> 16), (uint8_t)(data >> 8), (uint8_t)data};
    const tv_i2c_msg frame = {tv_bench_chip(bench)->bus.address, 0, TV_COUNT(bytes), bytes};
    if (!tv_i2c_transfer(bench, &frame, 1)) tv_bench_fail(bench, "tc90a80 did not acknowledge its four bytes");
}

void tv_tc90a80_show(tv_bench *bench, const char *pin, tv_video video)
{
    video.start_line = PICTURE_LINE;
    tv_drive(bench, pin, tv_video_source(video));
    tv_wait(bench, LINES_TO_CLAMP * LINE_TIME);
}

const tv_trace *tv_tc90a80_line(tv_bench *bench, const char *pin)
{
    const tv_trace *trace = tv_arm_trace(bench, pin);
    tv_acquire(bench, 2 * LINE_TIME); /* the second makes room for the latency */
    return trace;
}

tv_trace tv_tc90a80_part(tv_bench *bench, const tv_trace *line, double from, double to)
{
    const tv_chip *chip = tv_bench_chip(bench);
    const double datum = line->start + chip->latency_clocks / chip->clock_hz;
    return tv_trace_between(line, datum + from, datum + to);
}

double tv_tc90a80_gain(tv_bench *bench, tv_tc90a80_tone tone, double hz)
{
    tv_drive(bench, tone.input, tv_sine_source((tv_sine){.hz = hz, .vpp = tone.vpp, .offset = 2.5}));
    tv_wait(bench, (LINES_TO_CLAMP + 48) * LINE_TIME);
    const double vpp = tv_measure_sine(bench, tone.output, hz, 8 * LINE_TIME).vpp;
    return tv_db((vpp < ANALYSER_FLOOR ? ANALYSER_FLOOR : vpp) / tone.vpp);
}

double tv_tc90a80_response(tv_bench *bench, tv_tc90a80_tone tone, double hz, double reference_hz)
{
    const double reference = tv_tc90a80_gain(bench, tone, reference_hz), gain = tv_tc90a80_gain(bench, tone, hz);
    return fmax(gain, reference) > tv_db(ANALYSER_FLOOR / tone.vpp) ? gain - reference : NAN;
}
