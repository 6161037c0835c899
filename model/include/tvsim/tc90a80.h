/* TC90A80: NTSC three-line comb filter, noise reducer and skew corrector. Clock 8 fsc = 28.636 MHz.
 *
 *   ycin      composite, in YCS mode       yout     luma, or luma and chroma mixed
 *   yin, cin  luma and chroma, in NR mode  cout     chroma
 *   csyncin   sync, for the skew detector  hdpvout  HD, HD with PV, or csyncin delayed
 *   kipvin    three levels: killer and PV  mode1    a bit from the bus
 *   scl, sda  I2C target at 0x5a           input_clock0, input_clock1  INPUT_CLOCK, for the board's PLL
 *   test      clears the registers
 *
 * Not modelled: the PLL that makes the clock, converter errors, pad levels and the factory test. docs/tc90a80.md has
 * the rest. */
#ifndef TVSIM_TC90A80_H
#define TVSIM_TC90A80_H

#include "tvsim/chip.h"
#include "tvsim/detail/tc90a80_state.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    TV_TC90A80_SCL,
    TV_TC90A80_SDA,
    TV_TC90A80_TEST,
    TV_TC90A80_YCIN,
    TV_TC90A80_YIN,
    TV_TC90A80_CIN,
    TV_TC90A80_KIPVIN,
    TV_TC90A80_CSYNCIN,
    TV_TC90A80_INPUTS
};

enum {
    TV_TC90A80_SDA_PULL,
    TV_TC90A80_YOUT,
    TV_TC90A80_COUT,
    TV_TC90A80_HDPVOUT,
    TV_TC90A80_MODE1,
    TV_TC90A80_INPUT_CLOCK0,
    TV_TC90A80_INPUT_CLOCK1,
    TV_TC90A80_OUTPUTS
};

/* The members are private. */
typedef struct {
    tv_bus_port bus;
    tv_synchronizer test_pin;
    int32_t test_clocks; /* for which `test` has been high */
    uint32_t clocks;     /* since reset; the video inputs are sampled on the even ones */
    tv_tc90a80_skew skew;
    tv_tc90a80_adc luma_adc, chroma_adc;
    tv_sample first_memory[TV_TC90A80_MEMORY_WORDS], second_memory[TV_TC90A80_MEMORY_WORDS];
    tv_wire_past wires[TV_TC90A80_WIRES];
} tv_tc90a80;

extern const tv_chip tv_tc90a80_chip;

void tv_tc90a80_reset(tv_tc90a80 *chip);
/* Runs 1 to TV_BLOCK_CLOCKS clocks. The lanes are in the order of the two lists above. */
void tv_tc90a80_run(tv_tc90a80 *chip, int clocks, const tv_lane *inputs, tv_lane *outputs);

#ifdef __cplusplus
}
#endif

#endif
