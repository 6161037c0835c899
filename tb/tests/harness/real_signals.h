/* Video that tvsim did not make, played through the product's own file source. Each skips the test if it is missing. */
#ifndef TVSIM_REAL_SIGNALS_H
#define TVSIM_REAL_SIGNALS_H

#include "vectors/generator/source.h"

#define TV_HACKTV_NTSC_HZ 14318182.0

/* hacktv's colour bars, blanking at 0 V. `options` is like "-m ntsc --acp". hacktv rounds a line to whole samples, so
 * pick a multiple of the line rate. Playing past `seconds` fails the test. */
tv_source *tv_test_hacktv(const char *options, double sample_hz, double seconds);
/* The same as a scratch file of 16-bit samples, with 32767 counts a volt. */
const char *tv_test_hacktv_file(const char *options, double sample_hz, double seconds);

/* Four fields of 75 % NTSC bars off a LaserDisc (ntsc_bars.u16), looped. */
tv_source *tv_test_laserdisc(void);

#endif
