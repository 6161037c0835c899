/* The four forms in which Saleae Logic 1 and 2 give the results of their I2C analyser. */
#include <math.h>
#include <string.h>
#include <strings.h>

#include "tb/tools/decode/log.h"

enum { TIME }; /* the first column of every table */

/* Logic 2 can also give dates, as 2021-03-04T05:06:07.123456789+00:00. They count from the first. */
static bool take_date(tv_log *log, const char *text, double *seconds)
{
    struct tm date = {0};
    const char *fraction = strptime(text, "%Y-%m-%dT%H:%M:%S", &date);
    if (!fraction) return false;
    const time_t whole = timegm(&date);
    if (!log->pass.first_date) log->pass.first_date = whole;
    tv_printed_number number = {0};
    if (*fraction == '.') tv_scan_number(fraction, &number);
    *seconds = difftime(whole, log->pass.first_date) + number.value;
    return true;
}

static bool take_time(tv_log *log, double *seconds, tv_error *error)
{
    const char *text = tv_log_cell(log, TIME);
    tv_printed_number number;
    const char *rest = tv_scan_number(text, &number);
    *seconds = number.value * log->time_unit;
    return (((rest && !*rest) || take_date(log, text, seconds)) && fabs(*seconds) < 1e10) ||
           tv_fail(error, "'%.40s' is not a time in seconds", text);
}

static bool is_either(const char *text, const char *yes, const char *no, bool *which, tv_error *error)
{
    *which = strcasecmp(text, yes) == 0;
    return *which || strcasecmp(text, no) == 0 || tv_fail(error, "'%.40s' is neither %s nor %s", text, yes, no);
}

/* Logic 1 writes this for a byte that a START or a STOP broke off before its acknowledge. */
static bool lacks_slot(const char *acknowledge)
{
    return strcasecmp(acknowledge, "Missing ACK/NAK") == 0;
}

/* Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
 * A row is a data byte. An address has a row only if it was not acknowledged, and then no data and no packet. */
enum { PACKET = 1, PACKET_ADDRESS, PACKET_DATA, PACKET_DIRECTION, PACKET_ACK };

static bool continues_message(tv_log *log, double time, int address, bool is_read, bool acknowledged)
{
    const tv_assembler *assembler = &log->pass.assembler;
    const tv_heard *message = &assembler->message;
    const char *packet = tv_log_cell(log, PACKET);
    const bool same_packet = strncmp(packet, log->pass.packet, sizeof log->pass.packet - 1) == 0;
    if (!same_packet) {
        log->pass.packets_differ = log->pass.packets_differ || *log->pass.packet;
        snprintf(log->pass.packet, sizeof log->pass.packet, "%s", packet);
    }
    if (assembler->state != TV_BUS_ADDRESSED || message->address != address || message->is_read != is_read)
        return false;
    if (message->length == 0) return !acknowledged; /* a master that goes on although nobody answers */
    const double gap = time - log->pass.time;
    if (gap > 0 && (log->pass.shortest_gap == 0 || gap < log->pass.shortest_gap)) log->pass.shortest_gap = gap;
    if (!same_packet || log->longest_gap == 0 || gap <= log->longest_gap) return same_packet;
    log->traffic.note = "the log does not number its packets, so a pause as long as a byte is taken to end a message";
    return false;
}

static bool take_packet_row(tv_log *log, char *line, tv_error *error)
{
    (void)line;
    tv_assembler *assembler = &log->pass.assembler;
    const bool has_data = *tv_log_cell(log, PACKET_DATA), is_cut = lacks_slot(tv_log_cell(log, PACKET_ACK));
    double time;
    int address, byte = 0;
    bool is_read, acknowledged = false;
    if (!take_time(log, &time, error) || !tv_log_byte("address", tv_log_cell(log, PACKET_ADDRESS), &address, error) ||
        (has_data && !tv_log_byte("data", tv_log_cell(log, PACKET_DATA), &byte, error)) ||
        !is_either(tv_log_cell(log, PACKET_DIRECTION), "Read", "Write", &is_read, error) ||
        (!is_cut && !is_either(tv_log_cell(log, PACKET_ACK), "ACK", "NAK", &acknowledged, error)))
        return false;
    if (!has_data || !continues_message(log, time, address, is_read, acknowledged))
        tv_assemble_address(assembler, time, address, is_read);
    log->pass.time = time;
    if (has_data && !is_cut) tv_assemble_data(assembler, (uint8_t)byte);
    if (!acknowledged && !(has_data && is_cut)) tv_assemble_nack(assembler);
    if (is_cut || (has_data && is_read && !acknowledged))
        tv_assemble_end(assembler, is_cut ? TV_CUT_IN_BYTE : TV_WHOLE);
    return true;
}

/* Between two messages lies an address byte, which doubles the gap between two rows. */
static void finish_packets(tv_log *log)
{
    if (!log->pass.packets_differ) log->longest_gap = 1.9 * log->pass.shortest_gap;
}

const tv_log_format tv_logic1_packets = {.columns = {"time", "packet id", "address", "data", "read/write", "ack/nak"},
                                         .take = take_packet_row,
                                         .finish = finish_packets};

/* Time [s], Analyzer Name, Decoded Protocol Result
 * The result is as "Setup Write to [0xD8] + ACK" or "0x70 + ACK". */
enum { ANALYZER = 1, RESULT };

static bool take_result_row(tv_log *log, char *line, tv_error *error)
{
    tv_assembler *assembler = &log->pass.assembler;
    (void)line;
    char result[80];
    snprintf(result, sizeof result, "%s", tv_log_cell(log, RESULT));
    char *plus = strrchr(result, '+');
    const bool is_read = strncmp(result, "Setup Read to [", strlen("Setup Read to [")) == 0;
    const bool is_address = is_read || strncmp(result, "Setup Write to [", strlen("Setup Write to [")) == 0;
    if (!tv_log_is_of_bus(log, tv_log_cell(log, ANALYZER), is_address, error)) return !error->text[0];
    if (!*log->pass.bus) return true;
    if (!plus || plus - result < 2 || plus[-1] != ' ' || plus[1] != ' ')
        return tv_fail(error, "'%.40s' is not a result such as 0x70 + ACK", result);
    plus[is_address ? -2 : -1] = '\0';
    const bool is_cut = lacks_slot(plus + 2);
    double time;
    int byte;
    bool acknowledged = false;
    const char *bracket = is_address ? strchr(result, '[') : NULL;
    if (!take_time(log, &time, error) ||
        !tv_log_byte(is_address ? "address" : "data", bracket ? bracket + 1 : result, &byte, error) ||
        (!is_cut && !is_either(plus + 2, "ACK", "NAK", &acknowledged, error)))
        return false;
    if (is_address) tv_assemble_address(assembler, time, byte, is_read);
    if (!is_address && !is_cut) tv_assemble_data(assembler, (uint8_t)byte);
    if (!acknowledged && (is_address || !is_cut)) tv_assemble_nack(assembler);
    if (is_cut) tv_assemble_end(assembler, TV_CUT_IN_BYTE);
    return true;
}

const tv_log_format tv_logic1_results = {.columns = {"time", "analyzer name", "decoded protocol result"},
                                         .take = take_result_row};

/* name,type,start_time,duration,"ack","address","read","data"
 * A row is a start, an address, a data byte or a stop. One that was broken off has no "ack". */
enum { NAME = 1, TYPE, ACK, ADDRESS, READ, DATA };

static bool take_frame(tv_log *log, double time, bool is_address, tv_error *error)
{
    tv_assembler *assembler = &log->pass.assembler;
    int byte;
    bool acknowledged, is_read = false;
    if (!*tv_log_cell(log, ACK) && !log->text.unended) {
        tv_assemble_end(assembler, TV_CUT_IN_BYTE);
        return true;
    }
    if (!is_either(tv_log_cell(log, ACK), "true", "false", &acknowledged, error) ||
        !tv_log_byte(is_address ? "address" : "data", tv_log_cell(log, is_address ? ADDRESS : DATA), &byte, error) ||
        (is_address && !is_either(tv_log_cell(log, READ), "true", "false", &is_read, error)))
        return false;
    if (is_address)
        tv_assemble_address(assembler, time, byte, is_read);
    else
        tv_assemble_data(assembler, (uint8_t)byte);
    if (!acknowledged) tv_assemble_nack(assembler);
    return true;
}

static bool take_table_row(tv_log *log, char *line, tv_error *error)
{
    (void)line;
    const char *type = tv_log_cell(log, TYPE);
    const bool is_address = strcasecmp(type, "address") == 0;
    if (!tv_log_is_of_bus(log, tv_log_cell(log, NAME), is_address, error)) return !error->text[0];
    double time;
    if (!take_time(log, &time, error)) return false;
    if (strcasecmp(type, "start") == 0) {
        tv_assemble_start(&log->pass.assembler, time);
    } else if (strcasecmp(type, "stop") == 0) {
        tv_assemble_end(&log->pass.assembler, TV_WHOLE);
    } else if (*log->pass.bus) {
        log->pass.has_stops = true;
        if (is_address || strcasecmp(type, "data") == 0) return take_frame(log, time, is_address, error);
        return tv_fail(error, "the type '%.40s' is none of start, address, data and stop", type);
    }
    return true;
}

const tv_log_format tv_logic2_table = {.columns = {"start_time", "name", "type", "ack", "address", "read", "data"},
                                       .take = take_table_row};

/* Logic 2's terminal has a line for each message: "write to 0x6C ack data: 0x00 0x70". */
static bool is_terminal_line(char *line)
{
    char direction[6], address[8], acknowledge[4];
    return sscanf(line, "%5s to %7s %3s", direction, address, acknowledge) == 3 &&
           (strcmp(direction, "write") == 0 || strcmp(direction, "read") == 0) &&
           (strcmp(acknowledge, "ack") == 0 || strcmp(acknowledge, "nak") == 0);
}

static bool take_terminal_line(tv_log *log, char *line, tv_error *error)
{
    if (!is_terminal_line(line)) return true;
    tv_assembler *assembler = &log->pass.assembler;
    char *rest;
    const bool is_read = *strtok_r(line, " \t", &rest) == 'r';
    int place = 0, byte;
    for (const char *word; (word = strtok_r(NULL, " \t", &rest)); place++) {
        enum { TO, ITS_ADDRESS, ITS_ACK, DATA_LABEL };
        if (place == ITS_ACK && *word == 'n') tv_assemble_nack(assembler);
        if (place != ITS_ADDRESS && place <= DATA_LABEL) continue;
        if (!tv_log_byte(place == ITS_ADDRESS ? "address" : "data", word, &byte, error)) return false;
        if (place == ITS_ADDRESS)
            tv_assemble_address(assembler, 0, byte, is_read);
        else
            tv_assemble_data(assembler, (uint8_t)byte);
    }
    tv_assemble_end(assembler, TV_WHOLE);
    return true;
}

const tv_log_format tv_logic2_terminal = {.recognizes = is_terminal_line, .take = take_terminal_line};
