#include "model/ta1383/ta1383_video.h"

#include "model/common/block.h"
#include "model/common/sample_math.h"
#include "model/common/tv_pedestal_clamp.h"
#include "model/ta1383/ta1383_blanking.h"
#include "model/ta1383/ta1383_gains.h"
#include "model/ta1383/ta1383_luma.h"
#include "model/ta1383/ta1383_prefilter.h"
#include "support/simd.h"

enum { Y, BLUE, RED, CHANNELS };
enum { CLAMP_SHIFT = 7 };

/* About blanking: 1.5 Vpp of NTSC luma and 1.4 Vpp on pin 30, with sync; and 0.98 V either way on pins 28 and 29. */
enum { NTSC_LOW = -858, NTSC_HIGH = 2142, SYNC_LOW = -840, HIGH = 1960 };

TV_SIMD static void shift_and_limit(const tv_sample *restrict in, tv_sample level, tv_sample low, tv_sample high,
                                    tv_sample *restrict out, int count)
{
    for (int i = 0; i < count; i++) {
        const tv_sample clamped = (tv_sample)(in[i] - level), raised = (tv_sample)(clamped < low ? low : clamped);
        out[i] = (tv_sample)(raised > high ? high : raised);
    }
}

/* The keyed clamp, and the limits of the input stage about the clamped level. */
static tv_sample *run_input(tv_ta1383_channel *channel, int index, const ta1383_span *span, const tv_lane *gate,
                            ta1383_pipe *out)
{
    const bool ntsc = ta1383_decodes_ntsc(span->fields);
    const int ntsc_pin = span->fields[INPUT_SW] == 2 ? TV_TA1383_Y2_SYNC2_IN : TV_TA1383_Y1_SYNC1_IN;
    const int pins[CHANNELS] = {ntsc ? ntsc_pin : TV_TA1383_D_SYNC1_Y3_G_IN, TV_TA1383_CB_PB_B_IN,
                                TV_TA1383_CR_PR_R_IN};
    const tv_sample low = index != Y ? -HIGH : ntsc ? NTSC_LOW : SYNC_LOW, high = index == Y && ntsc ? NTSC_HIGH : HIGH;
    const tv_lane *pin = &span->inputs[pins[index]];
    const int ticks = span->ticks.count;

    tv_lane levels;
    levels.still = false;
    tv_pedestal_clamp_run_ticks(&channel->clamp, CLAMP_SHIFT, pin, gate, &levels, span->ticks);
    levels.at[ticks] = (tv_sample)channel->clamp.level;
    /* While the decoder gives the colour, only the samples that stay in the registers matter. */
    const int registers = sizeof channel->clamped / sizeof *channel->clamped;
    const int from = ntsc && index != Y ? tv_max(span->from, span->to - registers) : span->from;
    /* A clock sees the level that the next tick sees. */
    for (int at = from, tick = (from - span->ticks.first + TV_CLOCKS_PER_TICK - 1) / TV_CLOCKS_PER_TICK;
         at < span->to;) {
        const tv_sample level = levels.at[tick];
        tick = tv_lane_run_end(&levels, tick, ticks + 1);
        const int end = tv_min(tv_tick_clock(span->ticks, tick - 1) + 1, span->to);
        shift_and_limit(pin->at + at, level, low, high, pipe_start(out) + at - span->from, end - at);
        at = end;
    }
    return DELAYED(pipe_start(out), channel->clamped, span->to - span->from);
}

/* A rounded sum of up to three products with weights in 4096ths, found twice in 16 bits: `wrapped` has
 * the result's four lowest bits, and `rough` falls short of it by at most 12. Samples are under 2^13, weights 2^14. */
typedef struct {
    uint16_t wrapped;
    tv_sample rough;
} weighted_sum;

static inline weighted_sum add_product(weighted_sum sum, tv_sample sample, tv_sample weight, tv_sample twice_weight)
{
    return (weighted_sum){(uint16_t)(sum.wrapped + sample * weight),
                          (tv_sample)(sum.rough + (((tv_sample)(2 * sample) * twice_weight) >> 16))};
}

static inline tv_sample rounded(weighted_sum sum)
{
    const tv_sample rough = (tv_sample)(4 * sum.rough);
    return (tv_sample)(rough + ((((uint16_t)(sum.wrapped + 2048) >> 12) - rough) & 15));
}

TV_SIMD static void weigh(const tv_sample *weights, const tv_sample *restrict y, const tv_sample *restrict blue,
                          const tv_sample *restrict red, tv_sample *restrict out, int count)
{
    const tv_sample of_y = weights[Y], of_blue = weights[BLUE], of_red = weights[RED];
    const tv_sample twice[] = {tv_gain(2 * of_y), tv_gain(2 * of_blue), tv_gain(2 * of_red)};
    for (int i = 0; i < count; i++) {
        weighted_sum sum = add_product((weighted_sum){0}, blue[i], of_blue, twice[BLUE]);
        sum = add_product(sum, red[i], of_red, twice[RED]);
        out[i] = rounded(of_y ? add_product(sum, y[i], of_y, twice[Y]) : sum);
    }
}

typedef struct {
    tv_sample gain, other_gain, offset;
} amplifier;

TV_SIMD static void amplify(amplifier settings, const tv_sample *restrict own, const tv_sample *restrict other,
                            tv_sample *restrict out, int count)
{
    enum { TOP = (1 << (VIDEO_BITS - 1)) - 1 };
    const tv_sample gain = settings.gain, other_gain = settings.other_gain, offset = settings.offset;
    const tv_sample twice_gain = tv_gain(2 * gain), twice_other_gain = tv_gain(2 * other_gain);
    if (!other_gain) {
        for (int i = 0; i < count; i++)
            out[i] = tv_limit(tv_scale(4 * own[i], twice_gain) + offset, -TOP - 1, TOP);
        return;
    }
    for (int i = 0; i < count; i++) {
        const weighted_sum sum = add_product((weighted_sum){0}, own[i], gain, twice_gain);
        out[i] = tv_limit(rounded(add_product(sum, other[i], other_gain, twice_other_gain)) + offset, -TOP - 1, TOP);
    }
}

/* Only the end of a span needs a pipe. The rest goes straight to the pin, behind what the output registers hold. */
static void run_output(tv_ta1383_channel *channel, amplifier settings, const tv_sample *own, const tv_sample *other,
                       tv_lane *pin, int from, int to)
{
    enum { REGISTERS = sizeof channel->out / sizeof *channel->out, MOST_PIPED = 32 };
    const int piped = tv_min(to - from, MOST_PIPED), direct = to - from - piped;
    if (direct) {
        memcpy(pin->at + from, channel->out, sizeof channel->out);
        amplify(settings, own, other, pin->at + from + REGISTERS, direct);
        memcpy(channel->out, pin->at + from + direct, sizeof channel->out);
    }
    ta1383_pipe out;
    amplify(settings, own + direct, other + direct, pipe_start(&out), piped);
    pipe_to_pin(DELAYED(pipe_start(&out), channel->out, piped), pin, from + direct, to);
}

/* From the matrix on, over the clocks [from, to), with the gains as they stand. `sync` is pin 30 as it
 * enters the input's registers, which is nine clocks ahead of the picture at the output stage. */
static void run_baseband(tv_ta1383_video *video, const ta1383_span *span, const tv_sample *const *selected,
                         const tv_sample *sync, int from, int to)
{
    const tv_ta1383_gains *gains = &video->gains;
    const int count = to - from, skipped = from - span->from;
    ta1383_pipe mixed[CHANNELS], filtered[CHANNELS];
    tv_sample *aligned[CHANNELS];
    for (int i = 0; i < CHANNELS; i++) {
        tv_ta1383_channel *channel = &video->channels[i];
        tv_sample *wire = pipe_start(&mixed[i]);
        weigh(gains->matrix[i], selected[Y] + skipped, selected[BLUE] + skipped, selected[RED] + skipped, wire, count);
        wire = DELAYED(wire, channel->mixed, count);
        wire = tv_ta1383_prefilter_run(&channel->prefilter, i != Y, span->fields[BANDWIDTH], wire, &filtered[i], count);
        /* Y_DL1 puts Y a clock before colour, with it, or a clock after. */
        const int delay = i == Y ? tv_min(span->fields[Y_DL1], 2) : 1;
        aligned[i] = DELAYED(DELAYED(wire, channel->filtered, count) + 2 - delay, channel->aligned, count);
    }
    if (ta1383_decodes_ntsc(span->fields))
        video->blanking_left = 0;
    else
        blanking_run(&video->blanking_left, sync + skipped, aligned[BLUE], aligned[RED], count);
    const tv_sample own_gains[CHANNELS] = {gains->contrast, gains->color_cos, gains->color_cos};
    const tv_sample other_gains[CHANNELS] = {0, (tv_sample)-gains->color_sin, gains->color_sin};
    for (int i = 0; i < CHANNELS; i++) {
        const amplifier settings = {own_gains[i], other_gains[i], gains->offsets[i]};
        run_output(&video->channels[i], settings, aligned[i], aligned[i == BLUE ? RED : BLUE],
                   &span->outputs[TV_TA1383_Y_OUT + i], from, to);
    }
}

void tv_ta1383_video_run(tv_ta1383_video *video, const ta1383_span *span, const tv_lane *clamp, bool full_field,
                         const ta1383_chroma_wires *chroma)
{
    const int count = span->to - span->from;
    tv_lane always;
    always.still = false;
    if (full_field) tv_lane_fill(&always, 0, span->ticks.count, 1);

    ta1383_pipe inputs[CHANNELS], luma;
    tv_sample *clamped[CHANNELS];
    for (int i = 0; i < CHANNELS; i++)
        clamped[i] = run_input(&video->channels[i], i, span, i != Y && full_field ? &always : clamp, &inputs[i]);
    tv_sample *const decoded[CHANNELS] = {tv_ta1383_luma_run(&video->luma, span->fields, clamped[Y], &luma, count),
                                          chroma->u, chroma->v};
    const tv_sample *selected[CHANNELS];
    for (int i = 0; i < CHANNELS; i++)
        selected[i] =
            DELAYED(ta1383_decodes_ntsc(span->fields) ? decoded[i] : clamped[i], video->channels[i].selected, count);

    /* The gains follow the registers two clocks late. */
    const tv_ta1383_gains gains = tv_ta1383_gains_for(span->fields);
    for (int from = span->from, to; from < span->to; from = to) {
        const bool settled =
            !memcmp(&gains, &video->gains, sizeof gains) && !memcmp(&gains, &video->next_gains, sizeof gains);
        to = settled ? span->to : from + 1;
        run_baseband(video, span, selected, pipe_start(&inputs[Y]), from, to);
        video->gains = video->next_gains;
        video->next_gains = gains;
    }
}
