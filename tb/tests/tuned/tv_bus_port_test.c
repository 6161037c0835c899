#include "model/common/tv_bus_port.h"

#include "tb/tests/tuned/random_runs.h"

enum { ADDRESS = 0x6c, BYTE_SLOTS = 9, TRANSFER_SLOTS = 4 * BYTE_SLOTS };

/* One lane is one pulse of SCL, of any width. Slot 0 is a START, and the address byte follows it. */
static void draw_slot(tv_lane *scl, tv_lane *sda, tv_random *random, int slot)
{
    const int rise = 20 + tv_random_below(random, 1000), fall = rise + 40 + tv_random_below(random, 900);
    tv_lane_hold(scl, 0);
    tv_lane_fill(scl, rise, fall, 1);
    tv_lane_hold(sda, (tv_sample)(slot == 0 ? 1 : slot < 8 ? ADDRESS >> (7 - slot) & 1 : tv_random_below(random, 2)));
    if (slot == 0) tv_lane_fill(sda, rise + 20, TV_BLOCK_CLOCKS, 0);
    if (tv_random_below(random, 50) == 0) draw_runs(tv_random_below(random, 2) ? scl : sda, random, 0, 1);
}

TV_TEST(tuned_bus_port, cuts_the_same_spans_in_transfers_and_in_noise)
{
    static tv_lane scl, sda, pulls[2];
    const tv_bus bus = {
        .framing = TV_FRAMING_FIXED, .register_count = 2, .presets = (const uint8_t[]){0, 0}, .read_bytes = 2};
    const tv_bus_wiring wiring = {&bus, 1, &scl, &sda, &pulls[0], ADDRESS, (const uint8_t[]){0x5a, 0xc3}};
    tv_bus_wiring tuned_wiring = wiring;
    tuned_wiring.sda_pull = &pulls[1];
    tv_bus_port plain, tuned;
    tv_bus_port_reset(&plain, &bus);
    tv_bus_port_reset(&tuned, &bus);
    tv_random random = {1};
    int transfers = 0, reads = 0;
    for (int slot = 0; slot < 30 * TRANSFER_SLOTS; slot++) {
        draw_slot(&scl, &sda, &random, slot % TRANSFER_SLOTS);
        for (int from = 0; from < TV_BLOCK_CLOCKS;) {
            const int to = span_end(&random, from);
            const tv_bus_span a = tv_bus_port_loop(&plain, &wiring, from, to);
            const tv_bus_span b = tv_bus_port_loop_tuned(&tuned, &tuned_wiring, from, to);
            TV_REQUIRE(a.end == b.end && a.addressed == b.addressed && a.byte_read == b.byte_read);
            TV_REQUIRE(same_over(&pulls[0], &pulls[1], from, a.end));
            TV_REQUIRE(memcmp(plain.registers, tuned.registers, sizeof plain.registers) == 0);
            transfers += a.addressed;
            reads += a.byte_read >= 0;
            from = a.end;
        }
    }
    TV_CHECK(transfers > 0 && reads > 0);
}
