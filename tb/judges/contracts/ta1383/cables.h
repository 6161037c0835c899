/* What a set connects to the TA1383's inputs. */
#ifndef TVSIM_TA1383_CABLES_H
#define TVSIM_TA1383_CABLES_H

#include "tb/judges/contracts/contract.h"

extern const tv_cable ta1383_composite_1; /* one signal on pins 2 and 16 */
extern const tv_cable ta1383_s_video_2;   /* Y on pin 4 and C on pin 19 */
extern const tv_cable ta1383_component;   /* pins 30, 29 and 28 */
extern const tv_cable ta1383_sync_on_green;
extern const tv_cable ta1383_rgb_hv; /* pins 30, 29 and 28 without sync, and HD and VD */
extern const tv_cable ta1383_hd_vd;
extern const tv_cable ta1383_counted_y; /* pin 6 */

#endif
