/* The video path, from the input pins to the output pins, at 0.5 mV a code.
 *
 *   y1, y2, y3 -> input -+-> luma -.
 *   cb, cr     -> input -+---------+-> switch -> matrix -> pre-filter -> Y_DL1 -> output -> y, cb, cr
 *   u, v       ----------|---------'                                                ^
 *                        '-> blanking of colour, nine clocks ahead of the picture --' */
#ifndef TVSIM_TA1383_VIDEO_H
#define TVSIM_TA1383_VIDEO_H

#include "model/ta1383/ta1383_chroma.h"

/* Draws the three picture pins. `clamp` is at tick rate; `full_field` clamps pins 28 and 29 all the time. */
void tv_ta1383_video_run(tv_ta1383_video *self, const ta1383_span *span, const tv_lane *clamp, bool full_field,
                         const ta1383_chroma_wires *chroma);

#endif
