/* Hears messages on SCL and SDA by the rules of the chips' bus port: it drops spikes of 50 ns, and takes a move of SDA
 * up to 300 ns before SCL falls for data. */
#ifndef TVSIM_TRAFFIC_MONITOR_H
#define TVSIM_TRAFFIC_MONITOR_H

#include "tb/bench/traffic/message.h"

typedef struct {
    bool level;   /* with the spikes taken out */
    bool moving;  /* the wire differs from that */
    double since; /* it last moved, in seconds */
} tv_monitored_wire;

/* Start from the assembler's first two members. */
typedef struct {
    tv_assembler assembler;
    bool listening;
    tv_monitored_wire scl, sda;
    bool undecided; /* SDA has moved under a high SCL, and SCL may yet fall in time */
    double sda_moved_at;
    bool has_bit, bit;
    int bit_count; /* of the byte */
    uint8_t byte;
} tv_monitor;

/* The wires from `time` on. Time never goes back. */
void tv_monitor_levels(tv_monitor *self, double time, bool scl, bool sda);
/* The recording ends, and with it any message. Another may follow. */
void tv_monitor_end(tv_monitor *self);

#endif
