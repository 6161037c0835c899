/* The whole chip.
 *
 *   video pins, hd_in, vd_in --[sync processor]--+------------------------------------ hd_out, vd_out, sync_out
 *                                     burst gate | '-- clamp pulse --.
 *   c1_in, c2_in ---------------------[chroma decoder]-- U, V --[video path]---------- y_out, cb_pb_out, cr_pr_out
 *                                     subcarrier |                   '-- video pins
 *   scl, sda, address --[bus port]--[frequency counter] */
#include <string.h>

#include "model/common/tv_bus_port.h"
#include "model/common/tv_frequency_counter.h"
#include "model/ta1383/ta1383_sync.h"
#include "model/ta1383/ta1383_video.h"

enum { SECOND_ADDRESS_FROM = 15, THIRD_ADDRESS_FROM = 45, FOURTH_ADDRESS_FROM = 75 }; /* codes of 0.1 V at the pin */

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
    tv_ta1383_sync_status(&chip->sync, span->fields, chip->was_read, tv_ta1383_chroma_color(&chip->chroma),
                          tv_ta1383_chroma_acc(&chip->chroma), status);
    const tv_sample pin = span->inputs[TV_TA1383_ADDRESS].at[span->from];
    const int strap = (pin >= SECOND_ADDRESS_FROM) + (pin >= THIRD_ADDRESS_FROM) + (pin >= FOURTH_ADDRESS_FROM);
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
    TV_FASTEST(tv_lanes_expect)(inputs, TV_TA1383_INPUTS);
    for (int from = 0; from < clocks;) {
        int fields[WRITE_FIELDS];
        tv_bus_port_fields(&chip->bus, &tv_ta1383_chip.bus, fields);
        ta1383_span span = {.fields = fields, .inputs = inputs, .outputs = outputs, .from = from, .to = clocks};
        const tv_bus_span bus = run_bus(chip, &span);
        span.to = bus.end;
        span.ticks = tv_ticks_in(&chip->tick_divider, from, bus.end);

        tv_frequency_counter *counts = &chip->sync.counter.counts;
        TV_FASTEST(tv_ta1383_sync_run)(&chip->sync, &span, &wires);
        tv_ta1383_chroma_run(&chip->chroma, &span, &wires.burst_gate, &chroma);
        tv_ta1383_video_run(&chip->video, &span, &wires.clamp_gate, !chip->was_addressed, &chroma);
        TV_FASTEST(tv_ta1383_count_run)(counts, &wires, chroma.subcarrier_cycles, span.ticks.count);

        if (bus.addressed) chip->was_addressed = true;
        if (bus.byte_read == 0) chip->was_read = true;
        if (bus.byte_read == 1) tv_frequency_counter_rearm(counts);
        from = bus.end;
    }
}
