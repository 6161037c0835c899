/* Every chip's bus port at the limits of the I2C specification's fast mode (UM10204). */
#include "tb/tests/harness/each_chip.h"
#include "tb/tests/harness/test.h"

static const double SCL_HIGH = 600 * TV_NS, SCL_LOW = 1300 * TV_NS, BUS_FREE = 1300 * TV_NS;
static const double CONDITION_TIME = 600 * TV_NS; /* set-up and hold of a START, set-up of a STOP */

typedef struct {
    tv_bench *bench;
    double sda_moves; /* after SCL falls; negative if it comes first */
    bool sda;
    double due; /* bench time of the next change, so that rounding to clocks does not add up */
} master;

static void hold(master *self, bool scl, double seconds)
{
    tv_drive_dc(self->bench, "scl", 5 * scl);
    tv_drive_dc(self->bench, "sda", 5 * self->sda);
    self->due += seconds;
    tv_wait(self->bench, self->due - tv_now(self->bench));
}

/* A high phase of SCL, or the hold of a START, and the low phase after it, with SDA moving to `level`. */
static void to_next_bit(master *self, bool level)
{
    const double lead = self->sda_moves < 0 ? -self->sda_moves : 0, lag = self->sda_moves + lead;
    hold(self, true, SCL_HIGH);
    if (lag > 0) hold(self, false, lag);
    self->sda = level;
    if (lead > 0) hold(self, true, lead);
    hold(self, false, SCL_LOW - lag);
}

static bool acknowledges(master *self, int byte)
{
    for (int bit = 7; bit >= 0; bit--)
        to_next_bit(self, byte >> bit & 1);
    to_next_bit(self, true);
    return tv_peek(self->bench, "sda_pull") > 0;
}

/* A START if SDA falls, a STOP if it rises. */
static void condition(master *self, bool level)
{
    to_next_bit(self, !level);
    hold(self, true, CONDITION_TIME);
    self->sda = level;
    if (level) hold(self, true, BUS_FREE);
}

/* An acknowledge shows that no bit was misread or taken for a condition; its absence, that the STOP was seen. */
static void check_transfers(const tv_chip *chip, double sda_moves)
{
    tv_test_case("%s, SDA moves %g ns after SCL falls", chip->name, sda_moves / TV_NS);
    master self = {tv_test_bench(chip->name), sda_moves, .sda = true};
    const int ours = chip->bus.address << 1;
    hold(&self, true, BUS_FREE);
    for (int round = 0; round < 4; round++) { /* the edges fall on other phases of the chip's clock */
        self.sda = false;
        TV_CHECK(!acknowledges(&self, ours ^ 0x80));
        TV_CHECK(!acknowledges(&self, ours)); /* another target's data */
        condition(&self, false);
        TV_CHECK(acknowledges(&self, ours));
        TV_CHECK(acknowledges(&self, 0x55));
        condition(&self, true);
        TV_CHECK(!acknowledges(&self, ours));
        condition(&self, true);
    }
}

TV_TEST(every_chip, bridges_300_ns_of_a_slowly_falling_clock)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));)
        for (int lead_ns = 0; lead_ns <= 300; lead_ns += 100)
            check_transfers(chip, -lead_ns * TV_NS);
}

TV_TEST(every_chip, takes_data_with_100_ns_of_set_up)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));)
        check_transfers(chip, SCL_LOW - 100 * TV_NS);
}
