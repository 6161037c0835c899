/* The whole chip.
 *
 *   sync1_in, sync2_in --[slicers]---+--[INPUT_SW]------[ sync circuits: AFC loop, ]--- cp_out, afc_filter
 *   hd3_in, vd3_in ------[polarity]--+--[FREQ_DET_SW]---[ V countdown, counters    ]--.
 *                                                                                     | synchronized HD and VD
 *   hd1_in .. vd3_in ---------------------------------------------[output switches]<--'
 *                                                                         '------------ hd1_out .. vd2_out
 *   scl, sda, address_sw --[bus port]-- registers --[DACs]----------------------------- dac1, dac2, dac3 */
#include <string.h>

#include "model/common/tv_bus_port.h"
#include "model/common/tv_pulse_polarity.h"
#include "model/common/tv_slicer.h"
#include "model/common/tv_synchronizer.h"
#include "model/ta1318/ta1318_sync.h"

enum { PAIRS = 3, SYNCHRONIZED = 3 /* the fourth position of an output switch */ };

/* In codes of 2 mV above the sync tip. SEPA_LEVEL centres the hysteresis on 10, 15, 20 or 25 IRE. */
enum { LOWEST_SLICE = 33, SLICE_STEP = 18, HYSTERESIS = 6, NEAR_TIP = 32 };

enum { MIDDLE_ADDRESS_FROM = 15, HIGH_ADDRESS_FROM = 75 }; /* codes of 0.1 V at address_sw */
enum { DAC_LOWEST_VOLTS = 1, DAC_STEP_VOLTS = 2, DAC_TEST_VOLTS = 7 };

/* The clocks [from, to), in which the registers hold `fields`. */
typedef struct {
    const int *fields;
    const tv_lane *inputs;
    tv_lane *outputs;
    int from, to;
} span;

typedef struct {
    const tv_lane *hd[PAIRS + 1], *vd[PAIRS + 1]; /* as the output switches see them */
    tv_lane hd_pins[PAIRS], vd_pins[PAIRS], sliced[2], hsync3, vsync3;
    tv_lane synchronized_hd, synchronized_vd_n, counted_h, counted_v;
} wires;

void tv_ta1318_reset(tv_ta1318 *chip)
{
    memset(chip, 0, sizeof *chip);
    chip->power_on = true;
    tv_bus_port_reset(&chip->bus, &tv_ta1318_chip.bus);
}

static tv_bus_span run_bus(tv_ta1318 *chip, const tv_lane *inputs, tv_lane *outputs, int from, int to)
{
    const tv_bus *bus = &tv_ta1318_chip.bus;
    uint8_t status[2] = {0};
    tv_field_put(&bus->read_fields[POR], status, chip->power_on);
    tv_field_put(&bus->read_fields[V_FREQ_DET], status, chip->sync.counters.counter.v_count);
    tv_field_put(&bus->read_fields[HD_IN], status, tv_activity_present(&chip->sync.horizontal.activity));
    tv_field_put(&bus->read_fields[H_FREQ_DET], status, chip->sync.counters.counter.h_count);
    const tv_sample strap = inputs[TV_TA1318_ADDRESS_SW].at[from];
    const int address = bus->address + (strap >= MIDDLE_ADDRESS_FROM) + (strap >= HIGH_ADDRESS_FROM);
    const tv_bus_wiring wiring = {.bus = bus,
                                  .clocks_per_tick = 1,
                                  .scl = &inputs[TV_TA1318_SCL],
                                  .sda = &inputs[TV_TA1318_SDA],
                                  .sda_pull = &outputs[TV_TA1318_SDA_PULL],
                                  .address = (uint8_t)address,
                                  .status = status};
    return tv_bus_port_run(&chip->bus, &wiring, from, to);
}

static void run_pulse_inputs(tv_ta1318 *chip, const span *s, wires *w)
{
    for (int i = 0; i < PAIRS; i++) {
        const tv_lane *hd = &s->inputs[TV_TA1318_HD1_IN + 2 * i], *vd = &s->inputs[TV_TA1318_VD1_IN + 2 * i];
        w->hd[i] = tv_synchronizer_run(&chip->hd_pins[i], hd, &w->hd_pins[i], s->from, s->to);
        w->vd[i] = tv_synchronizer_run(&chip->vd_pins[i], vd, &w->vd_pins[i], s->from, s->to);
    }
    w->hsync3.still = w->vsync3.still = false;
    tv_pulse_polarity_run(&chip->polarity, w->hd[PAIR_3], w->vd[PAIR_3], &w->hsync3, &w->vsync3, s->from, s->to);
}

static void run_slicers(tv_ta1318 *chip, const span *s, wires *w)
{
    const tv_slicer_setup slicer = {tv_clamp_for_sync(1, NEAR_TIP), .hysteresis = HYSTERESIS, .count = 1,
                                    .levels = {LOWEST_SLICE + SLICE_STEP * s->fields[SEPA_LEVEL]}};
    for (int i = 0; i < 2; i++) {
        const bool selected = s->fields[INPUT_SW] == i || s->fields[FREQ_DET_SW] == i;
        w->sliced[i].still = false;
        tv_lane *const sync = selected ? &w->sliced[i] : NULL;
        tv_slicer_run(&chip->slicers[i], &slicer, &s->inputs[TV_TA1318_SYNC1_IN + i], &sync, s->from, s->to);
    }
}

static const tv_lane *input_switch(const wires *w, int position)
{
    return position >= PAIR_3 ? &w->hsync3 : &w->sliced[position];
}

static void run_sync_circuits(tv_ta1318 *chip, const span *s, wires *w)
{
    const sync_wires ports = {.loop_sync = input_switch(w, s->fields[INPUT_SW]),
                              .counted_sync = input_switch(w, s->fields[FREQ_DET_SW]),
                              .vsync3 = &w->vsync3,
                              .forced = &s->inputs[TV_TA1318_AFC_FILTER_FORCED],
                              .force = &s->inputs[TV_TA1318_AFC_FILTER_FORCE],
                              .hd = &w->synchronized_hd,
                              .vd_n = &w->synchronized_vd_n,
                              .counted_h = &w->counted_h,
                              .counted_v = &w->counted_v,
                              .cp_out = &s->outputs[TV_TA1318_CP_OUT],
                              .afc_filter = &s->outputs[TV_TA1318_AFC_FILTER],
                              .afc_current = &s->outputs[TV_TA1318_AFC_FILTER_CURRENT]};
    TV_FASTEST(tv_ta1318_sync_run)(&chip->sync, s->fields, &ports, s->from, s->to);
    w->hd[SYNCHRONIZED] = ports.hd;
    w->vd[SYNCHRONIZED] = ports.vd_n;
}

/* With its INV bit clear an HD is inverted and a VD is not. */
static void run_output_switches(const span *s, const wires *w)
{
    const int *fields = s->fields, first = fields[HD1_VD1_OUT_SW], second = fields[HD2_VD2_OUT_SW];
    tv_lane_xor(&s->outputs[TV_TA1318_HD1_OUT], w->hd[first], !fields[HD1_INV], s->from, s->to);
    tv_lane_xor(&s->outputs[TV_TA1318_VD1_OUT], w->vd[first], (tv_sample)fields[VD1_INV], s->from, s->to);
    tv_lane_xor(&s->outputs[TV_TA1318_HD2_OUT], w->hd[second], !fields[HD2_INV], s->from, s->to);
    tv_lane_xor(&s->outputs[TV_TA1318_VD2_OUT], w->vd[second], (tv_sample)fields[VD2_INV], s->from, s->to);
}

/* In TEST the pin shows a wire in place of its level. */
static void run_dac(const span *s, int pin, int code, const tv_lane *test_wire)
{
    if (s->fields[TEST]) {
        for (int at = s->from; at < s->to; at++)
            tv_lane_put(&s->outputs[pin], at, DAC_TEST_VOLTS * test_wire->at[at]);
    } else {
        tv_lane_fill(&s->outputs[pin], s->from, s->to, (tv_sample)(DAC_LOWEST_VOLTS + DAC_STEP_VOLTS * code));
    }
}

void tv_ta1318_run(tv_ta1318 *chip, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    wires w;
    for (int from = 0; from < clocks;) {
        int fields[WRITE_FIELDS];
        tv_bus_port_fields(&chip->bus, &tv_ta1318_chip.bus, fields);
        const tv_bus_span bus = run_bus(chip, inputs, outputs, from, clocks);

        const span s = {fields, inputs, outputs, from, bus.end};
        run_pulse_inputs(chip, &s, &w);
        run_slicers(chip, &s, &w);
        run_sync_circuits(chip, &s, &w);
        run_output_switches(&s, &w);
        run_dac(&s, TV_TA1318_DAC1, fields[DAC1], &w.counted_v);
        run_dac(&s, TV_TA1318_DAC2, fields[DAC2], &w.counted_h);
        tv_lane_fill(&outputs[TV_TA1318_DAC3], s.from, s.to, !fields[DAC3]);

        if (bus.byte_read == 0) chip->power_on = false;
        if (bus.byte_read == 1) tv_frequency_counter_rearm(&chip->sync.counters.counter);
        from = bus.end;
    }
}
