/* The whole chip. Inputs and output switches run a span at a time; the sync circuits go from event to event. */
#include "model/common/tv_bus_port.h"
#include "model/common/tv_pulse_polarity.h"
#include "model/common/tv_slicer.h"
#include "model/common/tv_synchronizer.h"
#include "model/ta1318/ta1318_counters.h"
#include "model/ta1318/ta1318_horizontal.h"
#include "model/ta1318/ta1318_vertical.h"

enum { PAIRS = 3, SYNCHRONIZED = 3 /* the fourth position of an output switch */ };
enum { NEAR_TIP_CODES = 32 /* 64 mV */ };

typedef struct {
    const int *fields;
    const tv_lane *inputs;
    tv_lane *outputs;
    int from, to;
} span;

typedef struct {
    const tv_lane *hd[PAIRS + 1], *vd[PAIRS + 1]; /* as the output switches see them */
    tv_lane pins[2 * PAIRS], sliced[2], hsync3, vsync3, synchronized_hd, synchronized_vd_n;
} wires;

void tv_ta1318_reset(tv_ta1318 *chip)
{
    memset(chip, 0, sizeof *chip);
    chip->power_on = true;
    tv_bus_port_reset(&chip->bus, &tv_ta1318_chip.bus);
}

static void run_inputs(tv_ta1318 *chip, const span *s, wires *w)
{
    for (int pin = 0; pin < 2 * PAIRS; pin++)
        (pin % 2 ? w->vd : w->hd)[pin / 2] = tv_synchronizer_run(
            &chip->pulse_pins[pin], &s->inputs[TV_TA1318_HD1_IN + pin], &w->pins[pin], s->from, s->to);
    w->hsync3.still = w->vsync3.still = false;
    tv_pulse_polarity_run(&chip->polarity, w->hd[2], w->vd[2], &w->hsync3, &w->vsync3, s->from, s->to);

    /* The hysteresis band is centred on 10, 15, 20 and 25 IRE. */
    const tv_slicer_setup slicer = {tv_clamp_for_sync(1, NEAR_TIP_CODES), .hysteresis = 6, .count = 1,
                                    .levels = {33 + 18 * s->fields[SEPA_LEVEL]}};
    for (int i = 0; i < 2; i++) {
        const bool heard = s->fields[INPUT_SW] == i || s->fields[FREQ_DET_SW] == i;
        w->sliced[i].still = false;
        tv_lane *const sync = heard ? &w->sliced[i] : NULL;
        tv_slicer_run(&chip->slicers[i], &slicer, &s->inputs[TV_TA1318_SYNC1_IN + i], &sync, s->from, s->to);
    }
}

static const tv_lane *switched_sync(const wires *w, int position)
{
    return position >= 2 ? &w->hsync3 : &w->sliced[position];
}

enum { HD_PEN, VD_PEN, CLAMP_PEN, DAC1_PEN, DAC2_PEN, FILTER_PEN, PUMP_PEN, PENS };
enum { LOOP_SYNC, COUNTED_SYNC, VSYNC3, FORCE, FORCED, READERS };

typedef struct {
    horizontal_settings horizontal;
    vertical_settings vertical;
    counter_settings counters;
} settings;

/* What the output registers take on the clocks from `at` to the next event. */
static inline void draw(const tv_ta1318 *chip, const int *fields, const settings *set, tv_pen *pens, int at)
{
    tv_pen_set(&pens[HD_PEN], at, tv_line_pulse_high(&chip->horizontal.hd));
    tv_pen_set(&pens[VD_PEN], at, !vertical_vd(&chip->vertical, &set->vertical));
    tv_pen_set(&pens[CLAMP_PEN], at, horizontal_clamp(&chip->horizontal));
    if (!fields[TEST]) return;
    tv_pen_set(&pens[DAC1_PEN], at, 7 * counted_v(&chip->counters, &set->counters, chip->vsync3));
    tv_pen_set(&pens[DAC2_PEN], at, 7 * chip->counted_sync);
}

/* Passes the quiet clocks, at most `clocks`, and returns how many. */
static inline int32_t skip_quiet(tv_ta1318 *chip, const settings *set, horizontal_inputs loop, int32_t clocks)
{
    if (clocks) clocks = tv_min(clocks, horizontal_quiet(&chip->horizontal, &set->horizontal, loop));
    if (!clocks) return 0;
    clocks = tv_min(clocks, vertical_quiet(&chip->vertical, &set->vertical, chip->loop_sync, chip->vsync3));
    clocks = tv_min(clocks, counters_quiet(&chip->counters, &set->counters, chip->counted_sync, chip->vsync3));
    if (!clocks) return 0;
    horizontal_skip(&chip->horizontal, &set->horizontal, clocks);
    vertical_skip(&chip->vertical, &set->vertical, chip->loop_sync, clocks);
    const tv_line_oscillator *oscillator = &chip->horizontal.oscillator;
    counters_skip(&chip->counters, &set->counters, chip->counted_sync,
                  (oscillator->phase - oscillator->step) % TV_LINE_PHASE, clocks);
    return clocks;
}

/* The clocks before the next on which a switch register or the forced voltage takes a new value. */
static int32_t steady_clocks(const tv_ta1318 *chip, tv_reader *readers, int at, int to)
{
    if (readers[LOOP_SYNC].lane->at[at] != chip->loop_sync || readers[VSYNC3].lane->at[at] != chip->vsync3 ||
        readers[COUNTED_SYNC].lane->at[at] != chip->counted_sync)
        return 0;
    int32_t clocks = to - at;
    for (int i = 0; i < READERS; i++)
        clocks = tv_min(clocks, tv_reader_steady(&readers[i], at, to));
    return clocks;
}

static inline horizontal_inputs loop_inputs(const tv_ta1318 *chip, const tv_reader *readers, int at)
{
    return (horizontal_inputs){chip->loop_sync, chip->vertical.separator.tripped, readers[FORCED].lane->at[at],
                               readers[FORCE].lane->at[at]};
}

static void run_sync_circuits(tv_ta1318 *chip, const span *s, wires *w)
{
    const int *fields = s->fields;
    const settings set = {horizontal_settings_for(fields), vertical_settings_for(fields), counter_settings_for(fields)};
    tv_reader readers[READERS] = {{switched_sync(w, fields[INPUT_SW]), 0},
                                  {switched_sync(w, fields[FREQ_DET_SW]), 0},
                                  {&w->vsync3, 0},
                                  {&s->inputs[TV_TA1318_AFC_FILTER_FORCE], 0},
                                  {&s->inputs[TV_TA1318_AFC_FILTER_FORCED], 0}};
    w->synchronized_hd.still = w->synchronized_vd_n.still = false;
    tv_pen pens[PENS] = {
        tv_pen_at(&w->synchronized_hd, s->from, 0),
        tv_pen_at(&w->synchronized_vd_n, s->from, 0),
        tv_pen_at(&s->outputs[TV_TA1318_CP_OUT], s->from, 0),
        tv_pen_at(&s->outputs[TV_TA1318_DAC1], s->from, 2 * fields[DAC1] + 1),
        tv_pen_at(&s->outputs[TV_TA1318_DAC2], s->from, 2 * fields[DAC2] + 1),
        tv_pen_at(&s->outputs[TV_TA1318_AFC_FILTER], s->from, chip->horizontal.filter.control),
        tv_pen_at(&s->outputs[TV_TA1318_AFC_FILTER_CURRENT], s->from, chip->horizontal.detector.pump),
    };

    for (int at = s->from; at < s->to; at++) {
        draw(chip, fields, &set, pens, at);
        at += skip_quiet(chip, &set, loop_inputs(chip, readers, at), steady_clocks(chip, readers, at, s->to));
        if (at == s->to) break;

        const bool half_line = tv_line_oscillator_half_line(&chip->horizontal.oscillator);
        counters_tick(&chip->counters, &set.counters, chip->counted_sync, chip->vsync3,
                      chip->horizontal.oscillator.phase);
        horizontal_tick(&chip->horizontal, &set.horizontal, loop_inputs(chip, readers, at));
        vertical_tick(&chip->vertical, &set.vertical, chip->loop_sync, chip->vsync3, half_line);
        chip->loop_sync = readers[LOOP_SYNC].lane->at[at];
        chip->counted_sync = readers[COUNTED_SYNC].lane->at[at];
        chip->vsync3 = readers[VSYNC3].lane->at[at];
        tv_pen_set(&pens[FILTER_PEN], at, chip->horizontal.filter.control);
        tv_pen_set(&pens[PUMP_PEN], at, chip->horizontal.detector.pump);
    }
    for (int i = 0; i < PENS; i++)
        tv_pen_flush(&pens[i], s->to);
    w->hd[SYNCHRONIZED] = &w->synchronized_hd;
    w->vd[SYNCHRONIZED] = &w->synchronized_vd_n;
}

/* With its INV bit clear an HD is inverted and a VD is not. */
static void run_output_switches(const span *s, const wires *w)
{
    const int *fields = s->fields, first = fields[HD1_VD1_OUT_SW], second = fields[HD2_VD2_OUT_SW];
    tv_lane_xor(&s->outputs[TV_TA1318_HD1_OUT], w->hd[first], !fields[HD1_INV], s->from, s->to);
    tv_lane_xor(&s->outputs[TV_TA1318_VD1_OUT], w->vd[first], (tv_sample)fields[VD1_INV], s->from, s->to);
    tv_lane_xor(&s->outputs[TV_TA1318_HD2_OUT], w->hd[second], !fields[HD2_INV], s->from, s->to);
    tv_lane_xor(&s->outputs[TV_TA1318_VD2_OUT], w->vd[second], (tv_sample)fields[VD2_INV], s->from, s->to);
    tv_lane_fill(&s->outputs[TV_TA1318_DAC3], s->from, s->to, !fields[DAC3]);
}

static tv_bus_span run_bus(tv_ta1318 *chip, const tv_lane *inputs, tv_lane *outputs, int from, int to)
{
    const tv_bus *bus = &tv_ta1318_chip.bus;
    uint8_t status[2] = {0};
    tv_field_put(&bus->read_fields[POR], status, chip->power_on);
    tv_field_put(&bus->read_fields[V_FREQ_DET], status, chip->counters.counter.v_count);
    tv_field_put(&bus->read_fields[HD_IN], status, tv_activity_present(&chip->horizontal.activity));
    tv_field_put(&bus->read_fields[H_FREQ_DET], status, chip->counters.counter.h_count);
    const tv_sample tenths_of_volt = inputs[TV_TA1318_ADDRESS_SW].at[from];
    const tv_bus_wiring wiring = {.bus = bus,
                                  .clocks_per_tick = 1,
                                  .scl = &inputs[TV_TA1318_SCL],
                                  .sda = &inputs[TV_TA1318_SDA],
                                  .sda_pull = &outputs[TV_TA1318_SDA_PULL],
                                  .address = (uint8_t)(bus->address + (tenths_of_volt >= 15) + (tenths_of_volt >= 75)),
                                  .status = status};
    return tv_bus_port_run(&chip->bus, &wiring, from, to);
}

void tv_ta1318_run(tv_ta1318 *chip, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    wires w;
    for (int from = 0; from < clocks;) {
        int fields[WRITE_FIELDS];
        tv_bus_port_fields(&chip->bus, &tv_ta1318_chip.bus, fields);
        const tv_bus_span bus = run_bus(chip, inputs, outputs, from, clocks);

        const span s = {fields, inputs, outputs, from, bus.end};
        run_inputs(chip, &s, &w);
        run_sync_circuits(chip, &s, &w);
        run_output_switches(&s, &w);

        if (bus.byte_read == 0) chip->power_on = false;
        if (bus.byte_read == 1) tv_frequency_counter_rearm(&chip->counters.counter);
        from = bus.end;
    }
}
