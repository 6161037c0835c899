/* Logs of traffic that another program has decoded. A new kind needs a tv_log_format and a row in log.c. */
#ifndef TVSIM_DECODE_LOG_H
#define TVSIM_DECODE_LOG_H

#include <time.h>

#include "tb/tools/decode/traffic.h"
#include "tb/tools/formats/csv_head.h"
#include "tb/tools/formats/instrument_text.h"
#include "tb/tools/scenario/transfer_text.h"

enum { TV_MOST_LOG_COLUMNS = 8 };

typedef struct tv_log tv_log;

typedef struct {
    /* A table has these columns, in any order, and NULL after them. Names are in small letters, without their units. */
    const char *columns[TV_MOST_LOG_COLUMNS];
    /* For any other log: whether this line could only come from one. */
    bool (*recognizes)(char *line);
    /* Takes a line that is not blank; a table's is in `row`. Errors name the cause but not the line. */
    bool (*take)(tv_log *log, char *line, tv_error *error);
    /* Optional: the file has ended. */
    void (*finish)(tv_log *log);
} tv_log_format;

struct tv_log {
    tv_traffic traffic;
    const tv_log_format *format;
    double sample_hz; /* the user's, or 0 */
    tv_text_stream text;

    int64_t heading_line; /* of a table */
    tv_csv_row row;
    int columns[TV_MOST_LOG_COLUMNS];
    double time_unit; /* seconds */

    /* What one pass leaves for the next. */
    double longest_gap; /* seconds between two bytes of one message, if nothing else marks its end; or 0 */

    struct {
        tv_assembler assembler;
        char bus[64];      /* the name of the decoder or analyser that gave the first address */
        bool has_stops;    /* so that a message without one is cut */
        double time;       /* of the latest entry */
        time_t first_date; /* of times that are dates */
        char packet[24];   /* the latest packet's number */
        bool packets_differ;
        double shortest_gap;
        tv_transfer transfer; /* held back, since the next lines may have the bytes that it read */
        int64_t transfer_line;
        int answered; /* of its messages, those ahead of the next read that lacks its bytes */
        bool transfer_refused;
    } pass;
};

/* The cell of the format's column with that index. */
const char *tv_log_cell(const tv_log *log, int column);
/* A byte in any radix that Logic exports but ASCII, which is ambiguous. */
bool tv_log_byte(const char *what, const char *text, int *byte, tv_error *error);
/* Whether an entry of that decoder belongs to the bus. A second decoder that gives an address is an error. */
bool tv_log_is_of_bus(tv_log *log, const char *decoder, bool is_address, tv_error *error);

/* saleae_log.c */
extern const tv_log_format tv_logic1_packets, tv_logic1_results, tv_logic2_table, tv_logic2_terminal;
/* sigrok_log.c */
extern const tv_log_format tv_sigrok_annotations;
/* command_log.c */
extern const tv_log_format tv_i2ctransfer_lines;

#endif
