/* tvsim decode: what the traffic in a capture or a log says to one chip. */
#ifndef TVSIM_DECODE_H
#define TVSIM_DECODE_H

#include "tb/tools/decode/traffic.h"
#include "tvsim/chip.h"

typedef enum { TV_SHOW_ALL, TV_SHOW_CHANGES, TV_SHOW_FINAL } tv_decode_view;

typedef struct {
    const tv_chip *chip;
    tv_traffic_request source;
    int address; /* or -1 for the one of the chip's own addresses that has traffic */
    tv_decode_view view;
    const char *scenario; /* to write, or NULL */
} tv_decode_request;

/* A fault of the capture is found before anything is printed. */
bool tv_decode(const tv_decode_request *request, FILE *to, tv_error *error);

#endif
