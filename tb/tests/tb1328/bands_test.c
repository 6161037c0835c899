/* The ends of the format detector's bands, as docs/tb1328.md lists them. */
#include "tb/tests/tb1328/fixture.h"

typedef struct {
    int low, high, code;
} band;

typedef struct {
    int count, unknown, code;
} verdict;

typedef verdict counter(tv_bench *bench, int count);

static void check_count(tv_bench *bench, counter *give, int count, int code)
{
    tv_test_case("%d", count);
    const verdict read = give(bench, count);
    TV_CHECK_INT(read.count, count);
    TV_CHECK_INT(read.unknown ? -1 : read.code, code);
}

/* Two counts in a row confirm a rate. Of the count below a band, its two ends and the count above, only the ends agree.
 */
static void walk(tv_bench *bench, counter *give, const band *bands, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || bands[i].low > bands[i - 1].high + 2) check_count(bench, give, bands[i].low - 1, -1);
        check_count(bench, give, bands[i].low, -1);
        check_count(bench, give, bands[i].high, bands[i].code);
        if (i + 1 == count || bands[i + 1].low > bands[i].high + 1) check_count(bench, give, bands[i].high + 1, -1);
    }
}

/* To a point just past so many more ends of a period, counted from reset. */
static void wait_periods(tv_bench *bench, double period, int count)
{
    tv_wait(bench, (floor(tv_now(bench) / period) + count) * period + 5 * TV_US - tv_now(bench));
}

static verdict give_lines(tv_bench *bench, int count)
{
    tv_drive(bench, "hd_in", tv_pulse_source((tv_pulse){.hz = 100 * TV_KHZ, .width = 1 * TV_US, .pulses = count}));
    wait_periods(bench, H_GATE, 1);
    const status read = read_status(bench);
    return (verdict){read.h_count, read.h_unknown, read.h_format};
}

/* The read takes less than a unit, so the next field starts in the unit in which this one ends. */
static verdict give_field(tv_bench *bench, int count)
{
    wait_periods(bench, V_UNIT, count);
    tv_drive(bench, "vd_in", tv_pulse_source((tv_pulse){.hz = 1, .width = 160 * TV_US, .pulses = 1}));
    const status read = read_status(bench);
    return (verdict){read.v_count, read.v_unknown, read.v_format};
}

TV_TEST(tb1328_bands, of_line_rates)
{
    static const band bands[] = {{45, 49, 0},   {79, 86, 1},   {92, 97, 2},   {99, 104, 3}, {110, 116, 4},
                                 {132, 148, 5}, {165, 172, 6}, {188, 206, 7}, {221, 229, 8}};
    walk(automatic_on(tv_test_side(), PASS_HD_VD), give_lines, bands, TV_COUNT(bands));
}

TV_TEST(tb1328_bands, of_field_rates)
{
    static const band bands[] = {{56, 61, 1}, {68, 71, 0}, {72, 75, 2}, {113, 120, 3}, {136, 142, 4}, {143, 149, 5}};
    tv_bench *bench = automatic_on(tv_test_side(), SLOW_RATES | PASS_HD_VD);
    give_field(bench, 1);
    walk(bench, give_field, bands, TV_COUNT(bands));
}
