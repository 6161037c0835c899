/* The whole chip, a span at a time. */
#include <string.h>

#include "model/ta1383/ta1383_sync.h"
#include "model/ta1383/ta1383_video.h"

void tv_ta1383_reset(tv_ta1383 *chip)
{
    memset(chip, 0, sizeof *chip);
    tv_bus_port_reset(&chip->bus, &tv_ta1383_chip.bus);
    tv_ta1383_sync_reset(&chip->sync);
}

static tv_bus_span run_bus(tv_ta1383 *chip, const ta1383_span *span)
{
    const tv_bus *bus = &tv_ta1383_chip.bus;
    uint8_t status[2];
    tv_ta1383_sync_status(&chip->sync, span->fields, tv_ta1383_chroma_color(&chip->chroma),
                          tv_ta1383_chroma_acc(&chip->chroma), status);
    const tv_sample tenths_of_volt = span->inputs[TV_TA1383_ADDRESS].at[span->from];
    const int strap = (tenths_of_volt >= 15) + (tenths_of_volt >= 45) + (tenths_of_volt >= 75);
    const tv_bus_wiring wiring = {.bus = bus,
                                  .clocks_per_tick = TV_CLOCKS_PER_TICK,
                                  .scl = &span->inputs[TV_TA1383_SCL],
                                  .sda = &span->inputs[TV_TA1383_SDA],
                                  .sda_pull = &span->outputs[TV_TA1383_SDA_PULL],
                                  .address = (uint8_t)(bus->address + strap),
                                  .status = status};
    return tv_bus_port_run(&chip->bus, &wiring, span->from, span->to);
}

void tv_ta1383_run(tv_ta1383 *chip, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    ta1383_sync_wires wires;
    ta1383_chroma_wires chroma;
    tv_lanes_prefetch(inputs, tv_ta1383_chip.input_count);
    for (int from = 0; from < clocks;) {
        int fields[WRITE_FIELDS];
        tv_bus_port_fields(&chip->bus, &tv_ta1383_chip.bus, fields);
        ta1383_span span = {.fields = fields, .inputs = inputs, .outputs = outputs, .from = from, .to = clocks};
        const tv_bus_span bus = run_bus(chip, &span);
        span.to = bus.end;
        span.ticks = tv_ticks_in(&chip->tick_divider, from, bus.end);

        tv_ta1383_sync_run(&chip->sync, &span, &wires);
        tv_ta1383_chroma_run(&chip->chroma, &span, wires.burst_gate.lane, &chroma);
        tv_ta1383_video_run(&chip->video, &span, wires.clamp_gate.lane, tv_ta1383_sync_unaccessed(&chip->sync),
                            &chroma);
        tv_ta1383_sync_finish(&chip->sync, &span, &wires, chroma.subcarrier_cycles, bus);
        from = bus.end;
    }
}
