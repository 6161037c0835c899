#include "model/ta1383/ta1383_sync.h"

#include "model/common/block.h"

void tv_ta1383_sync_reset(tv_ta1383_sync *sync)
{
    sync->was_read = false;
}

void tv_ta1383_sync_status(const tv_ta1383_sync *sync, const int *fields, bool color, bool acc, uint8_t *status)
{
    const tv_field *read = tv_ta1383_chip.bus.read_fields;
    status[0] = status[1] = 0;
    if (!fields[READ_SW]) return;
    tv_field_put(&read[POR], status, sync->was_read);
    tv_field_put(&read[COLOR], status, color);
    tv_field_put(&read[ACC], status, acc);
}

void tv_ta1383_sync_run(tv_ta1383_sync *sync, const ta1383_span *span, ta1383_sync_wires *wires)
{
    (void)sync;
    for (int pin = TV_TA1383_HD_OUT; pin <= TV_TA1383_AFC_FILTER_CURRENT; pin++)
        tv_lane_fill(&span->outputs[pin], span->from, span->to, 0);
    wires->gates.still = false;
    tv_lane_fill(&wires->gates, span->from, span->to, 0);
}

void tv_ta1383_sync_finish(tv_ta1383_sync *sync, const ta1383_span *span, const ta1383_sync_wires *wires,
                           const tv_sample *subcarrier_cycles, tv_bus_span bus)
{
    (void)span, (void)wires, (void)subcarrier_cycles;
    if (bus.addressed) sync->was_addressed = true;
    if (bus.byte_read == 0) sync->was_read = true;
}
