/* The whole chip. The reset pin, the bus and the skew detector in turn cut a block into spans, within which all that
 * steers the video path holds still. */
#include "model/common/tv_bus_port.h"
#include "model/tc90a80/tc90a80_skew.h"
#include "model/tc90a80/tc90a80_video.h"

enum { CLEAR_CLOCKS = TV_TICKS_IN_NS(8000) }; /* the datasheet asks for a pulse of 10 us */

void tv_tc90a80_reset(tv_tc90a80 *chip)
{
    memset(chip, 0, sizeof *chip);
    tv_bus_port_reset(&chip->bus, &tv_tc90a80_chip.bus);
    chip->skew.timer = HD_TO;
}

static bool clearing(const tv_tc90a80 *chip)
{
    return chip->test_clocks == CLEAR_CLOCKS;
}

/* Stops after a clock that starts or ends the clearing; returns the end. */
static int run_test_pin(tv_tc90a80 *chip, const tv_lane *test, int from, int to)
{
    const bool was_clearing = clearing(chip);
    int at = from;
    while (at < to && clearing(chip) == was_clearing) {
        const tv_sample level = test->at[at];
        if (tv_synchronizer_settled(&chip->test_pin, level) && chip->test_clocks == (level ? CLEAR_CLOCKS : 0)) {
            at = tv_lane_run_end(test, at, to);
            continue;
        }
        chip->test_clocks = chip->test_pin.second ? tv_min(chip->test_clocks + 1, CLEAR_CLOCKS) : 0;
        tv_synchronizer_tick(&chip->test_pin, level);
        at++;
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

static void run_signals(tv_tc90a80 *chip, const int *fields, const tv_lane *inputs, tv_lane *outputs, int from, int to)
{
    tv_lane_fill(&outputs[TV_TC90A80_MODE1], from, to, (tv_sample)fields[MODE1]);
    tv_lane_fill(&outputs[TV_TC90A80_INPUT_CLOCK0], from, to, (tv_sample)(fields[INPUT_CLOCK] & 1));
    tv_lane_fill(&outputs[TV_TC90A80_INPUT_CLOCK1], from, to, (tv_sample)(fields[INPUT_CLOCK] >> 1));
    while (from < to) {
        const tv_tc90a80_video_settings set = {fields, chip->skew.killer, chip->skew.slot};
        const int end = skew_run(&chip->skew, fields, inputs, &outputs[TV_TC90A80_HDPVOUT], from, to);
        tv_tc90a80_video_run(&chip->video, &set, inputs, outputs, from, end);
        from = end;
    }
}

void tv_tc90a80_run(tv_tc90a80 *chip, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    for (int from = 0; from < clocks;) {
        const bool clear = clearing(chip);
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
