/* The whole chip: the bus, the time base, the audio switch and the DC detectors, and the order of the other parts. */
#include <string.h>

#include "model/common/tv_bus_port.h"
#include "model/tb1328/tb1328_no_signal.h"
#include "model/tb1328/tb1328_sync.h"

void tv_tb1328_reset(tv_tb1328 *chip)
{
    memset(chip, 0, sizeof *chip);
    chip->power_on = true;
    tv_bus_port_reset(&chip->bus, &tv_tb1328_chip.bus);
    sync_reset(chip);
    chip->no_signal.filter = SUPPLY;
    tv_tb1328_video_reset(&chip->video);
}

/* Code 0 and the codes above 8 mute. */
static void switch_audio(const span *s, int code, int first_input, int output)
{
    if (code >= 1 && code <= 8)
        tv_lane_xor(&s->outputs[output], &s->inputs[first_input + code - 1], 0, s->from, s->to);
    else
        tv_lane_fill(&s->outputs[output], s->from, s->to, 0);
}

/* Only the bus sees the comparators, and only between the spans of a transfer. */
static void detect_levels(tv_tb1328 *chip, const span *s)
{
    enum { DC_1V = 20, DC_3V = 60, BIASED_1V = -3800 }; /* in the pins' codes */
    static const int s_pins[] = {TV_TB1328_CB1_B1_IN, TV_TB1328_SC1_IN,    TV_TB1328_CR2_R2_IN,
                                 TV_TB1328_CB2_B2_IN, TV_TB1328_CB3_B3_IN, TV_TB1328_SC2_IN};
    for (int i = 0; i <= DC10 - DC1; i++) {
        const tv_sample level = s->inputs[TV_TB1328_DC1 + i].at[s->to - 1];
        chip->dc[i] = (uint8_t)(level >= DC_3V ? 3 : level >= DC_1V);
    }
    for (int i = 0; i <= S6 - S1; i++)
        chip->s[i] = s->inputs[s_pins[i]].at[s->to - 1] >= BIASED_1V;
}

static void gather_status(const tv_tb1328 *chip, const int *fields, uint8_t *status)
{
    const detector *found = &chip->detector;
    const bool h_in = h_counter_present(&found->h), v_in = v_counter_present(&found->v);
    int values[READ_FIELDS] = {
        [POR] = chip->power_on,
        [H_FM2] = h_in && !found->h.known,
        [V_FM2] = v_in && !detector_knows_field_rate(found),
        [H_IN] = h_in,
        [V_IN] = v_in,
        [V_SYNC_W] = found->v.narrow,
        [HD_POL] = chip->sync_inputs.hd.negative,
        [VD_POL] = chip->sync_inputs.vd.negative,
        [H_FORMAT] = found->h.format,
        [V_FORMAT] = found->v.format,
        [SIG_DET] = chip->no_signal.detected,
        [HV_OUT_FORMAT] = chip->sync_output.format,
        [H_FREQ_DET] = tv_max(found->h.count, !detector_settings_for(fields).separate), /* an idle sync pin reads 1 */
        [V_FREQ_DET] = found->v.count,
    };
    for (int i = DC1; i <= DC10; i++)
        values[i] = chip->dc[i - DC1];
    for (int i = S1; i <= S6; i++)
        values[i] = chip->s[i - S1];
    for (int i = 0; i < READ_FIELDS; i++)
        tv_field_put(&tv_tb1328_chip.bus.read_fields[i], status, values[i]);
}

static tv_bus_span run_bus(tv_tb1328 *chip, const span *s)
{
    const tv_bus *bus = &tv_tb1328_chip.bus;
    uint8_t status[READ_BYTES] = {0};
    if (chip->bus.target.state != TV_I2C_IDLE) gather_status(chip, s->fields, status);
    const tv_bus_wiring wiring = {.bus = bus,
                                  .clocks_per_tick = 4,
                                  .scl = &s->inputs[TV_TB1328_SCL],
                                  .sda = &s->inputs[TV_TB1328_SDA],
                                  .sda_pull = &s->outputs[TV_TB1328_SDA_PULL],
                                  .address = bus->address,
                                  .status = status};
    return tv_bus_port_run(&chip->bus, &wiring, s->from, s->to);
}

static void run_span(tv_tb1328 *chip, const span *s)
{
    sync_wires wires;
    tv_tb1328_sync_inputs_run(&chip->sync_inputs, s, &wires);
    const int v_sync_at = TV_FASTEST(tv_tb1328_sync_run)(&chip->detector, &chip->sync_output, s, &wires);
    TV_FASTEST(tv_tb1328_no_signal_run)(&chip->no_signal, s, s->fields[SIG_SW] ? &wires.sync1 : &wires.sync2);
    tv_tb1328_video_run(&chip->video, s, v_sync_at);
    tv_tb1328_monitor_run(&chip->monitor, s);
    switch_audio(s, s->fields[AU1_OUT], TV_TB1328_AL1_IN, TV_TB1328_AL1_OUT);
    switch_audio(s, s->fields[AU1_OUT], TV_TB1328_AR1_IN, TV_TB1328_AR1_OUT);
    switch_audio(s, s->fields[AU2_OUT], TV_TB1328_AL1_IN, TV_TB1328_AL2_OUT);
    switch_audio(s, s->fields[AU2_OUT], TV_TB1328_AR1_IN, TV_TB1328_AR2_OUT);
    if (chip->bus.target.state != TV_I2C_IDLE) detect_levels(chip, s);
}

void tv_tb1328_run(tv_tb1328 *chip, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    TV_FASTEST(tv_lanes_expect)(inputs, TV_TB1328_INPUTS);
    for (int from = 0; from < clocks;) {
        int fields[WRITE_FIELDS];
        tv_bus_port_fields(&chip->bus, &tv_tb1328_chip.bus, fields);
        const int window_end = from + WINDOW_CLOCKS - chip->time % WINDOW_CLOCKS;
        span s = {fields, inputs, outputs, from, tv_min(clocks, window_end), chip->time};
        const tv_bus_span bus = run_bus(chip, &s);
        s.to = bus.end;
        run_span(chip, &s);

        if (bus.byte_read == 0) chip->power_on = false;
        chip->time = (chip->time + s.to - from) % UNIT_CLOCKS;
        from = s.to;
    }
}
