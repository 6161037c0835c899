/* The video generator. Every field of tv_video may be left zero; TV_ZERO gives a true zero where 0 means a default.
 *
 *     tv_video video = {.format = "720p60", .pattern = TV_PATTERN_BARS, .impair.noise = 5 * TV_MV};
 *     tv_drive(bench, "y_in", tv_video_source(video));
 *     tv_drive(bench, "vd_in", tv_video_output(video, TV_SIGNAL_VD));
 *
 * Time 0 is the datum (see formats.h) of line 1, or of start_line. Blanking is 0 V. Sources started together from the
 * same options stay in step, jitter and skew included. */
#ifndef TVSIM_GENERATOR_VIDEO_H
#define TVSIM_GENERATOR_VIDEO_H

#include "vectors/generator/formats.h"
#include "vectors/generator/image.h"
#include "vectors/generator/impair.h"

typedef enum {
    TV_SIGNAL_COMPOSITE,   /* Y + C: NTSC in 480i and 240p, PAL in 576i and 288p, Y alone in other formats */
    TV_SIGNAL_Y,           /* luma and sync at the format's levels: 714 and 286 mV in 480i, else 700 and 300 mV */
    TV_SIGNAL_C,           /* chroma and burst */
    TV_SIGNAL_COMPONENT_Y, /* as Y, but 700 and 300 mV in every format */
    TV_SIGNAL_CB,          /* or Pb: +-350 mV, no sync */
    TV_SIGNAL_CR,          /* or Pr */
    TV_SIGNAL_R,           /* 700 mV, no sync; with a grey pattern, these give its waveform alone */
    TV_SIGNAL_G,
    TV_SIGNAL_B,
    TV_SIGNAL_SYNC_ON_GREEN,
    TV_SIGNAL_CSYNC,      /* logic: what an ideal separator finds, so the negative half of tri-level sync */
    TV_SIGNAL_HD,         /* logic: sync_width from the datum of every line */
    TV_SIGNAL_VD,         /* logic: from the datum of the line or half line of the first broad pulse */
    TV_SIGNAL_PV,         /* logic, always positive: a VCR's pseudo-vertical pulse, over equalizing and broad pulses */
    TV_SIGNAL_NOISE_GATE, /* logic, always positive: the noise bars of search mode */
} tv_video_signal;

/* "The colour" is the sum of color, luma and chroma. Bars and steps divide the format's visible_width evenly. */
typedef enum {
    TV_PATTERN_BLACK,
    TV_PATTERN_WHITE,
    TV_PATTERN_FLAT,       /* the colour */
    TV_PATTERN_BARS,       /* 100 % white, then 75 % yellow, cyan, green, magenta, red, blue, and black */
    TV_PATTERN_BARS_100,   /* the same at 100 % */
    TV_PATTERN_RAINBOW,    /* `steps` (10) bars on `luma`, bar n = 1, 2... at 180 - n step_deg + chroma_deg from B-Y;
                              `chroma` is as large as the burst by default */
    TV_PATTERN_STAIRCASE,  /* `steps` (5) risers, so one more tread, rising by `amplitude` (white) from the colour */
    TV_PATTERN_RAMP,       /* rises by `amplitude` (white) from the colour */
    TV_PATTERN_MULTIBURST, /* a reference bar, then 0.5, 1, 2, 3, 3.58 and 4.2 MHz (at 13.5 MHz pixels, else in
                              proportion): seven equal parts. `amplitude` as for the sine */
    TV_PATTERN_ZONE_PLATE, /* circular; `hz` (0.4 pixel_hz) at the left and right edges. `amplitude` as for the sine */
    TV_PATTERN_PULSE_BAR,  /* a sine-squared 2T pulse, `width` (250 ns in 480i) at half height, centred on `position`
                              (a quarter across), then a bar over 50 to 85 %; both `amplitude` (white) on the colour */
    TV_PATTERN_WINDOW,     /* the colour (white) over the middle half of the width and height */
    TV_PATTERN_SINE,       /* `hz` (1 MHz), `amplitude` peak to peak, on the colour, in the picture period only. Its
                              phase runs on from line to line. With no amplitude: 60 % of white, on grey if no luma */
    TV_PATTERN_GRATING,    /* the same, but starting afresh on every line: upright stripes */
    TV_PATTERN_PULSE, /* `amplitude` (white) on the colour, for `width` (half the picture) from `position` (centred) */
    TV_PATTERN_FUNCTION, /* color_at; chosen by itself when that is set */
    TV_PATTERN_IMAGE,    /* image or png, stretched to the format's pixels; chosen by itself when one is set */
} tv_video_pattern;

typedef enum {
    TV_V_SYNC_STANDARD,
    TV_V_SYNC_UNBROKEN, /* HD or VD: one pulse (three lines in 480i), no equalizing pulses; bi-level */
    TV_V_SYNC_XOR,      /* HD xor VD; bi-level */
    TV_V_SYNC_NONE,     /* H sync alone, and no VD */
} tv_v_sync_form;

typedef enum { TV_MATRIX_OF_FORMAT, TV_MATRIX_BT601, TV_MATRIX_BT709 } tv_video_matrix;

typedef struct {
    double r, g, b; /* gamma-corrected: 0 is black and 1 white */
} tv_color;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): ordered for the reader */
typedef struct {
    const char *format; /* "480i" by default */
    tv_video_signal signal;

    /* Timing */
    double line_hz;     /* stretches every horizontal time with it, but not the subcarrier */
    double field_lines; /* V period, in steps of 0.5: 262 or 263 is progressive, 262.5 interlaced */
    int start_line;     /* of the frame; see the format's v_sync_line and first_line */
    double delay;       /* seconds by which everything comes later; the signal has no beginning */

    /* Sync */
    double sync_width; /* seconds, of H sync and HD */
    double vd_width;   /* seconds, of VD */
    double sync_depth; /* volts */
    double sync_level; /* times the depth: 0.67, 2 */
    bool bi_level;     /* in a tri-level format, one negative pulse from the datum instead */
    tv_v_sync_form v_sync;
    bool positive;     /* CSYNC, HD and VD pulse high, not low */
    double logic_high; /* volts; 5 by default */

    /* Picture */
    tv_video_pattern pattern;
    tv_color color;
    double luma;       /* volts above black */
    double chroma;     /* volts peak to peak */
    double chroma_deg; /* from the B-Y axis towards R-Y; the NTSC burst is at 180 */
    double amplitude;  /* volts */
    double hz;
    double width;    /* seconds */
    double position; /* seconds after the datum */
    double rise;     /* seconds, 10 to 90 %, of the picture's edges; by default that of sync */
    int steps;
    double step_deg; /* 30 by default */
    /* The colour of pixel (x, y) of the format's width and height. It must depend on its arguments alone. */
    tv_color (*color_at)(const void *context, int x, int y, int64_t frame);
    const void *context; /* copied, if context_size is given */
    size_t context_size;
    tv_image image;  /* copied */
    const char *png; /* a path */

    /* Levels and colour */
    double white; /* volts above blanking */
    bool setup;   /* black at 7.5 % of white, not at blanking */
    tv_video_matrix matrix;
    double burst; /* volts peak to peak; 286 mV in NTSC, 300 mV in PAL */
    bool no_burst;
    double chroma_gain;       /* of burst and chroma together; TV_ZERO for monochrome */
    double subcarrier_offset; /* Hz */

    /* Impairments */
    tv_impairments impair; /* gain, noise, dropouts and so on; each signal gets noise of its own from one seed */
    double jitter;         /* seconds rms, independent from line to line */
    double ghost;          /* the echo's share of the signal, of either sign; not on logic signals */
    double ghost_delay;    /* seconds; 2 us by default, negative for a pre-echo */
    double ringing;        /* overshoot after each sync edge, as a share of its step; each swing is half the last */
    double ringing_hz;     /* 2 MHz by default */
    double sag;            /* seconds: the time constant of a high-pass, at rest at time 0; not on logic signals */
    bool copy_guard;       /* pseudo-syncs, each followed by an AGC pulse, on eight lines after V sync */
    double short_line;     /* seconds cut from the line before the picture in every second frame: 186 ns */
    int jump_fields;       /* black for so many fields, then the pattern (white if that is black), and so on */
    int missing_v;         /* which V sync is left out: 1 is the first from the start */
    double phase_step;     /* seconds, up to half a line either way, by which sync and picture move later... */
    double phase_step_at;  /* ...from the first line at or after this time */

    /* A VCR in search mode: in the middle of each noise bar the whole signal moves later by skew_steps times 0.2 H,
     * modulo one line. Each field starts with no skew. */
    int skew_steps;         /* -4 to 4; 2 is usual */
    int noise_bars;         /* in a field, evenly spread over the picture; 5 by default when there is skew */
    int noise_bar_lines;    /* 4 by default */
    double noise_bar_volts; /* rms, in place of the picture and on top of sync; 100 mV by default */
} tv_video;

/* Never NULL: options that make no sense give a source with its error set, which stops a bench. On a two-level pin
 * a signal with sync is low during sync. */
tv_source *tv_video_source(tv_video video);
/* The same with another `signal`. */
tv_source *tv_video_output(tv_video video, tv_video_signal signal);

/* The format as the options change it. All zero if they make no sense. */
tv_video_format tv_video_timing(tv_video video);
/* Seconds from the source's start to the datum of `line` of the first frame, timing impairments aside. Negative before
 * start_line; lines beyond the frame's last run on into the next. */
double tv_video_line_time(tv_video video, int line);

#endif
