/* The one writer of CSV, and what the readers of tables make of its files. */
#include "tb/judges/runner/rows.h"
#include "tb/tests/harness/test.h"

TV_TEST(sheet, text_stays_text_and_reads_back_the_same)
{
    static const char *const cases[][2] = {
        {"=HYPERLINK(\"x\",\"y\")", "\"'=HYPERLINK(\"\"x\"\",\"\"y\"\")\""},
        {"@SUM(1)", "'@SUM(1)"},
        {"+A1", "'+A1"},
        {"-3 dB point", "'-3 dB point"},
        {"-1+1", "'-1+1"},
        {"'=1", "''=1"},
        {"'-5", "''-5"},
        {"\n=1", "\"'\n=1\""},
        {"a; =1+1", "\"a; =1+1\""},
        {"a\t@b", "\"a\t@b\""},
        {"'tis; plain", "'tis; plain"},
        {"-0.5", "-0.5"},
        {"+2e-3", "+2e-3"},
        {"-", "-"},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i][0]);
        char *text;
        size_t size;
        FILE *to = tv_open_text(&text, &size);
        tv_sheet_write_cell("note\n", cases[i][0], to);
        fclose(to);
        tv_test_keep(text);
        TV_CHECK_TEXT(text + sizeof "note", cases[i][1]);
        tv_sheet sheet;
        tv_error error;
        TV_REQUIRE(tv_sheet_parse(&sheet, "a.csv", text, (const char *const[]){"note", NULL}, &error));
        TV_CHECK_TEXT(tv_sheet_cell(&sheet, 0, "note"), cases[i][0]);
        tv_sheet_free(&sheet);
    }
}

TV_TEST(sheet, a_formula_in_a_limits_table_reaches_the_results_as_text)
{
    tv_test_file("ta1318.limits.csv",
                 "id,unit,low,high,class,parameter,note\nA,V,-1,1,core,=1+1\nB,V,,,board,x,@SUM(1)\n");
    tv_test_shell("tvsim check ta1318 --limits . --on model --out out");
    const char *path = tv_test_path("out/conformance.csv"), *table = tv_test_read(path);
    TV_REQUIRE(table != NULL);
    TV_CHECK_CONTAINS(table, ",'=1+1,");
    TV_CHECK_CONTAINS(table, ",'@SUM(1)");
    TV_CHECK_CONTAINS(table, ",-1,1,");
    tv_rows rows = {0};
    tv_error error;
    TV_REQUIRE(tv_conformance_read(path, &rows, NULL, &error));
    TV_CHECK_TEXT(tv_rows_find(&rows, "ta1318", "a")->parameter, "=1+1");
    tv_rows_free(&rows);
}

TV_TEST(sheet, the_words_of_a_result_table_may_be_in_any_case)
{
    const char *path = tv_test_file("a.csv", "chip,id,class,unit,low,high,model,rtl,verdict,parameter\n"
                                             "TOY,A,CORE,V,0,1,0.5,0.5,Pass,=unguarded\n");
    tv_rows rows = {0};
    tv_error error;
    TV_REQUIRE(tv_conformance_read(path, &rows, NULL, &error));
    TV_CHECK_INT(tv_row_stands(rows.items), TV_ROW_HOLDS);
    TV_CHECK_TEXT(rows.items->chip, "toy");
    TV_CHECK_TEXT(rows.items->parameter, "=unguarded");
    tv_rows_free(&rows);
}
