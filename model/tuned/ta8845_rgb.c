/* A switch seldom needs a copy: most rest low, and a lane holds its own past once a call is under way. */
#include "model/ta8845/ta8845_rgb.h"

tv_wire tv_ta8845_with_past_tuned(tv_pipeline *p, const tv_lane *lane, int from)
{
    static const tv_wire_room low;
    const tv_wire wire = lane->still && !lane->at[0] ? low.at + TV_WIRE_PAST : lane->at + from;
    const bool has_past = wire != lane->at + from || from >= TV_WIRE_PAST;
    if (!has_past || memcmp(wire - TV_WIRE_PAST, &p->pasts[p->wires], sizeof(tv_wire_past)) != 0)
        return tv_ta8845_with_past(p, lane, from);
    memcpy(p->rooms[p->wires++].at + p->count, wire + p->count - TV_WIRE_PAST, sizeof(tv_wire_past));
    return wire;
}
