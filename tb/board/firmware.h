/* The set's firmware, as an example of a driver. It needs an I2C adapter and nothing else of tvsim.
 *
 * It looks for a signal on the composite and the component input in turn, reads its format from the TB1328, sets the
 * other four chips up for it, and has the TA1383 and the TA1318 confirm the lock. */
#ifndef TVSIM_BOARD_FIRMWARE_H
#define TVSIM_BOARD_FIRMWARE_H

#include "tvsim/i2c.h"

enum {
    TA8845_ADDRESS = 0x44,
    TC90A80_ADDRESS = 0x5a,
    TA1318_ADDRESS = 0x6c,
    TA1383_ADDRESS = 0x6d,
    TB1328_ADDRESS = 0x6f
};

typedef enum { SET_NO_SIGNAL, SET_480I, SET_480P, SET_1080I, SET_720P, SET_MODES } set_mode;
typedef enum { SET_COMPOSITE, SET_COMPONENT } set_input;

typedef struct {
    tv_i2c_adapter i2c;
    set_input input;
    set_mode mode;
    bool locked;
    int error, error_address; /* of the first transfer that failed; 0 while none has */

    int silent_polls; /* since the input was chosen, or last had lines */
    int count_polls;  /* since the TA1318 began to count */
    bool count_agrees;
} set_firmware;

void set_power_on(set_firmware *set, tv_i2c_adapter i2c);
/* One turn of the main loop, about 5 ms. */
void set_poll(set_firmware *set);
const char *set_mode_name(set_mode mode);

#endif
