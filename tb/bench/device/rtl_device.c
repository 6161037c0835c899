#include <stdlib.h>

#include "tb/bench/device/device.h"
#include "tb/bench/device/sockets.h"

typedef struct {
    tv_device device;
    const tv_core *core;
    void *instance;
    tv_core_port ports[TV_MAX_PORTS];
    int port_count;
    int input_port[TV_MAX_PORTS], output_port[TV_MAX_PORTS]; /* by pin */
    bool absent_inputs[TV_MAX_PORTS], absent_outputs[TV_MAX_PORTS];
    tv_core_plan plan;
    tv_signal *signals;
    size_t signal_capacity;
} rtl_device;

static uint16_t mask_of(const tv_core_port *port)
{
    return (uint16_t)((1U << port->bits) - 1);
}

static void set_port(const tv_core_port *port, tv_sample value)
{
    if (port->bits > 8)
        *(uint16_t *)port->value = (uint16_t)value & mask_of(port);
    else
        *(uint8_t *)port->value = (uint8_t)(value & mask_of(port));
}

static const tv_sample *wired_output(const rtl_device *rtl, int input)
{
    const tv_chip *chip = rtl->device.chip;
    for (int i = 0; i < chip->link_count; i++)
        if (chip->links[i].kind == TV_LINK_WIRE && chip->links[i].input == input)
            return rtl->ports[rtl->output_port[chip->links[i].output]].value;
    return NULL;
}

static void plan_inputs(rtl_device *rtl, const tv_lane *inputs)
{
    tv_core_plan *plan = &rtl->plan;
    plan->narrow_count = plan->wide_count = 0;
    for (int pin = 0; pin < rtl->device.chip->input_count; pin++) {
        if (rtl->absent_inputs[pin]) continue;
        const tv_core_port *port = &rtl->ports[rtl->input_port[pin]];
        const tv_sample *wire = inputs[pin].looped ? wired_output(rtl, pin) : NULL;
        if (!wire && inputs[pin].still) {
            set_port(port, inputs[pin].at[0]);
            continue;
        }
        tv_core_feed *feed = port->bits > 8 ? &plan->wide[plan->wide_count++] : &plan->narrow[plan->narrow_count++];
        *feed = (tv_core_feed){port->value, wire ? wire : inputs[pin].at, wire ? 0 : 1, mask_of(port)};
    }
}

static int run(tv_device *device, int clocks, const tv_lane *inputs, tv_lane *outputs)
{
    rtl_device *rtl = (rtl_device *)device;
    plan_inputs(rtl, inputs);
    for (int pin = 0; pin < device->chip->output_count; pin++) {
        if (rtl->absent_outputs[pin]) {
            tv_lane_hold(&outputs[pin], 0);
            continue;
        }
        rtl->plan.outputs[rtl->output_port[pin]] = outputs[pin].at;
        outputs[pin].still = false;
    }
    rtl->core->run(rtl->instance, clocks, &rtl->plan);
    return clocks;
}

void tv_rtl_run_bare(tv_device *device, int clocks, const tv_lane *inputs)
{
    rtl_device *rtl = (rtl_device *)device;
    plan_inputs(rtl, inputs);
    rtl->core->run_bare(rtl->instance, clocks, &rtl->plan);
}

unsigned tv_rtl_output_bits(const tv_device *device, int output)
{
    const rtl_device *rtl = (const rtl_device *)device;
    const tv_core_port *port = &rtl->ports[rtl->output_port[output]];
    return port->bits > 8 ? *(const uint16_t *)port->value : *(const uint8_t *)port->value;
}

static void reset(tv_device *device)
{
    const rtl_device *rtl = (rtl_device *)device;
    rtl->core->reset(rtl->instance);
}

static void save(tv_device *device, void *state)
{
    const rtl_device *rtl = (rtl_device *)device;
    rtl->core->save(rtl->instance, state);
}

static void restore(tv_device *device, const void *state)
{
    const rtl_device *rtl = (rtl_device *)device;
    rtl->core->restore(rtl->instance, state, device->state_size);
}

static void destroy(tv_device *device)
{
    rtl_device *rtl = (rtl_device *)device;
    rtl->core->destroy(rtl->instance);
    free(rtl->signals);
    free(rtl);
}

static void add_signal(void *context, const char *scope, const char *name, int bits, const void *value)
{
    rtl_device *rtl = context;
    rtl->signals = tv_grow(rtl->signals, (size_t)rtl->device.signal_count, &rtl->signal_capacity, sizeof(tv_signal));
    rtl->signals[rtl->device.signal_count++] = (tv_signal){scope, name, bits, value};
    rtl->device.signals = rtl->signals;
}

/* Every port must be a pin of the same direction and width, so that no output escapes the comparison. */
static bool bind_ports(rtl_device *rtl, bool may_lack_ports, tv_error *error)
{
    const tv_chip *chip = rtl->device.chip;
    for (int pin = 0; pin < TV_MAX_PORTS; pin++)
        rtl->absent_inputs[pin] = rtl->absent_outputs[pin] = true;
    for (int i = 0; i < rtl->port_count; i++) {
        const tv_core_port *port = &rtl->ports[i];
        const int pin = port->is_output ? tv_chip_output(chip, port->name) : tv_chip_input(chip, port->name);
        if (pin < 0 || (port->is_output ? chip->outputs : chip->inputs)[pin].bits != port->bits)
            return tv_fail(error, "%s: the core's %d-bit port %s matches no pin of the descriptor", chip->name,
                           port->bits, port->name);
        (port->is_output ? rtl->output_port : rtl->input_port)[pin] = i;
        (port->is_output ? rtl->absent_outputs : rtl->absent_inputs)[pin] = false;
        if (!port->is_output) set_port(port, tv_pin_code(&chip->inputs[pin], chip->inputs[pin].idle));
    }
    if (!may_lack_ports && rtl->port_count != chip->input_count + chip->output_count)
        return tv_fail(error, "%s: the descriptor has pins for which the core has no port", chip->name);
    for (int i = 0; i < chip->link_count; i++) {
        const tv_link *link = &chip->links[i];
        const int bits = chip->inputs[link->input].bits;
        if (link->kind == TV_LINK_WIRE && (bits <= 8 || bits != chip->outputs[link->output].bits))
            return tv_fail(error, "%s: a wire link needs two pins of one width, over 8 bits", chip->name);
    }
    return true;
}

tv_device *tv_rtl_device(const tv_chip *chip, bool internals, tv_error *error)
{
    const tv_core_socket *socket = tv_core_socket_of(chip, internals);
    const tv_core *core = socket ? socket->core : NULL;
    if (!core) {
        tv_fail(error, "this build has no RTL core for %s", chip->name);
        return NULL;
    }

    rtl_device *rtl = tv_alloc(1, sizeof *rtl);
    rtl->device = (tv_device){.chip = socket->may_lack_ports ? socket->chip : chip,
                              .side = TV_ON_RTL,
                              .reset = reset,
                              .run = run,
                              .save = save,
                              .restore = restore,
                              .destroy = destroy,
                              .absent_inputs = rtl->absent_inputs,
                              .absent_outputs = rtl->absent_outputs};
    rtl->core = core;
    rtl->instance = core->create(rtl->ports, &rtl->port_count);
    if (!bind_ports(rtl, socket->may_lack_ports, error)) {
        destroy(&rtl->device);
        return NULL;
    }
    core->reset(rtl->instance);
    rtl->device.state_size = core->save(rtl->instance, NULL);
    if (internals) core->visit_signals(rtl->instance, add_signal, rtl);
    return &rtl->device;
}
