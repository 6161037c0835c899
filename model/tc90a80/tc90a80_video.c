#include "model/tc90a80/tc90a80_video.h"

#include "model/tc90a80/tc90a80_adc.h"
#include "model/tc90a80/tc90a80_dac.h"
#include "model/tc90a80/tc90a80_enhancer.h"
#include "model/tc90a80/tc90a80_equalizer.h"
#include "model/tc90a80/tc90a80_mixer.h"

_Static_assert((int)WINDOW_SAMPLES == (int)MEMORY_WORDS, "one count serves the converters and the memories");

static reducer_settings ynr_settings(const int *fields, bool on)
{
    return (reducer_settings){.eighths = on ? fields[YNR_GAIN] : 0,
                              .limit = fields[YNR_LIM],
                              .check = !fields[YNR_CORR],
                              .narrow = fields[YNR_MODE] & YNR_NARROW,
                              .halve = fields[YNR_MODE] & YNR_YCOMB};
}

/* Without a line memory this is the chroma noise canceller: steady colour has nothing away from fsc. */
static reducer_settings cnr_settings(const int *fields, bool on, bool recursive)
{
    return (reducer_settings){.inverted = true,
                              .eighths = on && fields[CNR_GAIN] ? 3 + fields[CNR_GAIN] : 0,
                              .limit = fields[CNR_LIM],
                              .check = !fields[CNR_CORR],
                              .narrow = !recursive};
}

static mixer_outputs run_samples(pipeline *p, video_state *video, const tv_tc90a80_video_settings *set,
                                 const memory_settings *routing, const tv_sample *luma_pin, const tv_sample *chroma_pin)
{
    const int *fields = set->fields;
    const bool recursive = routing->nr && !routing->skew;
    memory_sources signals;
    signals.luma = adc_run(p, &video->adcs[0], luma_pin, true);
    signals.chroma = adc_run(p, &video->adcs[1], chroma_pin, false);
    const memory_lines lines = memories_read(p, video->memories, routing, signals.luma, signals.chroma);
    const comb_outputs comb = comb_run(p, &lines, routing->nr || routing->skew, !routing->nr && set->killer);
    signals.first = lines.first;
    signals.ynr_in = enhancer_run(p, fields, set->killer, lines.line, &comb);
    signals.ynr_out = reducer_run(p, ynr_settings(fields, recursive && !set->killer), signals.ynr_in, lines.first);
    signals.cnr_out = reducer_run(p, cnr_settings(fields, !set->killer, recursive), comb.chroma,
                                  recursive ? lines.second : comb.chroma);
    memories_write(p, video->memories, routing, &signals);
    return mixer_run(p, fields, equalizer_run(p, fields, signals.ynr_out), signals.cnr_out);
}

void tv_tc90a80_video_run(video_state *video, const tv_tc90a80_video_settings *set, const tv_lane *inputs,
                          tv_lane *outputs, int from, int to)
{
    const memory_settings routing = memory_settings_for(set->fields, set->slot);
    const int longest = tv_min(CHUNK_SAMPLES, tv_min(routing.first_distance, routing.second_distance));
    const tv_lane *luma = &inputs[routing.nr ? TV_TC90A80_YIN : TV_TC90A80_YCIN], *chroma = &inputs[TV_TC90A80_CIN];
    tv_lane *yout = &outputs[TV_TC90A80_YOUT], *cout = &outputs[TV_TC90A80_COUT];
    yout->still = cout->still = false;

    pipeline p;
    p.pasts = video->registers;
    while (from < to) {
        const int off_beat = (int)(video->clocks % 2), sampled = from + off_beat;
        p.first = (int)((video->clocks + 1) / 2 % WINDOW_SAMPLES);
        p.count = tv_min((to - sampled + 1) / 2, tv_min(longest, WINDOW_SAMPLES - p.first));
        p.wires = 0;
        const int clocks = tv_min(to - from, 2 * p.count + off_beat);

        const mixer_outputs out = run_samples(&p, video, set, &routing, luma->at + sampled, chroma->at + sampled);
        dac_run(&p, out.luma, CODES_PER_LSB * TIP_LSB - (1 << (OUTPUT_BITS - 1)), yout->at + from, clocks, off_beat);
        dac_run(&p, out.chroma, 0, cout->at + from, clocks, off_beat);
        keep_pasts(&p);
        video->clocks += (uint32_t)clocks;
        from += clocks;
    }
}
