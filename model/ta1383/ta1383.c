/* The whole chip, a span at a time. */
#include <string.h>

#include "model/ta1383/ta1383_sync.h"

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
    tv_ta1383_sync_status(&chip->sync, span->fields, false, false, status);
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

/* The video outputs rest, and the subcarrier runs free. */
static void run_video(tv_ta1383 *chip, const ta1383_span *span, tv_sample *subcarrier_cycles)
{
    for (int pin = TV_TA1383_Y_OUT; pin <= TV_TA1383_CW_OUT; pin++)
        tv_lane_fill(&span->outputs[pin], span->from, span->to, 0);
    tv_lane_fill(&span->outputs[TV_TA1383_APC_FILTER], span->from, span->to, 0);
    for (int tick = 0; tick < span->ticks.count; tick++)
        subcarrier_cycles[tick] = ((chip->subcarrier_ticks + tick) & 7) == 7;
    chip->subcarrier_ticks = (chip->subcarrier_ticks + span->ticks.count) & 7;
}

void tv_ta1383_run(tv_ta1383 *chip, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    ta1383_sync_wires wires;
    tv_sample subcarrier_cycles[TV_BLOCK_TICKS];
    for (int from = 0; from < clocks;) {
        int fields[WRITE_FIELDS];
        tv_bus_port_fields(&chip->bus, &tv_ta1383_chip.bus, fields);
        ta1383_span span = {.fields = fields, .inputs = inputs, .outputs = outputs, .from = from, .to = clocks};
        const tv_bus_span bus = run_bus(chip, &span);
        span.to = bus.end;
        span.ticks = tv_ticks_in(&chip->tick_divider, from, bus.end);

        tv_ta1383_sync_run(&chip->sync, &span, &wires);
        run_video(chip, &span, subcarrier_cycles);
        tv_ta1383_sync_finish(&chip->sync, &span, &wires, subcarrier_cycles, bus);
        from = bus.end;
    }
}
