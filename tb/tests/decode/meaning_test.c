/* The meanings of the codes, and what is made from them. */
#include <cjson/cJSON.h>
#include <math.h>
#include <string.h>

#include "model/common/field.h"
#include "model/common/legend.h"
#include "support/quantity.h"
#include "tb/tests/harness/each_chip.h"
#include "tb/tests/harness/test.h"

static const tv_field *field_at(const tv_chip *chip, int index)
{
    const tv_bus *bus = &chip->bus;
    if (index < bus->write_field_count) return &bus->write_fields[index];
    return index - bus->write_field_count < bus->read_field_count ? &bus->read_fields[index - bus->write_field_count]
                                                                  : NULL;
}

static void check_codes(const tv_chip *chip, const tv_field *field, const uint8_t *registers, bool is_written)
{
    const tv_legend *legend = tv_field_legend(chip, field);
    for (int code = 0; code < 1 << field->bits; code++) {
        tv_test_case("%s %s=%d", chip->name, field->name, code);
        int found = 0;
        bool by_formula = false;
        for (const tv_meaning *one = legend->meanings; one < legend->meanings + legend->count; one++) {
            if (one->when && !(one->when_codes >> tv_field_value(tv_chip_write_field(chip, one->when), registers) & 1))
                continue;
            if (code < one->first || code > one->last) continue;
            found++;
            by_formula = one->formula;
        }
        TV_CHECK_INT(found, 1);
        char text[TV_MEANING_SIZE], again[TV_MEANING_SIZE];
        TV_CHECK(tv_meaning_text(chip, field, code, registers, text, sizeof text));
        TV_CHECK(strspn(text, "+-0123456789") < strlen(text)); /* a whole number is always a code */
        const int back = tv_meaning_code(chip, field, text, registers, NULL, 0);
        tv_meaning_text(chip, field, back, registers, again, sizeof again);
        TV_CHECK_TEXT(again, text);
        if (by_formula && is_written) TV_CHECK_INT(back, code);
    }
}

TV_TEST(meaning, every_code_has_one_and_is_found_by_it)
{
    const tv_chip *chip;
    const tv_field *field;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        for (int n = 0; (field = field_at(chip, n)); n++) {
            const tv_legend *legend = tv_field_legend(chip, field);
            tv_test_case("%s %s", chip->name, field->name);
            TV_REQUIRE(legend->count > 0 && *legend->about);
            const char *when = legend->meanings[legend->count - 1].when;
            const tv_field *condition = when ? tv_chip_write_field(chip, when) : NULL;
            for (int code = 0; code < (condition ? 1 << condition->bits : 1); code++) {
                uint8_t registers[TV_MAX_REGISTERS] = {0};
                if (condition) tv_field_put(condition, registers, code);
                check_codes(chip, field, registers, n < chip->bus.write_field_count);
            }
        }
    }
}

TV_TEST(meaning, decibels_agree_with_libm)
{
    for (int tenths = 1; tenths <= 100; tenths++)
        TV_CHECK_NEAR(dB(tenths / 10.0), 20 * log10(tenths / 10.0), 1e-5);
}

static const tv_chip *chip_or_skip(const char *name)
{
    tv_error error;
    const tv_chip *chip = tv_catalog_find(name, &error);
    if (!chip) tv_test_skip("this build lacks the chip");
    return chip;
}

TV_TEST(meaning, is_read_as_people_type_it)
{
    static const struct {
        const char *chip, *field, *text;
        int code;
    } cases[] = {
        {"ta1318", "H_FREQUENCY", "31.5kHz", 1},  {"ta1318", "H_FREQUENCY", "31500 hz", 1},
        {"ta1318", "H_FREQUENCY", "45.0 KHZ", 3}, {"ta1318", "H_FREQUENCY", "31.4kHz", -1},
        {"ta1318", "H_FREQUENCY", "31.5", -1},    {"ta1318", "H_FREQUENCY", "", -1},
        {"ta1318", "V_FREQUENCY", "Free_Run", 2}, {"ta1318", "DAC1", "3000mV", 1},
        {"ta1318", "HD_PHASE", "0%", 32},         {"ta1318", "HD_PHASE", "-5.1%", 0},
        {"ta1318", "HD_PHASE", "+1 %", 38},       {"ta1318", "HD_PHASE", "5.1%", -1},
        {"ta1318", "HD_PHASE", "1dB", -1},        {"ta1383", "GAIN_SW", "6dB", 0},
        {"ta1383", "GAIN_SW", "-6dB", -1},        {"ta1383", "Y_BLACK_ADJ", "0.14V", 255},
        {"ta1383", "SUB_TINT", "-7\u00b0", 0},    {"tb1328", "BANDWIDTH", "16.5MHz", 127},
        {"tb1328", "BANDWIDTH", "30MHz", -1},     {"ta8845", "H_PHASE", "1.63\u00b5s", 26},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s=%s", cases[i].field, cases[i].text);
        const tv_chip *chip = chip_or_skip(cases[i].chip);
        char why[512] = "";
        TV_CHECK_INT(
            tv_meaning_code(chip, tv_chip_write_field(chip, cases[i].field), cases[i].text, NULL, why, sizeof why),
            cases[i].code);
        if (cases[i].code < 0) TV_CHECK_CONTAINS(why, cases[i].field);
    }
}

TV_TEST(meaning, set_takes_one_and_the_chip_does_what_it_says)
{
    chip_or_skip("ta1318");
    tv_test_file("a.scn", "chip ta1318\n"
                          "set H_FREQUENCY=31.5kHz HD1_VD1_OUT_SW=synchronized V_FREQUENCY=free run DAC1=3 V\n"
                          "expect hd1_out frequency 31.2..31.8kHz\nexpect dac1 level 3V\n");
    TV_CHECK_INT(tv_test_shell("tvsim run --on model a.scn").status, 0);
    tv_test_file("b.scn", "chip ta1318\nset H_FREQUENCY=31kHz\n");
    const tv_test_outcome wrong = tv_test_shell("tvsim run --on model b.scn");
    TV_CHECK_INT(wrong.status, 2);
    TV_CHECK_CONTAINS(wrong.err, "b.scn:2: '31kHz' is no meaning of H_FREQUENCY, which takes a code from 0 to 3 or one "
                                 "of: 15.75 kHz, 31.5 kHz, 33.75 kHz, 45 kHz");
}

TV_TEST(meaning, one_that_depends_on_another_field_follows_it)
{
    chip_or_skip("tb1328");
    tv_test_file("a.scn", "chip tb1328\nset F0_SW=high BANDWIDTH=30MHz\nset F0_SW=low BANDWIDTH=30MHz\n");
    const tv_test_outcome run = tv_test_shell("tvsim run --on model a.scn");
    TV_CHECK_INT(run.status, 1);
    TV_CHECK_CONTAINS(run.err, "a.scn:3: ");
    TV_CHECK_CONTAINS(run.err, "4.50 MHz to 16.50 MHz (while F0_SW=0)");
}

TV_TEST(meaning, each_page_has_its_register_tables_as_they_stand)
{
    const tv_chip *chip;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        tv_test_case("docs/%s.md is stale: run 'make register-tables'", chip->name);
        const char *page = tv_test_read(tv_test_keep(tv_format("docs/%s.md", chip->name)));
        const char *tables = tv_test_shell("tvsim info %s --registers", chip->name).out;
        TV_CHECK(page && strstr(page, tv_test_keep(tv_format("-->\n\n%s\n<!-- end", tables))));
    }
}

/* The assertions are worked out by the compiler, with the AVR's 16-bit int too. */
TV_TEST(meaning, the_header_compiles_freestanding_and_for_an_avr)
{
    const tv_chip *chip;
    const tv_field *field;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        tv_test_case("%s", chip->name);
        char *prefix = tv_test_keep(tv_format("%s", chip->name));
        for (char *letter = prefix; *letter; letter++)
            if (*letter >= 'a') *letter -= 'a' - 'A';
        FILE *program = fopen(tv_test_path("firmware.c"), "w");
        TV_REQUIRE(program);
        fprintf(program, "#include \"chip.h\"\nconst unsigned char presets[%s_REGISTER_COUNT] = %s_PRESETS;\n", prefix,
                prefix);
        fprintf(program, "_Static_assert(%s_I2C_ADDRESS == %d && %s_I2C_MAX_HZ == %.0f, \"bus\");\n", prefix,
                chip->bus.address, prefix, chip->bus.max_hz);
        for (int n = 0; (field = field_at(chip, n)); n++) {
            const int mask = ((1 << field->bits) - 1) << field->shift;
            fprintf(program,
                    "_Static_assert(%s_PUT(%s, 0xff, 1) == %d && %s_GET(%s, 0xff) == %d && %s_%s_%s == %d, \"\");\n",
                    prefix, field->name, (0xff & ~mask) | 1 << field->shift, prefix, field->name, mask >> field->shift,
                    prefix, field->name, n < chip->bus.write_field_count ? "REGISTER" : "BYTE", field->byte);
        }
        if (strcmp(chip->name, "ta1318") == 0)
            fputs("_Static_assert(TA1318_H_FREQUENCY_31_5_KHZ == 1 && TA1318_V_FREQUENCY_FREE_RUN == 2, \"\");\n",
                  program);
        fclose(program);
        const tv_test_outcome build =
            tv_test_shell("set -e; tvsim info %s --header >chip.h; for cc in cc 'avr-gcc -mmcu=atmega328p'; do\n"
                          "$cc -std=c11 -pedantic -ffreestanding -nostdinc -Wall -Wextra -Werror -c firmware.c; done",
                          chip->name);
        TV_CHECK_TEXT(build.err, "");
        TV_CHECK_INT(build.status, 0);
    }
}

TV_TEST(meaning, the_json_holds_every_pin_field_and_code)
{
    const tv_chip *chip;
    const tv_field *field;
    for (int i = 0; (chip = tv_each_chip(&i));) {
        cJSON *root = cJSON_Parse(tv_test_shell("tvsim info %s --json", chip->name).out);
        TV_REQUIRE(root);
        TV_CHECK_INT(cJSON_GetArraySize(cJSON_GetObjectItem(root, "inputs")), chip->input_count);
        TV_CHECK_INT(cJSON_GetArraySize(cJSON_GetObjectItem(root, "outputs")), chip->output_count);
        for (int n = 0; (field = field_at(chip, n)); n++) {
            tv_test_case("%s %s", chip->name, field->name);
            const bool is_written = n < chip->bus.write_field_count;
            const cJSON *entry = cJSON_GetArrayItem(
                cJSON_GetObjectItem(cJSON_GetObjectItem(root, "bus"), is_written ? "write_fields" : "read_fields"),
                is_written ? n : n - chip->bus.write_field_count);
            TV_CHECK_TEXT(cJSON_GetStringValue(cJSON_GetObjectItem(entry, "name")), field->name);
            TV_CHECK_INT(cJSON_GetNumberValue(cJSON_GetObjectItem(entry, "shift")), field->shift);
            TV_CHECK_INT(cJSON_GetArraySize(cJSON_GetObjectItem(entry, "meanings")),
                         tv_field_legend(chip, field)->count);
        }
        cJSON_Delete(root);
    }
}

/* A formula must say what the model does. Between two codes, a gain may be off by 0.1 dB, and a shift by 2 %. */
TV_TEST(meaning, formulas_agree_with_the_pins)
{
    static const char *const BARS = "drive y_in video 480i bars\ndrive sync_in video 480i bars\n"
                                    "drive chroma_in video 480i bars\nwait 38ms\n";
    static const char *const NO_INPUT = "wait 3ms\n";
    static const char *const COMPONENTS = "set INPUT_SW=4\ndrive d_sync1_y3_g_in sine 1MHz vpp=0.2V\n"
                                          "drive cb_pb_b_in sine 1MHz vpp=0.2V\nget POR\nwait 2ms\n";
    const struct {
        const char *chip, *field;
        int codes[3];
        const char *steps, *measurement;
        double per_unit; /* of the measurement, for one of the formula's; 0 for a gain */
    } cases[] = {
        {"ta8845", "UNI_COLOR", {100, 0, 50}, BARS, "i_out vpp", 0},
        {"ta8845", "COLOR", {64, 0, 100}, BARS, "i_out vpp", 0},
        {"ta8845", "SUB_COLOR", {16, 8, 31}, BARS, "i_out vpp", 0},
        {"ta8845", "BRIGHTNESS", {128, 0, 255}, NO_INPUT, "brightness level", TV_MV},
        {"ta8845", "R_CUTOFF", {128, 0, 255}, NO_INPUT, "r_out max", TV_MV},
        {"ta1383", "SUB_CONT", {16, 8, 31}, COMPONENTS, "y_out rms", 0},
        {"ta1383", "SUB_COLOR", {16, 0, 24}, COMPONENTS, "cb_pb_out rms", 0},
        {"ta1383", "Y_BLACK_ADJ", {128, 1, 255}, "", "y_out level", TV_MV},
        {"tb1328",
         "GCA_GAIN",
         {16, 0, 63},
         "set YCBCR_OUT=7 CLAMP1=1 CVBS_Y_GAIN=1 GCA_SW=1\n"
         "drive y1_g1_in sine 1MHz vpp=0.3V\n",
         "cvbs_y_g_out rms",
         0},
        {"ta1318",
         "HD_PHASE",
         {32, 0, 63},
         "set HD1_VD1_OUT_SW=3 INPUT_SW=2\ndrive hd3_in pulse 33.75kHz width=2us\n"
         "wait 10ms\n",
         "hd1_out delay from=hd3_in",
         0.01 / 33750},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s %s", cases[i].chip, cases[i].field);
        const tv_chip *chip = chip_or_skip(cases[i].chip);
        char *text;
        size_t size;
        FILE *steps = tv_open_text(&text, &size);
        fprintf(steps, "chip %s\n%s", chip->name, cases[i].steps);
        for (int n = 0; n < 3; n++)
            fprintf(steps, "set %s=%d\nwait 1ms\nmeasure %s\n", cases[i].field, cases[i].codes[n],
                    cases[i].measurement);
        fclose(steps);
        tv_test_file("a.scn", tv_test_keep(text));
        const tv_test_outcome run = tv_test_shell("tvsim run --on model a.scn | tail -n 3 | sed 's/.*=//; s/ //g'");
        TV_CHECK_TEXT(run.err, "");
        double measured[3], meant[3];
        char words[3][TV_MEANING_SIZE], meaning[TV_MEANING_SIZE];
        TV_REQUIRE(sscanf(run.out, "%63s %63s %63s", words[0], words[1], words[2]) == 3);
        for (int n = 0; n < 3; n++) {
            tv_error error;
            TV_REQUIRE(tv_parse_quantity(words[n], strchr(words[n], 'V') ? "V" : "s", &measured[n], &error));
            tv_meaning_text(chip, tv_chip_write_field(chip, cases[i].field), cases[i].codes[n], NULL, meaning,
                            sizeof meaning);
            meant[n] = strtod(meaning, NULL);
            const double change = meant[n] - meant[0];
            if (cases[i].per_unit == 0)
                TV_CHECK_NEAR(20 * log10(measured[n] / measured[0]), change, 0.1);
            else
                TV_CHECK_NEAR((measured[n] - measured[0]) / cases[i].per_unit, change, 0.02 * fabs(change));
        }
    }
}
