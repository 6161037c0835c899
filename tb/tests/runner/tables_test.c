#include <string.h>

#include "tb/bench/device/catalog.h"
#include "tb/judges/procedures/session.h"
#include "tb/judges/runner/tables.h"
#include "tb/judges/runner/units.h"
#include "tb/tests/harness/test.h"

/* The rows as "id unit low high class;" each, or the error. */
static const char *load(const char *text)
{
    tv_test_file("toy.limits.csv", text);
    tv_rows rows = {0};
    tv_error error;
    char *result = tv_format("%s", "");
    if (!tv_load_table(&rows, "toy", tv_test_path("."), &error))
        tv_cell_set(&result, "%s", error.text);
    else
        for (const tv_row *row = rows.items; row != rows.items + rows.count; row++)
            tv_cell_set(&result, "%s%s %s %s %s %s;", result, row->id, row->unit, row->low, row->high, row->class);
    tv_rows_free(&rows);
    return tv_test_keep(result);
}

TV_TEST(tables, units_scale_to_what_procedures_report)
{
    static const struct {
        const char *text, *base;
        double scale;
    } cases[] = {{"us", "s", 1e-6},     {"\u00b5S", "s", 1e-6}, {"ns", "s", 1e-9},      {"KHZ", "Hz", 1e3},
                 {"mhz", "Hz", 1e6},    {"MV", "V", 1e-3},      {"mVpp", "Vpp", 1e-3},  {"uA", "A", 1e-6},
                 {"%", "ratio", 0.01},  {"kHz/V", "Hz/V", 1e3}, {"Hz/mV", "Hz/V", 1e3}, {"mV/uA", "V/A", 1e3},
                 {"V/bit", "V/bit", 1}, {"H", "H", 1},          {"dB", "dB", 1},        {"deg", "deg", 1}};
    tv_unit unit;
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].text);
        TV_REQUIRE(tv_unit_parse(cases[i].text, &unit));
        TV_CHECK_TEXT(unit.base, cases[i].base);
        TV_CHECK_NEAR(unit.scale / cases[i].scale, 1, 1e-12);
    }
    TV_CHECK(!tv_unit_parse("", &unit) && !tv_unit_parse("mdB", &unit) && !tv_unit_parse("V/", &unit));
}

TV_TEST(tables, spreadsheet_forms_read_alike)
{
    const char *const forms[] = {"id,unit,low,high,class,line\nA,us,-0.5,1.25,core,7\nB,kHz,,15.734,core,8\n",
                                 "\xef\xbb\xbfLimits;;;;\r\n;;;;\r\nCLASS;ID;Unit;Low;High\r\nCore;A;\xc2\xb5s;-0,5;1,"
                                 "25\r\n;;;;\r\nCORE;B;KHZ;;15,734",
                                 "id\tunit\tlow\thigh\tclass\rA\t\xb5s\t-0.5\t1.25\tcore\r\rB\tkHz\t\t15.734\tcore\r",
                                 "sep=,\nid, unit, low, high, class, note,,\n A , "
                                 "us,\"\u22120,5\",1.25\u00a0,core,\"two\nlines\",,\nB,kHz,,15.734,core\n"};
    for (size_t i = 0; i < TV_COUNT(forms); i++) {
        tv_test_case("form %zu", i);
        TV_CHECK_TEXT(load(forms[i]), "A us -0.5 1.25 core;B kHz  15.734 core;");
    }
}

TV_TEST(tables, errors_name_the_line_and_the_cause)
{
    const char *const cases[][2] = {
        {"B,furlong,0,1,core", "csv:5: row B: unknown unit 'furlong'"},
        {"B,V,0,1O,core", "csv:5: row B: high '1O' is not a number"},
        {"B,V,nan,1,core", "csv:5: row B: low 'nan' is not a number"},
        {"B,V,2,1,core", "csv:5: row B: low 2 is above high 1"},
        {"B,V,,,core", "csv:5: row B: a judged row needs a low or a high limit"},
        {"B,V,0,1,delay", "csv:5: row B: a delay needs a unit of time"},
        {"B,V,0,1,cor", "csv:5: row B: the class 'cor' is none of"},
        {"B,V,0,\"1,500\",core", "csv:5: row B: high '1,500' may be a decimal or thousands"},
        {"B,V,0,5,1,5,core", "csv:5: 7 cells under a header of 6"},
        {"a,V,0,1,core", "csv:5: a second row is named a"},
        {",V,0,1,core", "csv:5: the row has no id"},
        {"B,V,0,1,core,\"open\nC,V,0,1,core", "csv:5: a quotation mark is never closed"}};
    for (size_t i = 0; i < TV_COUNT(cases); i++)
        TV_CHECK_CONTAINS(load(tv_test_keep(tv_format("id,unit,low,high,class,note\nA,V,0,1,core,\"two\nlines\"\n\n%s",
                                                      cases[i][0]))),
                          cases[i][1]);
    TV_CHECK_CONTAINS(load("title\nid;unit;low;class\n"), "toy.limits.csv:2: the header has no column 'high'");
    TV_CHECK_CONTAINS(load("id,unit,low,high,class,low\n"), "csv:1: two columns are named 'low'");
    TV_CHECK_CONTAINS(load("id,unit,low,high,class\n"), "csv:1: there are no rows");
    tv_test_file("toy.deviations.csv", "id,evidence\nZ,none\n");
    TV_CHECK_CONTAINS(load("id,unit,low,high,class\nA,V,0,1,core"), "toy.deviations.csv:2: toy has no judged row 'Z'");
}

TV_TEST(tables, every_judged_row_has_exactly_one_procedure)
{
    tv_rows rows = {0};
    tv_error error = {""};
    for (int i = 0; i < tv_catalog_count(); i++)
        tv_load_table(&rows, tv_catalog_chip(i)->name, NULL, &error);
    TV_CHECK_TEXT(error.text, "");
    for (size_t i = 0; i < rows.count; i++) {
        const tv_row *row = &rows.items[i];
        int procedures = 0;
        for (const tv_procedure *procedure = tv_procedures(); procedure; procedure = procedure->next)
            procedures += strcmp(procedure->chip, row->chip) == 0 && tv_procedure_covers(procedure, row->id);
        tv_test_case("%s:%s", row->chip, row->id);
        if (tv_row_is_judged(row)) TV_CHECK_INT(procedures, 1);
    }
    tv_rows_free(&rows);
}

TV_TEST(tables, a_table_past_the_limits_is_refused)
{
    tv_test_shell(
        "{ echo id,unit,low,high,class; seq -f R%%g,V,1,2,core 20001; } >long;"
        "for n in 16379 16380; do { echo id,unit,low,high,class,$(seq -s , $n); echo A,V,1,2,core; } >$n; done");
    TV_CHECK_CONTAINS(load(tv_test_read(tv_test_path("long"))),
                      "toy.limits.csv:20002: a table may have at most 20000 rows");
    TV_CHECK_TEXT(load(tv_test_read(tv_test_path("16379"))), "A V 1 2 core;");
    TV_CHECK_CONTAINS(load(tv_test_read(tv_test_path("16380"))),
                      "toy.limits.csv:1: a table may have at most 16384 columns");
}
