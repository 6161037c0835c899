#include "tb/judges/contracts/tc90a80/deck.h"

static void expect_pins(tv_judge *judge, tv_bench *bench, int mode, int clock)
{
    tv_expect(judge, tv_peek(bench, "mode1"), mode, mode, "", "mode1");
    const double code = 2 * tv_peek(bench, "input_clock1") + tv_peek(bench, "input_clock0");
    tv_expect(judge, code, clock, clock, "", "the code on input_clock1 and input_clock0");
}

/* Lines 54, 146 and 152 of the datasheet. */
TV_CONTRACT(tc90a80, control_pins_follow_the_bus, TV_AFTER_ANYTHING,
            "`mode1`, `input_clock1` and `input_clock0` show their bits once written, and 10 us on `test` clears them.")
{
    const int mode = tv_choose(judge, 2), clock = tv_choose(judge, 4);
    tv_put(judge, "MODE1=%d INPUT_CLOCK=%d", mode, clock);
    expect_pins(judge, bench, mode, clock);

    /* The bench must know what the registers hold, so all else is cleared first. */
    tv_write(bench, 0, (uint8_t)clock);
    tv_write(bench, 1, (uint8_t)(mode << 1));
    tv_write(bench, 2, 0);
    tv_write(bench, 3, 0);
    tv_play(judge, "test", "pulse 1kHz width=10us pulses=1");
    tv_wait(bench, 20 * TV_US);
    tv_release(bench, "test");
    expect_pins(judge, bench, 0, 0);
    tv_put(judge, "MODE1=0 INPUT_CLOCK=0");
}
