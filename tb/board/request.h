/* The command line of tvsim-board. */
#ifndef TVSIM_BOARD_REQUEST_H
#define TVSIM_BOARD_REQUEST_H

#include "tb/board/board.h"
#include "tb/tools/formats/file_source.h"

typedef struct {
    tv_side sides[TV_SOCKETS];
    const char *image;
    tv_playback capture; /* its path is NULL without --capture */
    bool switching, help;
    tv_picture_request pictures;
    tv_wave_request wave;
} tv_board_request;

extern const char tv_board_help[];

/* Prints a usage error and returns false. */
bool tv_board_parse(int argc, char **argv, tv_board_request *request);

#endif
