#include "tb/judges/procedures/session.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static tv_procedure *registered;

/* The procedure that this process is running; jobs run in processes of their own. */
static struct {
    const tv_procedure *procedure;
    tv_readings *readings;
} current;

static bool comes_before(const tv_procedure *a, const tv_procedure *b)
{
    const int by_chip = strcmp(a->chip, b->chip);
    return (by_chip ? by_chip : strcmp(a->name, b->name)) < 0;
}

void tv_procedure_register(tv_procedure *procedure)
{
    tv_procedure **link = &registered;
    while (*link && comes_before(*link, procedure))
        link = &(*link)->next;
    procedure->next = *link;
    *link = procedure;
}

const tv_procedure *tv_procedures(void)
{
    return registered;
}

bool tv_procedure_covers(const tv_procedure *procedure, const char *row)
{
    return tv_globs_match(procedure->rows, row);
}

void tv_report(tv_bench *bench, const char *row, double value)
{
    tv_readings *readings = current.readings;
    if (!tv_procedure_covers(current.procedure, row))
        tv_bench_fail(bench, "%s reports row %s, which it does not declare", current.procedure->name, row);
    for (size_t i = 0; i < readings->count; i++)
        if (strcmp(readings->items[i].row, row) == 0)
            tv_bench_fail(bench, "%s reports row %s twice", current.procedure->name, row);
    if (tv_bench_fault(bench)) return;

    readings->items = tv_grow(readings->items, readings->count, &readings->capacity, sizeof(tv_reading));
    tv_reading *reading = &readings->items[readings->count++];
    *reading = (tv_reading){.value = value, .latency_clocks = tv_bench_chip(bench)->latency_clocks};
    snprintf(reading->row, sizeof reading->row, "%s", row);
}

void tv_report_worst(tv_bench *bench, const char *row, const double *values, size_t count)
{
    double lowest = count ? values[0] : NAN, highest = lowest;
    for (size_t i = 1; i < count; i++) {
        if (values[i] < lowest || isnan(values[i])) lowest = values[i];
        highest = fmax(highest, values[i]);
    }
    tv_report(bench, row, lowest);
    if (!tv_bench_fault(bench)) current.readings->items[current.readings->count - 1].spread = highest - lowest;
}

double tv_given_signal(double signal_vpp, double residue)
{
    const double plainly_there = 0.1; /* volts peak to peak: half the smallest signal that such a row works with */
    return signal_vpp >= plainly_there ? residue : NAN;
}

void tv_report_path(tv_bench *bench, const char *row, const char *input, const char *output)
{
    const int latency = tv_chip_latency(tv_bench_chip(bench), input, output);
    if (latency < 0) tv_bench_fail(bench, "there is no path from %s to %s", input, output);
    for (size_t i = 0; i < current.readings->count; i++) {
        if (strcmp(current.readings->items[i].row, row) != 0) continue;
        current.readings->items[i].latency_clocks = latency;
        return;
    }
    tv_bench_fail(bench, "%s names the path of row %s before it reports it", current.procedure->name, row);
}

void tv_procedure_run(const tv_procedure *procedure, tv_bench *bench, tv_readings *readings, tv_search_log *searches)
{
    current.procedure = procedure;
    current.readings = readings;
    tv_use_search_log(bench, searches);
    procedure->run(bench);
    tv_use_search_log(bench, NULL);
    current.procedure = NULL;
    current.readings = NULL;
}
