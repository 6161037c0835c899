/* What a logic analyser or an oscilloscope saved: every channel, a row at a time, in constant memory. A new kind of
 * file needs an opener and a row in capture.c. */
#ifndef TVSIM_CAPTURE_H
#define TVSIM_CAPTURE_H

#include "tb/tools/formats/sample_reader.h"

enum { TV_MOST_CHANNELS = 4096, TV_LONGEST_CAPTURE_S = 3600 };

typedef struct {
    char *name;
    float value;     /* of the current row: volts, or 0 and 1 */
    float low, high; /* over the whole file */
    bool two_level;  /* it holds nothing but 0 and 1 */
} tv_channel;

typedef struct tv_capture tv_capture;

/* Embed as the first member. Errors name the cause but not the file. */
struct tv_capture {
    /* 1 with a new row, whose values hold until the next; 0 at the end, with `time` there; -1 on an error. */
    int (*next)(tv_capture *capture, tv_error *error);
    bool (*rewind)(tv_capture *capture, tv_error *error);
    /* Optional: settles the timing, once every row has been seen. */
    bool (*settle)(tv_capture *capture, tv_error *error);
    /* Frees what the reader holds, but not the capture. */
    void (*finish)(tv_capture *capture);

    tv_channel *channels;
    size_t count, capacity;
    double time; /* of the current row, in seconds from the first */
    double duration;
    double step;       /* the sample period: as stated, or for a list of edges the grid on which they lie */
    bool edge_list;    /* its times need not be multiples of `step` */
    double resolution; /* to which such a list's times are written */
};

/* By its name. */
bool tv_is_capture(const char *path);
/* Reads the whole file once, so that its faults show at once, and rewinds it. Of `file` it takes the path, sample_hz,
 * time and rows. */
tv_capture *tv_open_capture(const tv_sample_file *file, tv_error *error);
/* Accepts NULL. */
void tv_close_capture(tv_capture *capture);
/* By name, or else by number from 1; -1 if there is none. */
int tv_capture_channel(const tv_capture *capture, const char *wanted, tv_error *error);

/* For openers, which return their capture even on failure, with the cause in `error`. */
bool tv_add_channel(tv_capture *capture, const char *name, tv_error *error);
tv_capture *tv_open_sigrok(const tv_sample_file *file, tv_error *error);
tv_capture *tv_open_vcd(const tv_sample_file *file, tv_error *error);
tv_capture *tv_open_csv(const tv_sample_file *file, tv_error *error);

/* capture_grid.c: the longest period of which all the gaps are multiples, or 0 if they are too few to tell. Sorts. */
double tv_find_grid(double *gaps, size_t count, double resolution);

#endif
