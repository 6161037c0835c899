/* Pictures for tests of what a frame grabber sees. */
#ifndef TVSIM_TEST_PICTURES_H
#define TVSIM_TEST_PICTURES_H

#include "vectors/generator/image.h"

/* Slow waves of colour, with a band of one-row stripes that shows a wrong weave. It lasts until the test ends. */
tv_image tv_test_smooth_picture(int width, int height, bool stripes);
/* In dB, over all but `margin` columns at either side, which analogue blanking trims. NaN if the sizes differ. */
double tv_test_psnr(const tv_image *a, const tv_image *b, int margin);
/* The mean colour, from 0 to 1, of a box given in shares of the width and height. */
void tv_test_mean_color(const tv_image *image, double left, double top, double right, double bottom, double *rgb);

#endif
