/* Paints what a line carries besides its picture. Private to the generator. */
#ifndef TVSIM_GENERATOR_SYNC_H
#define TVSIM_GENERATOR_SYNC_H

#include "vectors/generator/canvas.h"
#include "vectors/generator/raster.h"

bool tv_signal_is_logic(tv_video_signal signal);
bool tv_signal_has_sync(tv_video_signal signal);
/* Volts between pulses. */
double tv_sync_rest_level(const tv_video *video);
/* Sync, copy-guard pulses, or the whole of a logic signal. */
void tv_paint_sync(tv_canvas *canvas, const tv_raster *raster, const tv_line_plan *plan);

#endif
