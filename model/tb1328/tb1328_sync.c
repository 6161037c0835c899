/* Takes the detector and the HD and VD outputs from event to event. */
#include "model/common/tv_delay_line.h"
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

/* The delay gives a pulse the datasheet's phase against the video, which has the core's latency. */
static void put_out(tv_sample *stages, int length, const tv_lane *pulses, const span *s, int pin)
{
    tv_lane scratch;
    const tv_lane *late = tv_delay_line_run(stages, length, pulses, &scratch, s->from, s->to);
    tv_lane_xor(&s->outputs[pin], late, (tv_sample)s->fields[HV_POL], s->from, s->to);
}

int tv_tb1328_sync_run(tv_tb1328 *chip, const span *s, const sync_wires *wires)
{
    detector *found = &chip->detector;
    sync_output *output = &chip->sync_output;
    const detector_settings settings = detector_settings_for(s->fields);
    tv_reader readers[READERS] = {
        {s->fields[A_SYNC] ? wires->sync2 : wires->sync1, 0}, {wires->sync2, 0}, {wires->hd, 0}, {wires->vd, 0}};
    tv_lane hd, vd;
    hd.still = vd.still = false;
    tv_pen hd_pen = tv_pen_at(&hd, s->from, 0), vd_pen = tv_pen_at(&vd, s->from, 0);
    const int unit_at = s->from + UNIT_CLOCKS - 1 - s->time;
    int v_sync_at = s->to;

    for (int at = s->from; at < s->to;) {
        const sync_levels in = {readers[DETECTED_SYNC].lane->at[at], wires->hd->at[at], wires->vd->at[at]};
        const bool sync2 = wires->sync2->at[at];
        const output_mode mode = output_mode_for(s->fields, found);
        tv_pen_set(&hd_pen, at, sync_output_hd(output, &mode, in));
        tv_pen_set(&vd_pen, at, sync_output_vd(output, &mode, in));

        int32_t clocks =
            tv_min(unit_at - at, tv_min(detector_quiet(found, &settings, in), sync_output_quiet(output, &mode, sync2)));
        for (int i = 0; i < READERS && clocks; i++)
            clocks = tv_min(clocks, tv_reader_steady(&readers[i], at, s->to));
        if (clocks) {
            sync_output_skip(output, &mode, sync2, clocks);
            detector_skip(found, &settings, in, clocks);
            at += clocks;
        } else {
            if (separator_field(&output->separator)) v_sync_at = at;
            sync_output_tick(output, &mode, sync2);
            detector_tick(found, &settings, in, at == unit_at);
            at++;
        }
    }
    put_out(output->hd, STAGES(output->hd), drawn(&hd_pen, s), s, TV_TB1328_HD_OUT);
    put_out(output->vd, STAGES(output->vd), drawn(&vd_pen, s), s, TV_TB1328_VD_OUT);
    return v_sync_at;
}
