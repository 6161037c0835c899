/* The C face of one Verilated core. verilated_core.cpp is compiled once for each. */
#ifndef TVSIM_VERILATED_CORE_H
#define TVSIM_VERILATED_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { TV_MAX_PORTS = 128 };

typedef struct {
    const char *name;
    int bits;
    bool is_output;
    void *value; /* uint8_t up to 8 bits, then uint16_t */
} tv_core_port;

/* Before clock i, an input port takes samples[i * stride] & mask. */
typedef struct {
    void *port;
    const int16_t *samples;
    int stride;
    uint16_t mask;
} tv_core_feed;

typedef struct {
    tv_core_feed narrow[TV_MAX_PORTS], wide[TV_MAX_PORTS];
    int narrow_count, wide_count;
    int16_t *outputs[TV_MAX_PORTS]; /* by port */
} tv_core_plan;

typedef void tv_core_signal_visitor(void *context, const char *scope, const char *name, int bits, const void *value);

typedef struct {
    /* Fills `ports` with all but clk and rst. */
    void *(*create)(tv_core_port *ports, int *port_count);
    void (*destroy)(void *core);
    void (*reset)(void *core);
    void (*run)(void *core, int clocks, const tv_core_plan *plan);
    void (*run_bare)(void *core, int clocks, const tv_core_plan *plan);
    /* Returns the size; `state` may be NULL to ask for it. */
    size_t (*save)(void *core, void *state);
    void (*restore)(void *core, const void *state, size_t size);
    void (*visit_signals)(void *core, tv_core_signal_visitor *visit, void *context);
} tv_core;

#ifdef __cplusplus
}
#endif

#endif
