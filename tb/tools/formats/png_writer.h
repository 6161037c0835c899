#ifndef TVSIM_PNG_WRITER_H
#define TVSIM_PNG_WRITER_H

#include "support/files/staged_file.h"
#include "vectors/generator/image.h"

/* Writes the picture to a staged file, for the caller to commit. NULL if it cannot. */
tv_staged_file *tv_png_stage(const char *path, const tv_image *image, tv_error *error);
/* The same, committed. */
bool tv_png_write(const char *path, const tv_image *image, tv_error *error);

#endif
