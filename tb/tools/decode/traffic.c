#include "tb/tools/decode/traffic.h"

#include <inttypes.h>
#include <string.h>

#include "tb/tools/formats/capture.h"

void tv_count_message(void *context, const tv_heard *message)
{
    tv_census *census = context;
    census->messages[message->address]++;
    census->acknowledged[message->address] += message->acknowledged;
}

char *tv_census_text(const tv_census *census, int address_left_out)
{
    char *text;
    size_t size;
    FILE *to = tv_open_text(&text, &size);
    for (int address = 0, listed = 0; address < TV_I2C_ADDRESSES; address++) {
        const int64_t count = census->messages[address], acknowledged = census->acknowledged[address];
        if (!count || address == address_left_out) continue;
        fprintf(to, "%s0x%02x (%" PRId64 " message%s", listed++ ? ", " : "", address, count, count == 1 ? "" : "s");
        if (acknowledged && acknowledged < count) fprintf(to, ", %" PRId64 " not acknowledged", count - acknowledged);
        fputs(acknowledged ? ")" : ", no acknowledge)", to);
    }
    fclose(to);
    return text;
}

typedef struct {
    tv_traffic *traffic;
    tv_hearer *hear;
    void *context;
    tv_heard shifted;
} playback;

static void pass_on(void *context, const tv_heard *message)
{
    playback *self = context;
    tv_traffic *traffic = self->traffic;
    /* A log does not say how it writes addresses, but those of television chips are all over 0x7f in the 8-bit form. */
    traffic->has_eight_bit_addresses = traffic->has_eight_bit_addresses || message->address >= TV_I2C_ADDRESSES;
    if (traffic->has_eight_bit_addresses) {
        message = memcpy(&self->shifted, message, offsetof(tv_heard, bytes) + (size_t)message->length);
        self->shifted.address >>= 1;
    }
    tv_count_message(&traffic->census, message);
    if (self->hear) self->hear(self->context, message);
}

bool tv_play_traffic(tv_traffic *traffic, tv_hearer *hear, void *context, tv_error *error)
{
    playback self = {.traffic = traffic, .hear = hear, .context = context};
    traffic->census = (tv_census){0};
    return traffic->read(traffic, pass_on, &self, error);
}

static tv_traffic *open_either(const tv_traffic_request *request, tv_error *error)
{
    if (!tv_is_readable_twice(request->file.path, error)) return NULL;
    tv_traffic *log = tv_open_bus_log(&request->file, error);
    if (log && (request->map_count || request->has_threshold || request->file.time || request->file.rows)) {
        tv_close_traffic(log);
        tv_fail(error, "this is a decoded log, so --map, --threshold, --time and --rows do not apply");
        return NULL;
    }
    if (log || error->text[0]) return log;
    if (tv_is_capture(request->file.path)) return tv_open_bus_waveform(request, error);
    tv_fail(error, "this is no bus capture, and holds no I2C address. A waveform's name must end in .sr, .vcd or .csv, "
                   "and a log must come from Saleae Logic, sigrok or i2ctransfer. Export a .sal or .logicdata file "
                   "from Logic as CSV");
    return NULL;
}

tv_traffic *tv_open_traffic(const tv_traffic_request *request, tv_error *error)
{
    tv_traffic *traffic = open_either(request, error);
    bool sound = traffic && tv_play_traffic(traffic, NULL, NULL, error);
    /* The messages ahead of the first that showed the form were counted under the wrong address. */
    if (sound && traffic->has_eight_bit_addresses) sound = tv_play_traffic(traffic, NULL, NULL, error);
    if (sound) return traffic;
    tv_close_traffic(traffic);
    return NULL;
}

void tv_close_traffic(tv_traffic *traffic)
{
    if (traffic) traffic->close(traffic);
}
