/* The whole chip. The test pin, the bus and the skew block in turn cut a call into spans, within which all that steers
 * the video path holds still. */
#include "model/common/tv_bus_port.h"
#include "model/tc90a80/tc90a80_adc.h"
#include "model/tc90a80/tc90a80_dac.h"
#include "model/tc90a80/tc90a80_enhancer.h"
#include "model/tc90a80/tc90a80_equalizer.h"
#include "model/tc90a80/tc90a80_memories.h"
#include "model/tc90a80/tc90a80_mixer.h"
#include "model/tc90a80/tc90a80_reducer.h"
#include "model/tc90a80/tc90a80_skew.h"

enum { CLEAR_CLOCKS = TV_TICKS_IN_NS(8000) }; /* the datasheet asks for a pulse of 10 us */
enum { CHUNK_SAMPLES = WINDOW_SAMPLES / 2 };  /* under a line, and an even part of a window */
_Static_assert((int)WINDOW_SAMPLES == (int)TV_TC90A80_MEMORY_WORDS, "one position serves converters and memories");

void tv_tc90a80_reset(tv_tc90a80 *chip)
{
    memset(chip, 0, sizeof *chip);
    tv_bus_port_reset(&chip->bus, &tv_tc90a80_chip.bus);
    chip->skew.timer = HD_TO;
}

/* One chunk of the video path, from the converters to the mixer. */
static mixer_outputs run_samples(tv_pipeline *p, tv_tc90a80 *chip, int position, const int *fields, bool killer,
                                 memory_settings memory, const tv_sample *luma_pin, const tv_sample *chroma_pin)
{
    const reducer_settings ynr = {.eighths = memory.reducing && !killer ? fields[YNR_GAIN] : 0,
                                  .limit = fields[YNR_LIM],
                                  .check = !fields[YNR_CORR],
                                  .narrow = fields[YNR_MODE] & YNR_NARROW,
                                  .halve = memory.ycomb};
    /* Without a line memory CNR is the chroma noise canceller: steady colour has nothing away from fsc. */
    const reducer_settings cnr = {.inverted = true,
                                  .eighths = fields[CNR_GAIN] && !killer ? 3 + fields[CNR_GAIN] : 0,
                                  .limit = fields[CNR_LIM],
                                  .check = !fields[CNR_CORR],
                                  .narrow = !memory.reducing};
    const tv_wire luma_in = adc_run(p, &chip->luma_adc, position, luma_pin, true);
    const tv_wire chroma_in = adc_run(p, &chip->chroma_adc, position, chroma_pin, false);
    const memory_lines m = memories_read(p, chip, position, memory, luma_in, chroma_in);
    const comb_outputs comb = comb_run(p, m.above, m.centre, m.below, memory.nr || memory.skew, !memory.nr && killer);
    const tv_wire luma = enhancer_run(p, fields, killer, m.line, comb);
    const tv_wire quiet_luma = reducer_run(p, ynr, luma, m.first);
    const tv_wire quiet_chroma = reducer_run(p, cnr, comb.chroma, memory.reducing ? m.second : comb.chroma);
    memories_write(p, chip, position, memory, &m, luma, quiet_luma, quiet_chroma);
    return mixer_run(p, fields, equalizer_run(p, fields, quiet_luma), quiet_chroma);
}

/* A chunk ends with the converters' window, and is no longer than either memory's delay. */
static void run_video(tv_tc90a80 *chip, const int *fields, bool killer, memory_settings memory, const tv_lane *inputs,
                      tv_lane *outputs, int from, int to)
{
    const int longest = tv_min(CHUNK_SAMPLES, tv_min(memory.first_distance, memory.second_distance));
    const tv_lane *luma = &inputs[memory.nr ? TV_TC90A80_YIN : TV_TC90A80_YCIN], *chroma = &inputs[TV_TC90A80_CIN];
    tv_lane *yout = &outputs[TV_TC90A80_YOUT], *cout = &outputs[TV_TC90A80_COUT];
    yout->still = cout->still = false;
    tv_wire_room rooms[TV_TC90A80_WIRES];
    while (from < to) {
        const bool between_samples = chip->clocks % 2;
        const int first = from + between_samples, position = (int)((chip->clocks + 1) / 2 % WINDOW_SAMPLES);
        const int samples = tv_min((to - first + 1) / 2, tv_min(longest, WINDOW_SAMPLES - position));
        const int clocks = tv_min(to - from, between_samples + 2 * samples);
        tv_pipeline p = {.pasts = chip->wires, .rooms = rooms, .count = samples};
        const mixer_outputs out =
            run_samples(&p, chip, position, fields, killer, memory, luma->at + first, chroma->at + first);
        dac_run(&p, out.luma, DAC_MIN + CODES_PER_LSB * TIP_LSB, yout->at + from, clocks, between_samples);
        dac_run(&p, out.chroma, 0, cout->at + from, clocks, between_samples);
        tv_end_chunk(&p);
        chip->clocks += (uint32_t)clocks;
        from += clocks;
    }
}

static void run_signals(tv_tc90a80 *chip, const int *fields, const tv_lane *inputs, tv_lane *outputs, int from, int to)
{
    tv_lane_fill(&outputs[TV_TC90A80_MODE1], from, to, (tv_sample)fields[MODE1]);
    tv_lane_fill(&outputs[TV_TC90A80_INPUT_CLOCK0], from, to, (tv_sample)(fields[INPUT_CLOCK] & 1));
    tv_lane_fill(&outputs[TV_TC90A80_INPUT_CLOCK1], from, to, (tv_sample)(fields[INPUT_CLOCK] >> 1));
    while (from < to) {
        const bool killer = chip->skew.killer;
        const memory_settings memory = memory_settings_for(fields, chip->skew.slot);
        const int end =
            TV_FASTEST(tv_tc90a80_skew_run)(&chip->skew, fields, inputs, &outputs[TV_TC90A80_HDPVOUT], from, to);
        run_video(chip, fields, killer, memory, inputs, outputs, from, end);
        from = end;
    }
}

/* Stops after a clock that starts or ends the clearing of the registers; returns the end. */
static int run_test_pin(tv_tc90a80 *chip, const tv_lane *test, int at, int to)
{
    const bool clear = chip->test_clocks == CLEAR_CLOCKS;
    while (at < to && (chip->test_clocks == CLEAR_CLOCKS) == clear) {
        const tv_sample level = test->at[at];
        const bool quiet = tv_synchronizer_settled(&chip->test_pin, level) && chip->test_clocks == level * CLEAR_CLOCKS;
        chip->test_clocks = chip->test_pin.second ? tv_min(chip->test_clocks + 1, CLEAR_CLOCKS) : 0;
        tv_synchronizer_tick(&chip->test_pin, level);
        at = TV_SKIPS && quiet ? tv_lane_run_end(test, at, to) : at + 1;
    }
    return at;
}

/* Returns the end of a span within which the registers hold still. */
static int run_bus(tv_tc90a80 *chip, bool clear, const tv_lane *inputs, tv_lane *outputs, int from, int to)
{
    const tv_bus *bus = &tv_tc90a80_chip.bus;
    if (clear) {
        const int end = memcmp(chip->bus.registers, bus->presets, (size_t)bus->register_count) == 0 ? to : from + 1;
        tv_bus_port_reset(&chip->bus, bus);
        tv_lane_fill(&outputs[TV_TC90A80_SDA_PULL], from, end, 0);
        return end;
    }
    const tv_bus_wiring wiring = {.bus = bus,
                                  .clocks_per_tick = 1,
                                  .scl = &inputs[TV_TC90A80_SCL],
                                  .sda = &inputs[TV_TC90A80_SDA],
                                  .sda_pull = &outputs[TV_TC90A80_SDA_PULL],
                                  .address = bus->address};
    return tv_bus_port_run(&chip->bus, &wiring, from, to).end;
}

void tv_tc90a80_run(tv_tc90a80 *chip, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    for (int from = 0; from < clocks;) {
        const bool clear = chip->test_clocks == CLEAR_CLOCKS;
        const int to = run_test_pin(chip, &inputs[TV_TC90A80_TEST], from, clocks);
        while (from < to) {
            int fields[WRITE_FIELDS];
            tv_bus_port_fields(&chip->bus, &tv_tc90a80_chip.bus, fields);
            const int end = run_bus(chip, clear, inputs, outputs, from, to);
            run_signals(chip, fields, inputs, outputs, from, end);
            from = end;
        }
    }
}
