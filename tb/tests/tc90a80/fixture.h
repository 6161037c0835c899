/* What the TC90A80's tests share: a way to pass some lines of a picture through the chip and look at them. */
#ifndef TVSIM_TC90A80_FIXTURE_H
#define TVSIM_TC90A80_FIXTURE_H

#include "tb/judges/procedures/tc90a80/signals.h"
#include "tb/tests/harness/test.h"

#define CLOCK_TIME (1 / (8 * TV_FSC_HZ))
#define SAMPLE_TIME (2 * CLOCK_TIME)
#define LSB (1.33 / 256)        /* volts at an input */
#define VIDEO_GAIN (2.6 / 1.33) /* at low frequencies: the ratio of the converters' spans */
#define GAIN_AT_FSC 0.942       /* of the output interpolator */
#define SYNC_DEPTH (0.4 / 1.4)
#define TIP_VOLTS (2.4 + 6 * LSB * VIDEO_GAIN)

enum { LINE_CLOCKS = 1820 };

/* The datasheet's register map, for DATA1 to DATA4 as one word with DATA1 on top. */
#define NR_MODE 0x80000000U
#define SKEW_ON 0x40000000U
#define C_DELAY(code) ((uint32_t)(code) << 27)
#define D_RANGE_0DB 0x04000000U
#define INPUT_CLOCK(code) ((uint32_t)(code) << 24)
#define CNR(gain, limit) ((uint32_t)(gain) << 22 | (uint32_t)(limit) << 19)
#define CNR_CHECK_OFF 0x00040000U
#define MODE1_HIGH 0x00020000U
#define Y_EQ(f0, gain, limit) ((uint32_t)(f0) << 16 | (uint32_t)(gain) << 14 | (uint32_t)(limit) << 12)
#define YNR_CHECK_OFF 0x00000800U
#define PULSES_SWAPPED 0x00000400U
#define HD_WITH_PV 0x00000200U
#define YC_MIX_ON 0x00000100U
#define DATA4(gain, limit, low) ((uint32_t)(gain) << 5 | (uint32_t)(limit) << 2 | (uint32_t)(low))

/* Lines as the inputs would have had them: in step with the input, at its gain, with blanking at 0 V. Time 0 is the
 * datum of line 0. They last until the test ends. */
typedef struct {
    tv_trace luma, chroma;
} tv_shot;

/* Drives the video, and its sync, into the pins that `data` selects. Returns on a sampling clock, the video's start. */
void tv_shot_drive(tv_bench *bench, uint32_t data, tv_video video);
/* Writes `data`, drives the video from PICTURE_LINE, waits for the clamp, and takes the lines that follow. */
tv_shot tv_shoot(tv_bench *bench, uint32_t data, tv_video video, int lines);
/* What `change` to the registers does to the lines. Both shots start from one checkpoint, so they are quantized alike.
 */
tv_shot tv_shoot_change(tv_bench *bench, uint32_t data, uint32_t change, tv_video video, int lines);
/* The same lines of one of the video's signals, straight from the generator. */
tv_trace tv_shot_reference(tv_video video, tv_video_signal signal, int lines);
/* The line of a shot that shows row y of the picture. */
int tv_shot_line_of(int y);

/* Pixels [left, right) of a line. */
tv_trace tv_shot_pixels(const tv_trace *lines, int line, int left, int right);
/* Over the middle of a line: the mean, and the peak-to-peak size of a sine. */
double tv_shot_level(const tv_trace *lines, int line);
double tv_shot_vpp(const tv_trace *lines, int line, double hz);
tv_trace tv_shot_difference(const tv_trace *a, const tv_trace *b);
/* The largest difference anywhere. */
double tv_shot_distance(const tv_trace *a, const tv_trace *b);

enum { EDGE_LINE = 6, EDGE_SHOT_LINES = 10 };

/* One colour down to EDGE_LINE of a shot, and another from there on. */
tv_video tv_shot_edge(tv_color above, tv_color below);
/* From dark grey up by so many LSB. */
tv_video tv_shot_grey_edge(double lsb);

#endif
