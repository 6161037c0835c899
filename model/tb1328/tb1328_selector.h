/* One video switch: the pins that a code of YCBCR_OUT or MON_OUT picks. */
#ifndef TVSIM_TB1328_SELECTOR_H
#define TVSIM_TB1328_SELECTOR_H

#include "model/common/pipeline.h"
#include "model/tb1328/tb1328_pkg.h"

enum { Y, CB, CR, CHANNELS, MUTED = -1 };
enum { TIP_TO_BIAS = 1200 }; /* codes: a clamped pin's tip is at 2.3 V, and the bias at 2.9 V */

typedef struct {
    int pins[CHANNELS];
    bool tip; /* the Y pin is clamped, not biased */
} selection;

/* With CBCR_PINn, the input carries Y and C and has no Cr. */
static inline selection component(int number, bool as_y_c, bool tip)
{
    const int n = number - 1;
    return (selection){{TV_TB1328_Y1_G1_IN + n, TV_TB1328_CB1_B1_IN + n, as_y_c ? MUTED : TV_TB1328_CR1_R1_IN + n},
                       tip};
}

static inline selection selection_for(const int *fields, int code)
{
    switch (code) {
    case 1:
        return (selection){{TV_TB1328_SY1_IN, TV_TB1328_SC1_IN, MUTED}, true};
    case 2:
        return (selection){{TV_TB1328_SY2_IN, TV_TB1328_SC2_IN, MUTED}, true};
    case 6:
        return (selection){{TV_TB1328_CVBS3_IN, fields[CBCR_PIN2] ? TV_TB1328_CR2_R2_IN : MUTED, MUTED}, true};
    case 7:
        return component(1, fields[CBCR_PIN1], !fields[CLAMP1] || fields[CBCR_PIN1]);
    case 8:
        return component(2, fields[CBCR_PIN2], !fields[CLAMP2]);
    case 9:
        return component(3, fields[CBCR_PIN3], !fields[CLAMP3] || fields[CBCR_PIN3]);
    case 11:
        return (selection){{TV_TB1328_CR1_R1_IN, MUTED, MUTED}, fields[CBCR_PIN1]};
    case 12:
        return (selection){{TV_TB1328_CR3_R3_IN, MUTED, MUTED}, fields[CBCR_PIN3]};
    default:
        return (selection){{MUTED, MUTED, MUTED}, false};
    }
}

/* A muted channel carries 0, the bias level. */
static inline const tv_lane *selected_lane(const span *s, int pin)
{
    static const tv_lane zeros = {.still = true};
    return pin == MUTED ? &zeros : &s->inputs[pin];
}

/* A pin shows its register after each clock edge, which is a sample sooner than the register's wire does. */
static inline void copy_to_pin(tv_sample *pin, tv_wire wire, int count)
{
    memcpy(pin, wire + 1, (size_t)count * sizeof *pin);
}

#endif
