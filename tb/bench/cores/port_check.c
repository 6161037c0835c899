#include "tb/bench/cores/port_check.h"

#include <string.h>

#include "tb/bench/cores/ports.h"
#include "tb/bench/device/verilated_core.h"

static const tv_pin CLOCK_AND_RESET[] = {{"clk", .bits = 1}, {"rst", .bits = 1}};

typedef struct {
    const tv_pin *pin;
    bool is_output, found;
} wanted_port;

typedef struct {
    const tv_design *design;
    const tv_chip *chip;
    wanted_port wanted[2 * TV_MAX_PORTS];
    int wanted_count, faults;
    FILE *complaints;
} checker;

typedef struct {
    char name[256];
    const char *direction;
    int bits;
    bool is_array;
} port;

/* Such as "VL_OUT16(&name,9,0);", or "VL_IN8((&name)[4],7,0);" for an array. */
static bool parse_port(const char *line, port *found)
{
    line += strspn(line, " ");
    found->direction = strncmp(line, "VL_INOUT", 8) == 0 ? "inout"
                       : strncmp(line, "VL_IN", 5) == 0  ? "input"
                       : strncmp(line, "VL_OUT", 6) == 0 ? "output"
                                                         : NULL;
    const char *name = line + strcspn(line, "&\n"), *comma = name + strcspn(name, ",\n");
    if (!found->direction || *name != '&' || *comma != ',') return false;
    snprintf(found->name, sizeof found->name, "%.*s", (int)strcspn(name + 1, ",)"), name + 1);
    found->is_array = name[1 + strlen(found->name)] == ')';
    char *end;
    const long high = strtol(comma + 1, &end, 10), low = strtol(end + 1, NULL, 10);
    found->bits = (int)labs(high - low) + 1;
    return true;
}

/* Takes over `text`. */
static void complain(checker *self, const char *port_name, char *text)
{
    enum { MOST_SHOWN = 5 };
    char *place = tv_design_place(self->design, port_name);
    if (self->faults++ < MOST_SHOWN) fprintf(self->complaints, "%s: %s\n", place, text);
    free(place);
    free(text);
}

static void want(checker *self, const tv_pin *pins, int count, bool is_output)
{
    for (int i = 0; i < count; i++)
        self->wanted[self->wanted_count++] = (wanted_port){&pins[i], is_output, false};
}

static void check_stranger(checker *self, const port *found, FILE *notes)
{
    tv_hint hint = {.wrong = found->name};
    for (int i = 0; i < self->wanted_count; i++)
        if (!self->wanted[i].found) tv_hint_offer(&hint, self->wanted[i].pin->name);
    if (strcmp(found->direction, "output") != 0) {
        complain(self, found->name,
                 tv_format("nothing would drive the %s %s, which is no pin of the %s%s", found->direction, found->name,
                           self->chip->name, tv_hint_text(&hint)));
        return;
    }
    char *place = tv_design_place(self->design, found->name);
    fprintf(notes, "%s: note: the output %s is no pin of the %s, and is left open%s\n", place, found->name,
            self->chip->name, tv_hint_text(&hint));
    free(place);
}

static void check_port(checker *self, const port *found, FILE *ports_inc)
{
    for (wanted_port *it = self->wanted; it != self->wanted + self->wanted_count; it++) {
        if (strcmp(it->pin->name, found->name) != 0) continue;
        it->found = true;
        const char *direction = it->is_output ? "output" : "input";
        if (strcmp(found->direction, direction) != 0)
            complain(self, found->name,
                     tv_format("%s is an %s, and must be an %s%s", found->name, found->direction, direction,
                               strcmp(found->name, "sda") == 0
                                   ? ": the core pulls the wire low with the output sda_pull"
                                   : ""));
        else if (found->is_array)
            complain(self, found->name, tv_format("%s is an unpacked array, and must be a plain vector", found->name));
        else if (found->bits != it->pin->bits)
            complain(self, found->name,
                     tv_format("%s has %d bit%s, and must have %d", found->name, found->bits,
                               found->bits == 1 ? "" : "s", it->pin->bits));
        else if (it >= self->wanted + TV_COUNT(CLOCK_AND_RESET))
            fprintf(ports_inc, "TV_PORT(%s, %d, %s)\n", found->name, found->bits, it->is_output ? "OUTPUT" : "INPUT");
    }
}

static bool is_wanted(const checker *self, const char *name)
{
    for (int i = 0; i < self->wanted_count; i++)
        if (strcmp(self->wanted[i].pin->name, name) == 0) return true;
    return false;
}

static void check_missing(checker *self)
{
    enum { MOST_NAMED = 12 };
    tv_error names = {""};
    int count = 0;
    for (const wanted_port *it = self->wanted; it != self->wanted + self->wanted_count; it++) {
        if (it->found || tv_port_is_optional(self->chip, it->pin) || count++ >= MOST_NAMED) continue;
        tv_fail(&names, "%s%s%s", names.text, count > 1 ? ", " : "", it->pin->name);
    }
    if (count > MOST_NAMED) tv_fail(&names, "%s and %d more", names.text, count - MOST_NAMED);
    if (count)
        complain(self, NULL, tv_format("%s lacks the port%s %s", self->design->top, count == 1 ? "" : "s", names.text));
}

bool tv_check_ports(const tv_design *design, const tv_chip *chip, const char *header, FILE *ports_inc, FILE *notes,
                    tv_error *error)
{
    char *complaints;
    size_t size;
    checker self = {design, chip, .complaints = tv_open_text(&complaints, &size)};
    want(&self, CLOCK_AND_RESET, TV_COUNT(CLOCK_AND_RESET), false);
    want(&self, chip->inputs, chip->input_count, false);
    want(&self, chip->outputs, chip->output_count, true);
    port found;
    for (const char *line = header; line; line = strchr(line, '\n'))
        if (parse_port(++line, &found)) check_port(&self, &found, ports_inc);
    check_missing(&self);
    /* Last, so that only a pin that has no port is offered as what was meant. */
    for (const char *line = header; line; line = strchr(line, '\n'))
        if (parse_port(++line, &found) && !is_wanted(&self, found.name)) check_stranger(&self, &found, notes);
    fclose(self.complaints);
    if (self.faults)
        tv_fail(error, "the ports of %s are not those of the %s, which 'tvsim info %s --template' prints:\n%.*s",
                design->top, chip->name, chip->name, (int)size - 1, complaints);
    free(complaints);
    return !self.faults;
}
