#include "tb/bench/traffic/monitor.h"

#include <math.h>

enum { BYTE_BITS = 8 };
/* A nanosecond more, since a file's times are rounded. */
static const double LONGEST_SPIKE = 51 * TV_NS, LONGEST_LEAD = 301 * TV_NS;

static void start_or_stop(tv_monitor *self)
{
    tv_assemble_end(&self->assembler, self->bit_count ? TV_CUT_IN_BYTE : TV_WHOLE);
    if (!self->sda.level) tv_assemble_start(&self->assembler, self->sda_moved_at);
    self->undecided = self->has_bit = false;
    self->bit_count = 0;
}

static void scl_rises(tv_monitor *self)
{
    tv_assembler *assembler = &self->assembler;
    self->has_bit = self->bit_count < BYTE_BITS;
    self->bit = self->sda.level;
    if (self->has_bit) return;
    if (assembler->state == TV_BUS_STARTED)
        tv_assemble_address(assembler, self->scl.since, self->byte >> 1, self->byte & 1);
    else
        tv_assemble_data(assembler, self->byte);
    if (self->sda.level) tv_assemble_nack(assembler);
    self->bit_count = 0;
}

/* A bit counts only now, since a STOP or a repeated START also begins with a rise of SCL. */
static void scl_falls(tv_monitor *self)
{
    if (self->has_bit) {
        self->byte = (uint8_t)(self->byte << 1 | self->bit);
        self->bit_count++;
    }
    self->has_bit = self->undecided = false;
}

static bool takes_edge(tv_monitored_wire *wire, double time)
{
    if (!wire->moving || wire->since != time) return false;
    wire->level = !wire->level;
    wire->moving = false;
    return true;
}

/* The edges of one moment. Together with an edge of SCL, a move of SDA is data. */
static void take_edges(tv_monitor *self, double time)
{
    const bool sda_moves = self->sda.moving && self->sda.since == time;
    if (self->undecided && (sda_moves || time - self->sda_moved_at > LONGEST_LEAD)) start_or_stop(self);
    takes_edge(&self->sda, time);
    if (takes_edge(&self->scl, time)) {
        (self->scl.level ? scl_rises : scl_falls)(self);
    } else if (self->scl.level) {
        self->sda_moved_at = time;
        self->undecided = true;
        if (self->assembler.state == TV_BUS_IDLE) start_or_stop(self);
    }
}

static double next_edge(const tv_monitor *self)
{
    return fmin(self->scl.moving ? self->scl.since : INFINITY, self->sda.moving ? self->sda.since : INFINITY);
}

static void run_until(tv_monitor *self, double time)
{
    while ((self->scl.moving || self->sda.moving) && time - next_edge(self) > LONGEST_SPIKE)
        take_edges(self, next_edge(self));
    if (self->undecided && fmin(time, next_edge(self)) - self->sda_moved_at > LONGEST_LEAD) start_or_stop(self);
}

static void follow(tv_monitored_wire *wire, double time, bool level)
{
    if (!wire->moving) wire->since = time;
    wire->moving = level != wire->level;
}

void tv_monitor_levels(tv_monitor *self, double time, bool scl, bool sda)
{
    if (!self->listening) {
        self->scl.level = scl;
        self->sda.level = sda;
        self->listening = true;
    }
    run_until(self, time);
    follow(&self->scl, time, scl);
    follow(&self->sda, time, sda);
}

void tv_monitor_end(tv_monitor *self)
{
    run_until(self, INFINITY);
    tv_assemble_end(&self->assembler, TV_CUT_AT_END);
    self->listening = self->has_bit = false;
    self->bit_count = 0;
}
