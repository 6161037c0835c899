#include "tb/tools/decode/decode.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "model/common/field.h"
#include "support/files/paths.h"
#include "support/files/staged_file.h"
#include "tb/tools/decode/replay.h"

typedef struct {
    const tv_decode_request *request;
    tv_traffic *traffic;
    FILE *to;
    int address;
    tv_interpreter interpreter;
    tv_replay replay; /* without a stream if no scenario is wanted */
    FILE *words;      /* what one message says, in `text` */
    char *text;
    size_t text_size;
    int64_t writes, reads, unacknowledged, cut;
} decoder;

static bool refuse_silence(const tv_decode_request *request, tv_traffic *traffic, tv_error *error)
{
    const tv_bus *bus = &request->chip->bus;
    tv_fail(error, "no traffic for a %s at 0x%02x", request->chip->name,
            request->address >= 0 ? request->address : bus->address);
    if (request->address < 0 && bus->address_count > 1)
        tv_fail(error, "%s to 0x%02x", error->text, bus->address + bus->address_count - 1);
    char *held = tv_census_text(&traffic->census, -1);
    int64_t messages = 0;
    for (int i = 0; i < TV_I2C_ADDRESSES; i++)
        messages += traffic->census.messages[i];
    if (messages)
        tv_fail(error, "%s; the file holds %.700s. For a relative of the chip, give --address", error->text, held);
    else
        tv_fail(error, "%s; the file holds no I2C address", error->text);
    free(held);
    if (traffic->advise && messages <= traffic->census.fragments) {
        tv_error advice;
        traffic->advise(traffic, &advice);
        tv_fail(error, "%s. If scl and sda are other channels: %s", error->text, advice.text);
    }
    if (traffic->note) tv_fail(error, "%s (%s)", error->text, traffic->note);
    return false;
}

/* An address that answered goes before one that was only tried, as by a scan of the bus. */
static bool choose_address(decoder *self, tv_error *error)
{
    const tv_decode_request *request = self->request;
    const tv_census *census = &self->traffic->census;
    const int first = request->address >= 0 ? request->address : request->chip->bus.address;
    const int end = first + (request->address >= 0 ? 1 : request->chip->bus.address_count);
    self->address = first;
    for (int address = first + 1; address < end; address++) {
        if (census->acknowledged[address] && census->acknowledged[self->address])
            return tv_fail(error, "both 0x%02x and 0x%02x answer, and either could be the %s: choose with --address",
                           self->address, address, request->chip->name);
        if (census->acknowledged[address] ||
            (!census->acknowledged[self->address] && census->messages[address] > census->messages[self->address]))
            self->address = address;
    }
    return census->messages[self->address] || refuse_silence(request, self->traffic, error);
}

static void print_line(const decoder *self, const tv_heard *message)
{
    if (self->traffic->timed)
        fprintf(self->to, "%11.6f s  ", message->time);
    else
        fprintf(self->to, "line %-7" PRId64 "  ", message->line);
    tv_print_bytes(message, self->to);
    fprintf(self->to, *self->text ? " %s\n" : "%s\n", self->text);
}

static void hear(void *context, const tv_heard *message)
{
    decoder *self = context;
    if (message->address != self->address) return;
    (*(message->is_read ? &self->reads : &self->writes))++;
    self->unacknowledged += !message->acknowledged || message->refused >= 0;
    self->cut += message->cut != TV_WHOLE;

    const tv_decode_view view = self->request->view;
    const tv_register_state before = self->interpreter.registers;
    rewind(self->words);
    tv_interpret(&self->interpreter, message, view != TV_SHOW_ALL, self->words);
    tv_print_marks(message, self->words);
    fputc('\0', self->words);
    fflush(self->words);
    const bool is_new = *self->text || memcmp(&before, &self->interpreter.registers, sizeof before) != 0;
    if (view == TV_SHOW_FINAL || (view == TV_SHOW_CHANGES && !is_new)) return;
    print_line(self, message);
    if (self->replay.to) tv_replay_write(&self->replay, message, &self->interpreter, self->text);
}

static void print_state(const tv_interpreter *state, FILE *to)
{
    const tv_chip *chip = state->chip;
    const uint8_t *values = state->registers.values;
    for (int i = 0; i < chip->bus.write_field_count; i++) {
        const tv_field *field = &chip->bus.write_fields[i];
        if (!tv_is_on_page(chip, field, values)) continue;
        fprintf(to, "register 0x%02x = 0x%02x ", field->byte, values[field->byte]);
        tv_print_field(chip, field, tv_field_value(field, values), values, to);
        fputs(state->registers.written[field->byte] ? "\n" : " [preset: never written]\n", to);
    }
    for (int i = 0; i < chip->bus.read_field_count; i++) {
        if (state->readings[i] < 0) continue;
        fputs("latest reading       ", to);
        tv_print_field(chip, &chip->bus.read_fields[i], state->readings[i], state->at_latest_read.values, to);
        fputc('\n', to);
    }
}

static void print_summary(const decoder *self)
{
    const tv_traffic *traffic = self->traffic;
    fprintf(self->to, "# %s at 0x%02x: %" PRId64 " write%s, %" PRId64 " read%s", self->request->chip->name,
            self->address, self->writes, self->writes == 1 ? "" : "s", self->reads, self->reads == 1 ? "" : "s");
    if (self->unacknowledged) fprintf(self->to, ", %" PRId64 " not acknowledged", self->unacknowledged);
    if (self->cut) fprintf(self->to, ", %" PRId64 " cut", self->cut);
    char *others = tv_census_text(&traffic->census, self->address);
    fprintf(self->to, "\n# other addresses: %s\n", *others ? others : "none");
    free(others);
    if (traffic->census.fragments)
        fprintf(self->to, "# fragments without a whole address: %" PRId64 "\n", traffic->census.fragments);
    if (traffic->has_eight_bit_addresses) fputs("# the log's addresses have 8 bits, and are shown with 7\n", self->to);
    if (traffic->note) fprintf(self->to, "# %s\n", traffic->note);
}

static bool print_all(decoder *self, tv_error *error)
{
    self->words = tv_open_text(&self->text, &self->text_size);
    const bool played = tv_play_traffic(self->traffic, hear, self, error);
    fclose(self->words);
    free(self->text);
    if (!played) return tv_blame_file(&self->request->source.file, error);
    if (self->request->view == TV_SHOW_FINAL) {
        print_state(&self->interpreter, self->to);
        if (self->replay.to) tv_replay_state(&self->replay, &self->interpreter);
    }
    print_summary(self);
    return true;
}

static bool is_same_file(const char *a, const char *b)
{
    char *first = tv_canonical_path(a), *second = tv_canonical_path(b);
    const bool same = strcmp(first, second) == 0;
    free(first);
    free(second);
    return same;
}

static bool print_and_write(decoder *self, tv_error *error)
{
    const char *path = self->request->scenario, *capture = self->request->source.file.path;
    if (is_same_file(path, capture)) return tv_fail(error, "%s: the scenario would replace the capture", path);
    tv_staged_file *file = tv_staged_open(path, error);
    if (!file) return false;
    self->replay = tv_replay_begin(tv_staged_stream(file), self->request->chip, self->address, capture);
    if (print_all(self, error) && (tv_replay_fits(&self->replay, error) || tv_fail(error, "%s: %s", path, error->text)))
        return tv_staged_commit(file, error);
    tv_staged_discard(file);
    return false;
}

bool tv_decode(const tv_decode_request *request, FILE *to, tv_error *error)
{
    decoder self = {.request = request,
                    .traffic = tv_open_traffic(&request->source, error),
                    .to = to,
                    .interpreter = tv_interpreter_for(request->chip)};
    const bool done = self.traffic && choose_address(&self, error)
                          ? (request->scenario ? print_and_write : print_all)(&self, error)
                          : tv_blame_file(&request->source.file, error);
    tv_close_traffic(self.traffic);
    return done;
}
