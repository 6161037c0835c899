/* The video path, from the input pins to the output pins. */
#ifndef TVSIM_TC90A80_VIDEO_H
#define TVSIM_TC90A80_VIDEO_H

#include "model/tc90a80/tc90a80_fields.h"

typedef struct {
    const int *fields;
    bool killer;
    int slot; /* how late the line came, in 0.2 H */
} tv_tc90a80_video_settings;

void tv_tc90a80_video_run(struct tv_tc90a80_video *video, const tv_tc90a80_video_settings *set, const tv_lane *inputs,
                          tv_lane *outputs, int from, int to);

#endif
