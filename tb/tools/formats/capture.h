/* What a logic analyser or an oscilloscope saved: every channel, a row at a time, in constant memory. A new kind of
 * file needs an opener and a row in capture.c. */
#ifndef TVSIM_CAPTURE_H
#define TVSIM_CAPTURE_H

#include "tb/tools/formats/sample_reader.h"

enum { TV_MOST_CHANNELS = 4096, TV_LONGEST_CAPTURE_S = 3600, TV_WIDEST_BUS = 64 };

typedef struct tv_channel {
    char *name;
    char *full_name;  /* with its scopes, if it has any */
    const char *unit; /* "V" or "A", if the file says */
    int bits;         /* of a code; 0 for a measured number */
    bool is_signed;
    const struct tv_channel *bus; /* of which it is a part, from bit `shift` up; or NULL */
    int shift;

    /* In the current row. */
    float value;            /* volts, 0 and 1, or the code as a number */
    uint64_t code, unknown; /* `unknown` has the bits that are x; those are 0 in `code` */

    /* Over the whole file. */
    char *flaw;                 /* the first reason why it cannot be used, which matters only to one who asks for it */
    bool has_values, two_level; /* it has a number somewhere; it holds nothing but 0 and 1 */
    float low, high;
    uint64_t ones, zeros, unknowns; /* the bits that are ever so */
    float first_value;
    uint64_t first_code;
} tv_channel;

typedef struct tv_capture tv_capture;

/* What the reader of one kind of file provides. */
typedef struct {
    const char *name;
    /* As the capture's `next` and `rewind`. In a gap it leaves the values alone. */
    int (*next)(tv_capture *capture, tv_error *error);
    bool (*rewind)(tv_capture *capture, tv_error *error);
    /* Optional: settles the timing, once every row has been seen. */
    bool (*settle)(tv_capture *capture, tv_error *error);
    /* Frees what the reader holds, but not the capture. */
    void (*finish)(tv_capture *capture);
} tv_capture_format;

/* Embed as the first member. Errors name the cause but not the file. */
struct tv_capture {
    /* 1 with a new row, whose values hold until the next; 0 at the end, with `time` there; -1 on an error. */
    int (*next)(tv_capture *capture, tv_error *error);
    bool (*rewind)(tv_capture *capture, tv_error *error);
    const tv_capture_format *format;
    tv_sample_file file;

    tv_channel *channels; /* they never move */
    size_t count;
    double time; /* of the current row, in seconds from the first */
    bool in_gap; /* nothing was recorded from this row to the next, and the values are held */

    double duration;
    double step;         /* the sample period: as stated, or for a list of edges the grid on which they lie */
    bool edge_list;      /* its times need not be multiples of `step` */
    double resolution;   /* to which such a list's times are written */
    bool counts_samples; /* and gives no rate, so that `step` is the user's or the assumed one */
    char layout[256];    /* where the reader found things, in words */
    char warning[512];   /* what the user should know of the reading, or "" */
};

/* By its name. */
bool tv_is_capture(const char *path);
/* Reads the whole file once, so that its faults show at once, and rewinds it. The strings of `file` must outlast it. */
tv_capture *tv_open_capture(const tv_sample_file *file, tv_error *error);
/* Accepts NULL. */
void tv_close_capture(tv_capture *capture);

/* channel_names.c: by name, by number from 1, or as part of a bus, which adds a channel. -1 if there is none, if two
 * answer to the name, or if it has a flaw. */
int tv_capture_channel(tv_capture *capture, const char *wanted, tv_error *error);
/* The same, but a flaw is no matter. */
int tv_find_channel(tv_capture *capture, const char *wanted, tv_error *error);
/* For a channel that was picked in another way: fails on its flaw, and warns of its unknown bits. */
bool tv_use_channel(tv_capture *capture, const tv_channel *channel, tv_error *error);
/* How well the channel answers to the name: the higher the better, and 0 for not at all. */
int tv_name_match(const tv_channel *channel, const char *wanted);

/* A name such as "y[7:0]", "y[7..0]", "y[3]" or "D7-D0". */
typedef struct {
    size_t stem;     /* the length of what comes before the range */
    int left, right; /* the numbers of its highest and its lowest bit, as written */
    int bits;        /* 0 without a range */
    bool bracketed;
} tv_bus_name;

tv_bus_name tv_split_bus_name(const char *name);

static inline uint64_t tv_low_bits(int bits)
{
    return bits < TV_WIDEST_BUS ? (UINT64_C(1) << bits) - 1 : UINT64_MAX;
}

/* For openers, which return their capture even on failure, with the cause in `error`. */
tv_capture *tv_open_sigrok(const tv_sample_file *file, tv_error *error);
tv_capture *tv_open_vcd(const tv_sample_file *file, tv_error *error);
tv_capture *tv_open_csv(const tv_sample_file *file, tv_error *error);
void tv_init_capture(tv_capture *capture, const tv_capture_format *format, const tv_sample_file *file);
/* NULL if there are too many. */
tv_channel *tv_add_channel(tv_capture *capture, const char *name, tv_error *error);
void tv_set_level(tv_channel *channel, float value);
void tv_set_code(tv_channel *channel, uint64_t code, uint64_t unknown);
/* Marks the capture as one that counts samples, and returns their period. 0, with an error, if nobody gave a rate. */
double tv_count_samples(tv_capture *capture, tv_error *error);
void tv_capture_warn(tv_capture *capture, const char *format, ...) TV_PRINTF(2, 3);
/* Keeps the first. */
#define tv_note_flaw(channel, ...) ((void)((channel)->flaw || ((channel)->flaw = tv_format(__VA_ARGS__))))

/* capture_grid.c: the longest period of which all the gaps are multiples, or 0 if they are too few to tell. Sorts. */
double tv_find_grid(double *gaps, size_t count, double resolution);

#endif
