/* The I2C messages in a file, which is a waveform or a decoded log. It is streamed in constant memory. */
#ifndef TVSIM_DECODE_TRAFFIC_H
#define TVSIM_DECODE_TRAFFIC_H

#include "tb/bench/traffic/message.h"
#include "tb/tools/formats/sample_reader.h"

enum { TV_I2C_ADDRESSES = 128 };

typedef struct {
    tv_sample_file file;
    const char *const *maps; /* each CHANNEL=scl or CHANNEL=sda */
    int map_count;
    bool has_threshold;
    double threshold; /* volts, for analogue channels; otherwise midway between a channel's extremes */
} tv_traffic_request;

typedef struct {
    int64_t messages[TV_I2C_ADDRESSES], acknowledged[TV_I2C_ADDRESSES];
    int64_t fragments;
} tv_census;

typedef struct tv_traffic tv_traffic;

/* Embed as the first member. Errors name the cause but not the file. */
struct tv_traffic {
    /* Goes through the file from its start, and counts the fragments. A log's addresses may have 8 bits. */
    bool (*read)(tv_traffic *traffic, tv_hearer *hear, void *context, tv_error *error);
    /* Optional: what to try if the file gave no messages. */
    void (*advise)(tv_traffic *traffic, tv_error *advice);
    void (*close)(tv_traffic *traffic);

    bool timed;       /* otherwise a message's place is its line */
    const char *note; /* on how the file was read, or NULL */
    bool has_eight_bit_addresses;
    tv_census census; /* of the latest pass */
};

/* Reads the whole file once, so that its faults show at once and the census is known. */
tv_traffic *tv_open_traffic(const tv_traffic_request *request, tv_error *error);
/* Tells of every message, with a 7-bit address. */
bool tv_play_traffic(tv_traffic *traffic, tv_hearer *hear, void *context, tv_error *error);
/* Accepts NULL. */
void tv_close_traffic(tv_traffic *traffic);

/* Counts a message with a 7-bit address in the tv_census `context`. */
tv_hearer tv_count_message;
/* As "0x1a (30 messages, none acknowledged), 0x50 (1 message)", or "". The caller frees it. */
char *tv_census_text(const tv_census *census, int address_left_out);

/* log.c: NULL, with an empty error, if the file is no log. */
tv_traffic *tv_open_bus_log(const tv_sample_file *file, tv_error *error);
bool tv_is_bus_log(const char *path);
/* waveform.c */
tv_traffic *tv_open_bus_waveform(const tv_traffic_request *request, tv_error *error);

#endif
