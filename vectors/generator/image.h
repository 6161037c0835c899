/* Pictures for the video generator. */
#ifndef TVSIM_GENERATOR_IMAGE_H
#define TVSIM_GENERATOR_IMAGE_H

#include "support/base.h"

enum { TV_IMAGE_MAX_SIDE = 16384, TV_IMAGE_MAX_PIXELS = 1 << 25 };

typedef struct {
    int width, height;
    const uint8_t *rgb; /* rows from the top, three bytes a pixel: 0 is black and 255 white */
} tv_image;

/* Reads a PNG file of any kind; transparency shows black. The caller frees the result with tv_image_free. */
bool tv_image_read_png(const char *path, tv_image *image, tv_error *error);
/* A copy stretched to another size; at the same size, an exact one. */
tv_image tv_image_resized(const tv_image *image, int width, int height);
void tv_image_free(tv_image *image);

#endif
