/* The rows that compare the gain at two frequencies. */
#include "tb/judges/procedures/tc90a80/signals.h"

typedef struct {
    const char *row;
    uint32_t data;
    double kipvin;
    tv_tc90a80_tone tone;
    double hz, reference_hz;
} response;

static void measure(tv_bench *bench, const response *responses, size_t count)
{
    for (const response *it = responses; it != responses + count; it++) {
        tv_tc90a80_configure(bench, it->data);
        tv_drive_dc(bench, "kipvin", it->kipvin);
        tv_report(bench, it->row, tv_tc90a80_response(bench, it->tone, it->hz, it->reference_hz));
    }
}

TV_FLOOR(tc90a80, "Ycom",
         "A digital comb cancels exactly; the value is the least that the bench reads, 0.05 mV. The printed 3.51678 "
         "MHz is itself a notch, so 3.57168 MHz is used.");
TV_FLOOR(tc90a80, "Ccom", "A digital comb cancels exactly; the value is the least that the bench reads, 0.05 mV.");

TV_PROCEDURE(tc90a80, separation_responses, "Ycom FY Ccom BWC", 0.047)
{
    static const response responses[] = {
        {"Ycom", 0x00000000, 0, {"ycin", "yout", 1}, 3.57168 * TV_MHZ, 3.579545 * TV_MHZ},
        {"FY", 0x00000000, 2.3, {"ycin", "yout", 1}, 3 * TV_MHZ, 0.5 * TV_MHZ},
        {"Ccom", 0x00000000, 0, {"ycin", "cout", 0.714}, 3.579545 * TV_MHZ, 3.57168 * TV_MHZ},
        {"BWC", 0x80000000, 0, {"cin", "cout", 0.714}, 3.079545 * TV_MHZ, 3.579545 * TV_MHZ},
    };
    measure(bench, responses, TV_COUNT(responses));
}

TV_PROCEDURE(tc90a80, noise_reducer_notches, "YNR[WN]1 YCOB[WN]1 CNR", 0.058)
{
    static const response responses[] = {
        {"YNRW1", 0x800008fc, 0, {"yin", "yout", 0.0714}, 621.493 * TV_KHZ, 629.36 * TV_KHZ},
        {"YNRN1", 0x800008fd, 0, {"yin", "yout", 0.0714}, 621.493 * TV_KHZ, 629.36 * TV_KHZ},
        {"YCOBW1", 0x800008fe, 0, {"yin", "yout", 0.0714}, 621.493 * TV_KHZ, 629.36 * TV_KHZ},
        {"YCOBN1", 0x800008ff, 0, {"yin", "yout", 0.0714}, 621.493 * TV_KHZ, 629.36 * TV_KHZ},
        {"CNR", 0x80fc0000, 0, {"cin", "cout", 0.0714}, 3.571678 * TV_MHZ, 3.579545 * TV_MHZ},
    };
    measure(bench, responses, TV_COUNT(responses));
}
