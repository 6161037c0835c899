/* The TB1328's cables, and what its contracts share. */
#ifndef TVSIM_TB1328_CABLES_H
#define TVSIM_TB1328_CABLES_H

#include "tb/judges/contracts/contract.h"
#include "vectors/generator/video.h"

extern const tv_cable tv_tb1328_sync1, tv_tb1328_sync2, tv_tb1328_hd_vd, tv_tb1328_composite, tv_tb1328_component;

/* A format of the datasheet's list, with its codes as HV_OUT_FORMAT, H_FORMAT and V_FORMAT give them. */
typedef struct {
    const char *name;
    int code, h_code, v_code;
    double line, field; /* seconds */
} tv_tb1328_format;

/* Any of them. Sets V_DET if its field rate needs that. */
tv_tb1328_format tv_tb1328_any_format(tv_judge *judge);

/* Points the format detector at one of its inputs, in either mode, and returns that cable. The filters that the
 * datasheet keeps for the no-input detector are off. */
const tv_cable *tv_tb1328_any_detected_cable(tv_judge *judge);

/* Plugs in the format, from any line. `options` are those of a video source. */
void tv_tb1328_plug(tv_judge *judge, const tv_cable *cable, tv_tb1328_format format, const char *options);

/* Three V syncs make two fields that agree. The first may be a field away, and one more shows the polarity of VD. The
 * 10 ms are for the clamp and two gates of the H counter. */
static inline double tv_tb1328_time_to_identify(tv_tb1328_format format)
{
    return 5 * format.field + 10 * TV_MS;
}

#endif
