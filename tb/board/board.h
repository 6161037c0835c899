/* The circuit with its firmware running, and the things done to it. */
#ifndef TVSIM_BOARD_H
#define TVSIM_BOARD_H

#include "tb/bench/waves/waves.h"
#include "tb/board/circuit.h"
#include "tb/board/firmware.h"
#include "vectors/generator/image.h"

typedef struct {
    tv_circuit circuit;
    set_firmware firmware;
    tv_error fault; /* the first, of a chip or of the bus */
} tv_board;

/* The board must stay where it is. */
void tv_board_open(tv_board *board, const tv_side *sides);
void tv_board_power_on(tv_board *board);
double tv_board_now(const tv_board *board);
/* Plugs composite video, or Y, Cb and Cr, into the set. NULL leaves a socket empty. */
void tv_board_plug(tv_board *board, tv_source *composite, tv_source *y, tv_source *cb, tv_source *cr);
/* Each runs the firmware, and returns false at a fault. */
bool tv_board_poll(tv_board *board);
bool tv_board_run(tv_board *board, double seconds);
/* Until the firmware is in the mode and, if that has a signal, locked. */
bool tv_board_settle(tv_board *board, set_mode mode);

/* pictures.c */
typedef struct {
    const char *folder;
    int frames;
    double warm_up;           /* seconds between the lock and the first frame */
    const tv_image *original; /* to compare with, or NULL */
    double least_psnr;        /* dB, of the TA1383's picture */
    bool setup;
} tv_picture_request;

/* Returns an exit status. */
int tv_board_take_pictures(tv_board *board, const tv_picture_request *request, tv_error *error);

/* landscape.c: a smooth colour picture, to free with tv_image_free. */
tv_image tv_landscape(int width, int height);

/* switching.c */
bool tv_board_switch_sources(tv_board *board);

/* wave.c: the pins of all five chips in one file. */
typedef struct tv_board_wave tv_board_wave;
tv_board_wave *tv_board_wave_open(tv_board *board, const tv_wave_request *request, tv_error *error);
/* Writes the file only if `keep`. */
bool tv_board_wave_close(tv_board_wave *wave, bool keep, tv_error *error);

#endif
