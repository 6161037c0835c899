/* What the bus says of the input: the format detector, its counters, and the no-input detector. */
#include "tb/judges/contracts/tb1328/cables.h"

#define H_GATE (3 * TV_MS)
#define V_UNIT (286.07 * TV_US)

/* One read, so that the fields belong together. */
typedef struct {
    tv_judge *judge;
    tv_bench *bench;
    uint8_t bytes[9];
} reading;

static reading read_all(tv_judge *judge, tv_bench *bench)
{
    reading read = {judge, bench, {0}};
    tv_read(bench, read.bytes);
    return read;
}

static int field_of(const reading *read, const char *name)
{
    return tv_field_in(read->bench, read->bytes, name);
}

static void expect_near(const reading *read, const char *name, double value, double tolerance)
{
    tv_expect(read->judge, field_of(read, name), value - tolerance, value + tolerance, "", "%s", name);
}

static void expect_is(const reading *read, const char *name, int value)
{
    expect_near(read, name, value, 0);
}

static bool claims_a_format(const reading *read)
{
    return field_of(read, "H_IN") && field_of(read, "V_IN") && !field_of(read, "H_FM2") && !field_of(read, "V_FM2");
}

/* The read table: the codes of the formats, and the counters' formulas with their error of one count. In manual mode
 * HV_OUT_FORMAT "indicates the active mode", which HV_FREQ2 sets. */
TV_CONTRACT(tb1328, format_is_found, TV_AFTER_ANYTHING,
            "Within five fields and 10 ms of any listed format, on any input of the detector, the bus names it, and "
            "goes on doing so. Both counters are within one count.")
{
    const tv_cable *cable = tv_tb1328_any_detected_cable(judge);
    const tv_tb1328_format format = tv_tb1328_any_format(judge);
    const char *options = cable == &tv_tb1328_hd_vd ? tv_one_of(judge, "positive=0 positive=1")
                                                    : tv_one_of(judge, "gain=1 gain=1.4 offset=2V offset=-2V hum=0.3V "
                                                                       "noise=10mV ringing=33% sag=20ms");
    tv_tb1328_plug(judge, cable, format, options);
    tv_wait(bench, tv_tb1328_time_to_identify(format));
    for (int poll = 0; poll < 4; poll++) {
        const reading read = read_all(judge, bench);
        expect_is(&read, "H_IN", 1);
        expect_is(&read, "V_IN", 1);
        expect_is(&read, "H_FM2", 0);
        expect_is(&read, "V_FM2", 0);
        expect_is(&read, "H_FORMAT", format.h_code);
        expect_is(&read, "V_FORMAT", format.v_code);
        expect_is(&read, "HV_OUT_FORMAT", tv_written(judge, "A_SYNC") ? format.code : tv_written(judge, "HV_FREQ2"));
        expect_near(&read, "H_FREQ_DET", H_GATE / format.line, 1);
        expect_near(&read, "V_FREQ_DET", format.field / V_UNIT, 1);
        tv_wait(bench, tv_between(judge, 0, format.field / 2));
    }
}

/* The table of automatic mode: a non-standard format reads "unknown". Firmware believes a format that does not. */
TV_CONTRACT(tb1328, odd_format_is_unknown, TV_AFTER_ANYTHING,
            "Within 110 ms of a line rate, a field rate or a pair of them that no listed format has, the bus says that "
            "there is an input, and an FM2 bit that it is unknown.")
{
    static const char *const odd[] = {"720p60 black field_lines=900", "1080p50 black field_lines=937",
                                      "480p black field_lines=572", "480i black line_hz=20kHz field_lines=333.5",
                                      "576i100 black"};
    const tv_cable *cable = tv_tb1328_any_detected_cable(judge);
    tv_plug(judge, cable, "video %s", odd[tv_choose(judge, TV_COUNT(odd))]);
    tv_wait(bench, 110 * TV_MS);
    for (int poll = 0; poll < 4; poll++) {
        const reading read = read_all(judge, bench);
        expect_is(&read, "H_IN", 1);
        expect_is(&read, "V_IN", 1);
        tv_expect(judge, claims_a_format(&read), 0, 0, "", "both FM2 bits are 0");
        tv_wait(bench, tv_between(judge, 0, 10 * TV_MS));
    }
}

/* The same table's row for no input, and the counters' codes for it. The V counter gives up after 154 units. */
TV_CONTRACT(tb1328, no_input_is_told, TV_AFTER_ANYTHING,
            "Within 65 ms of the input going quiet, at any level, H_IN, V_IN and both FM2 bits are 0, and the counters "
            "give their codes for no input.")
{
    const tv_cable *cable = tv_tb1328_any_detected_cable(judge);
    const bool separate = cable == &tv_tb1328_hd_vd;
    const char *quiet = separate ? tv_one_of(judge, "0V 5V") : tv_one_of(judge, "0V -0.3V -3V 1V");
    tv_plug(judge, cable, "dc %s noise=%s", quiet, tv_one_of(judge, "0V 5mV"));
    tv_wait(bench, 65 * TV_MS); /* a pin that stays low is known for positive after 18 ms, and may make an edge then */
    const reading read = read_all(judge, bench);
    expect_is(&read, "H_IN", 0);
    expect_is(&read, "V_IN", 0);
    expect_is(&read, "H_FM2", 0);
    expect_is(&read, "V_FM2", 0);
    expect_is(&read, "H_FREQ_DET", !separate);
    tv_expect(judge, field_of(&read, "V_FREQ_DET"), tv_written(judge, "V_DET") ? 154 : 80, 255, "", "V_FREQ_DET");
}

/* "No input detection": useful for 525i and 625i, with SYNC_LPF on. A count of up to 44 lets equalizing pulses pass. */
TV_CONTRACT(tb1328, sig_det_follows_the_signal, TV_AFTER_ANYTHING,
            "SIG_DET rises within 12 ms and SIG_DET_N windows of 480i or 576i, and stays up. It falls within 4 ms and "
            "SIG_RESET_N windows of unplugging.")
{
    const double window = 2 * TV_MS;
    const int first = tv_choose(judge, 2), to_set = tv_choose(judge, 16), to_clear = tv_choose(judge, 16);
    const tv_cable *cable = first ? &tv_tb1328_sync1 : &tv_tb1328_sync2;
    tv_put(judge, "SIG_SW=%d SIG_DET_N=%d SIG_RESET_N=%d SIG_RESET=0 H_COUNT_MAX=6 H_COUNT_MIN=0", first, to_set,
           to_clear);
    const char *format = tv_one_of(judge, "480i 576i");
    tv_plug(judge, cable, "video %s bars noise=10mV offset=%gV", format, tv_between(judge, -2, 2));
    tv_wait(bench, 12 * TV_MS + (to_set ? 2 * to_set : 1) * window);
    for (int poll = 0; poll < 8; poll++) {
        tv_expect(judge, tv_get(bench, "SIG_DET"), 1, 1, "", "SIG_DET with a signal");
        tv_wait(bench, window);
    }
    tv_unplug(judge, cable);
    tv_wait(bench, 4 * TV_MS + (to_clear ? 2 * to_clear : 1) * window);
    tv_expect(judge, tv_get(bench, "SIG_DET"), 0, 0, "", "SIG_DET with none");
}
