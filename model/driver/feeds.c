#include "model/driver/feeds.h"

#include <string.h>

#include "model/driver/capacitor.h"
#include "support/simd.h"

void tv_feeds_init(tv_feeds *feeds, const tv_chip *chip)
{
    *feeds = (tv_feeds){.chip = chip};
    for (int input = 0; input < chip->input_count; input++)
        tv_feed_idle(feeds, input);
}

void tv_feeds_after_reset(tv_feeds *feeds)
{
    const tv_chip *chip = feeds->chip;
    for (int i = 0; i < chip->link_count; i++)
        if (chip->links[i].kind == TV_LINK_WIRE) feeds->last_output[chip->links[i].output] = 0;
}

int64_t tv_clocks_in(const tv_chip *chip, double seconds)
{
    const double clocks = seconds * chip->clock_hz + 0.5;
    return clocks > 0x1p62 ? INT64_C(1) << 62 : clocks > 0 ? (int64_t)clocks : 0;
}

void tv_feed_idle(tv_feeds *feeds, int input)
{
    const tv_chip *chip = feeds->chip;
    tv_feed_hold(feeds, input, tv_pin_code(&chip->inputs[input], chip->inputs[input].idle));
    for (int i = 0; i < chip->link_count; i++)
        if (chip->links[i].input == input) tv_feed_link(feeds, chip->links[i]);
}

void tv_feed_hold(tv_feeds *feeds, int input, tv_sample code)
{
    feeds->on[input] = (tv_feed){.kind = TV_FEED_HELD, .held = code};
}

void tv_feed_link(tv_feeds *feeds, tv_link link)
{
    feeds->on[link.input] =
        (tv_feed){.kind = link.kind == TV_LINK_WIRE ? TV_FEED_WIRE : TV_FEED_ONE_SHOT, .link = link};
}

static bool has_capacitor(const tv_chip *chip, int input)
{
    for (int i = 0; i < chip->coupled_input_count; i++)
        if (chip->coupled_inputs[i] == input) return true;
    return false;
}

void tv_feed_signal(tv_feeds *feeds, int input, double threshold, bool direct)
{
    feeds->on[input] = (tv_feed){
        .kind = TV_FEED_SIGNAL, .coupled = !direct && has_capacitor(feeds->chip, input), .threshold = (float)threshold};
}

TV_SIMD static void convert(const tv_pin *pin, float threshold, const float *volts, tv_sample *codes, int count)
{
    if (pin->kind == TV_PIN_LOGIC) {
        for (int i = 0; i < count; i++)
            codes[i] = volts[i] > threshold;
        return;
    }
    const int half_range = 1 << (pin->bits - 1);
    const float gain = (float)(1 / pin->per_lsb), bias = (float)(half_range + 0.5 - pin->offset / pin->per_lsb);
    const float top = (float)(2 * half_range - 1);
    for (int i = 0; i < count; i++) {
        float level = volts[i] * gain + bias;
        level = level > 0 ? level : 0;
        level = level < top ? level : top;
        codes[i] = (tv_sample)((int)level - half_range);
    }
}

static void feed_signal(tv_feeds *feeds, int input, int clocks, tv_lane *lane, tv_feed_render *render, void *owner)
{
    tv_feed *feed = &feeds->on[input];
    const tv_pin *pin = &feeds->chip->inputs[input];
    float volts[TV_BLOCK_CLOCKS];
    const bool still = render(owner, input, clocks, volts);
    if (still && !feed->coupled) {
        tv_sample code = 0;
        convert(pin, feed->threshold, volts, &code, 1);
        tv_lane_fill(lane, 0, clocks, code);
        return;
    }
    if (still)
        for (int i = 1; i < clocks; i++)
            volts[i] = volts[0];
    if (feed->coupled) tv_capacitor_run(&feed->capacitor, feeds->chip->clock_hz, pin->idle, volts, clocks);
    convert(pin, feed->threshold, volts, lane->at, clocks);
    lane->still = false;
}

static int within_block(int64_t clock, int clocks)
{
    return clock < 0 ? 0 : clock > clocks ? clocks : (int)clock;
}

static int64_t one_shot_delay(const tv_feeds *feeds, const tv_link *link)
{
    const int64_t clocks = tv_clocks_in(feeds->chip, link->delay_s);
    return clocks < 1 ? 1 : clocks;
}

/* A block may not outlast the delay of the first edge that could fire a one-shot, or that edge would have to act on the
 * same block. Nor does it then hold the end of one pulse and the start of the next. */
int tv_feeds_longest_block(const tv_feeds *feeds, int64_t wanted)
{
    int longest = within_block(wanted, TV_BLOCK_CLOCKS);
    for (const tv_feed *feed = feeds->on; feed != feeds->on + feeds->chip->input_count; feed++) {
        if (feed->kind != TV_FEED_ONE_SHOT) continue;
        const int deaf = within_block(feed->ready - feeds->clock, longest);
        longest = within_block(deaf + one_shot_delay(feeds, &feed->link), longest);
    }
    return longest;
}

void tv_feeds_before_block(tv_feeds *feeds, int clocks, tv_lane *inputs, tv_feed_render *render, void *owner)
{
    for (int input = 0; input < feeds->chip->input_count; input++) {
        const tv_feed *feed = &feeds->on[input];
        tv_lane *lane = &inputs[input];
        lane->looped = feed->kind == TV_FEED_WIRE;
        if (feed->kind == TV_FEED_SIGNAL) {
            feed_signal(feeds, input, clocks, lane, render, owner);
        } else if (!lane->looped) {
            tv_lane_hold(lane, feed->held);
            const int from = within_block(feed->pulse_start - feeds->clock, clocks);
            const int to = within_block(feed->pulse_end - feeds->clock, clocks);
            if (from < to) tv_lane_fill(lane, from, to, 1);
        }
    }
}

/* Not retriggerable: edges are ignored until the pulse has ended and the one-shot has recovered. */
static void fire_one_shot(const tv_feeds *feeds, tv_feed *feed, const tv_lane *output, int clocks)
{
    tv_sample before = feeds->last_output[feed->link.output];
    for (int at = 0; at < clocks; at = tv_lane_run_end(output, at, clocks)) {
        const int64_t clock = feeds->clock + at;
        if (output->at[at] != before && output->at[at] == feed->link.on_rise && clock >= feed->ready) {
            feed->pulse_start = clock + one_shot_delay(feeds, &feed->link);
            feed->pulse_end = feed->pulse_start + tv_clocks_in(feeds->chip, feed->link.width_s);
            feed->ready = feed->pulse_end + tv_clocks_in(feeds->chip, feed->link.recovery_s);
        }
        before = output->at[at];
    }
}

/* The chip has closed a wire itself; this writes down what the input saw, for whoever watches the lanes. */
static void record_wire(tv_lane *input, tv_sample before, const tv_lane *output, int clocks)
{
    input->at[0] = before;
    memcpy(input->at + 1, output->at, (size_t)(clocks - 1) * sizeof(tv_sample));
    input->still = false;
}

void tv_feeds_after_block(tv_feeds *feeds, int clocks, tv_lane *inputs, const tv_lane *outputs)
{
    for (int input = 0; input < feeds->chip->input_count; input++) {
        tv_feed *feed = &feeds->on[input];
        const int output = feed->link.output;
        if (feed->kind == TV_FEED_WIRE)
            record_wire(&inputs[input], feeds->last_output[output], &outputs[output], clocks);
        if (feed->kind == TV_FEED_ONE_SHOT) fire_one_shot(feeds, feed, &outputs[output], clocks);
        feeds->last_input[input] = inputs[input].at[clocks - 1];
    }
    for (int output = 0; output < feeds->chip->output_count; output++)
        feeds->last_output[output] = outputs[output].at[clocks - 1];
}
