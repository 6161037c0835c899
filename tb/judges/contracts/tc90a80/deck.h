/* The video recorder around a TC90A80. */
#ifndef TVSIM_TC90A80_DECK_H
#define TVSIM_TC90A80_DECK_H

#include "tb/judges/contracts/contract.h"

#define LINE_HZ (TV_FSC_HZ / 227.5)
#define LINE (1 / LINE_HZ)
#define FIELD (262.5 * LINE)
#define SYNC_TIP_VOLTS 2.46 /* on yout; datasheet line 75 */

/* One programme on all the inputs: composite, Y, C, and the sync that the deck has separated from it. */
extern const tv_cable tc90a80_tape;

/* Plays `picture`, a format and options of the generator, for one field. It returns as line 30 begins, so that the
 * next 230 lines are all picture. */
void tv_tc90a80_play_tape(tv_judge *judge, tv_bench *bench, const char *picture, ...) TV_PRINTF(3, 4);
/* Gives a field any of its `codes`. */
void tv_tc90a80_put_any(tv_judge *judge, const char *field, int codes);
/* The voltage on yout of a level in IRE, at the gain that D_RANGE has chosen. */
double tv_tc90a80_luma_volts(tv_judge *judge, double ire);
/* A sync separator on yout: its falling edges lead the syncs. */
const tv_edges *tv_tc90a80_arm_sync(tv_judge *judge, tv_bench *bench);

#endif
