#include "tb/board/systemc/socket.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/simd.h"
#include "tb/bench/device/catalog.h"
#include "tb/board/systemc/crossing.h"
#include "vectors/generator/parse.h"

typedef struct {
    tv_source source;
    float rest, gain;
    float held;
    tv_crossing *crossing; /* in its place */
    const float *waiting;  /* the part of `block` that is still to be rendered */
    float block[TV_BLOCK_CLOCKS];
} port_source;

typedef struct {
    tv_probe probe;
    int output;
    tv_source *reader;
} link_probe;

struct tv_socket {
    const tv_chip *chip;
    tv_bench *bench;
    port_source *ports[]; /* one for each input; NULL until it is used */
};

tv_socket *tv_socket_open(const char *name, tv_side side, tv_error *error)
{
    const tv_chip *chip = tv_catalog_find(name, error);
    tv_device *device = chip ? tv_device_open(chip, side, false, error) : NULL;
    if (!device) return NULL;
    tv_socket *socket = tv_alloc(1, sizeof *socket + (size_t)chip->input_count * sizeof(port_source *));
    socket->chip = chip;
    socket->bench = tv_bench_open(device);
    return socket;
}

void tv_socket_close(tv_socket *socket)
{
    tv_bench_close(socket->bench);
    for (int input = 0; input < socket->chip->input_count; input++)
        if (socket->ports[input]) tv_source_release(&socket->ports[input]->source);
    free(socket);
}

tv_bench *tv_socket_bench(tv_socket *socket)
{
    return socket->bench;
}

TV_SIMD static void couple(float *restrict out, const float *restrict in, int count, float rest, float gain)
{
    for (int i = 0; i < count; i++)
        out[i] = (in[i] - rest) * gain;
}

static bool render(tv_source *source, int64_t first, int count, float *volts)
{
    (void)first; /* a socket never goes back */
    port_source *port = (port_source *)source;
    if (!port->crossing) {
        volts[0] = (port->held - port->rest) * port->gain;
        return true;
    }
    couple(volts, port->waiting, count, port->rest, port->gain);
    port->waiting += count;
    return false;
}

static void finish(tv_source *source)
{
    free(((port_source *)source)->crossing);
}

static port_source *port_of(tv_socket *socket, int input)
{
    if (!socket->ports[input]) {
        port_source *port = socket->ports[input] = tv_alloc(1, sizeof *port);
        port->source = (tv_source){.render = render, .finish = finish, .threshold = 0.5};
        port->gain = 1;
    }
    return socket->ports[input];
}

static port_source *connect(tv_socket *socket, int input)
{
    port_source *port = port_of(socket, input);
    if (tv_bench_source(socket->bench, input) != &port->source)
        tv_drive(socket->bench, socket->chip->inputs[input].name, tv_source_share(&port->source));
    return port;
}

void tv_socket_couple(tv_socket *socket, int input, double rest, double gain)
{
    port_of(socket, input)->rest = (float)rest;
    port_of(socket, input)->gain = (float)gain;
}

void tv_socket_hold(tv_socket *socket, int input, double value)
{
    connect(socket, input)->held = (float)value;
}

static void pass_on(tv_probe *probe, const tv_block *block)
{
    const link_probe *link = (link_probe *)probe;
    tv_crossing_write(((port_source *)link->reader)->crossing, &block->outputs[link->output], block->clocks);
}

static void cut(tv_probe *probe)
{
    tv_source_release(((link_probe *)probe)->reader);
    free(probe);
}

void tv_socket_link(tv_socket *socket, int input, tv_socket *from, int output, bool late)
{
    const tv_chip *writer = from->chip;
    port_source *port = connect(socket, input);
    port->crossing = tv_alloc(1, sizeof *port->crossing);
    tv_crossing_init(port->crossing, &writer->outputs[output], writer->clock_hz, socket->chip->clock_hz,
                     late ? TV_BLOCK_TICKS * (int)lround(writer->clock_hz / TV_TICK_HZ) : 0);
    link_probe *link = tv_alloc(1, sizeof *link);
    *link = (link_probe){{.observe = pass_on, .destroy = cut}, output, tv_source_share(&port->source)};
    tv_probe_add(from->bench, &link->probe);
}

bool tv_socket_drive(tv_socket *socket, int input, const char *text, tv_error *error)
{
    char *copy = tv_format("%s", text), *rest = NULL;
    const char **words = tv_alloc(strlen(text) + 1, sizeof *words);
    int count = 0;
    for (const char *word = strtok_r(copy, " \t", &rest); word; word = strtok_r(NULL, " \t", &rest))
        words[count++] = word;
    tv_source *source = tv_generator_parse(words, count, NULL, error);
    if (source) tv_drive(socket->bench, socket->chip->inputs[input].name, source);
    free(words);
    free(copy);
    return source;
}

void tv_socket_run(tv_socket *socket, int clocks)
{
    for (int input = 0; input < socket->chip->input_count; input++) {
        port_source *port = socket->ports[input];
        if (!port || !port->crossing) continue;
        tv_crossing_read(port->crossing, port->block, clocks);
        port->waiting = port->block;
    }
    tv_run_clocks(socket->bench, clocks);
}

double tv_socket_output(const tv_socket *socket, int output)
{
    return tv_peek_at(socket->bench, (tv_pin_place){&socket->chip->outputs[output], true, output});
}
