/* Takes the detector and the HD and VD outputs from event to event. */
#include "model/tb1328/tb1328_sync_output.h"

enum { DETECTED_SYNC, SYNC2, HD, VD, READERS };

void tv_tb1328_sync_reset(tv_tb1328 *chip)
{
    chip->detector = (detector){.meter.period = PERIOD_625I,
                                .separator.since_line = LONGEST_LINE,
                                .h.band = UNKNOWN,
                                .v = {.units = FULL_COUNT, .count = FULL_COUNT, .band = UNKNOWN}};
    chip->sync_output = (sync_output){.separator.since_line = LONGEST_LINE};
}

int tv_tb1328_sync_run(tv_tb1328 *chip, const span *s, const sync_wires *wires)
{
    detector *found = &chip->detector;
    sync_output *output = &chip->sync_output;
    const detector_settings settings = detector_settings_for(s->fields);
    tv_reader readers[READERS] = {
        {s->fields[A_SYNC] ? wires->sync2 : wires->sync1, 0}, {wires->sync2, 0}, {wires->hd, 0}, {wires->vd, 0}};
    tv_pen hd_pen = tv_pen_at(&s->outputs[TV_TB1328_HD_OUT], s->from, output->hd.level);
    tv_pen vd_pen = tv_pen_at(&s->outputs[TV_TB1328_VD_OUT], s->from, output->vd.level);
    const int unit_at = s->from + UNIT_CLOCKS - 1 - s->time;
    int v_sync_at = s->to;

    for (int at = s->from; at < s->to;) {
        const sync_levels in = {readers[DETECTED_SYNC].lane->at[at], wires->hd->at[at], wires->vd->at[at]};
        const sync_levels to_output = {wires->sync2->at[at], in.hd, in.vd};
        const output_mode mode = output_mode_for(output, s->fields, found);
        int32_t clocks = tv_min(
            unit_at - at, tv_min(detector_quiet(found, &settings, in), sync_output_quiet(output, &mode, to_output)));
        for (int i = 0; i < READERS && clocks; i++)
            clocks = tv_min(clocks, tv_reader_steady(&readers[i], at, s->to));
        if (clocks) {
            sync_output_skip(output, &mode, to_output.csync, clocks);
            detector_skip(found, &settings, in, clocks);
            at += clocks;
        } else {
            if (separator_field(&output->separator)) v_sync_at = at;
            sync_output_tick(output, &mode, to_output);
            tv_pen_set(&hd_pen, at, output->hd.level);
            tv_pen_set(&vd_pen, at, output->vd.level);
            detector_tick(found, &settings, in, at == unit_at);
            at++;
        }
    }
    tv_pen_flush(&hd_pen, s->to);
    tv_pen_flush(&vd_pen, s->to);
    return v_sync_at;
}
