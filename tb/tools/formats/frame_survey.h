/* Finds the frames in a file of video, to judge a loop of it or to cut one. */
#ifndef TVSIM_FRAME_SURVEY_H
#define TVSIM_FRAME_SURVEY_H

#include "tb/tools/formats/sample_reader.h"

typedef struct {
    double frames;    /* in the file; NaN if it holds too few V syncs to tell */
    bool breaks_scan; /* it is video, and played end to start it puts V sync out of step */
    /* The longest run of whole frames, and of whole colour sequences if there is one; from = to if there is none. */
    int64_t from, to;
} tv_frame_survey;

/* Reads the file from its start, for `most_seconds` or, with 0, to its end. Sync is negative-going after the samples
 * have been multiplied by `scale`. A file that is not video is no error. */
bool tv_survey_frames(const tv_sample_file *file, double scale, double most_seconds, tv_frame_survey *survey,
                      tv_error *error);

#endif
