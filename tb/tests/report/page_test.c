/* `tvsim report` from outside, on tables of an imaginary chip. */
#include <stdlib.h>
#include <string.h>

#include "tb/tests/runner/quick_row.h"
#include "tb/tools/formats/png_writer.h"

#define HEADER "chip,id,class,unit,low,high,model,rtl,gross,verdict,fault,deviation,note\n"
#define ONE_PASS HEADER "toy,A,core,V,1,2,1.5,1.5,,pass,,,\n"

static const char every_kind[] = ONE_PASS "toy,B,delay,ns,,100,40,40,75,pass,,,\n"
                                          "toy,C,core,V,1,2,3,3,,fail,,,\n"
                                          "other,H,core,V,1,2,1,1,,pass,,,\n"
                                          "toy,D,core,V,1,2,0.5,0.5,,fail,,the figure is lost,\n"
                                          "toy,E,core,V,1,2,,,,untested,,,\n"
                                          "toy,F,board,V,1,2,1.5,1.5,,pass,,,needs a buffer\n"
                                          "toy,G,analog,mA,,,,,,analog,,,supply current\n";

static const char *page_of(const char *table, const char *options)
{
    tv_test_file("conformance.csv", table);
    TV_CHECK_INT(tv_test_shell("tvsim report . %s", options).status, 0);
    const char *page = tv_test_read(tv_test_path("report.html"));
    TV_REQUIRE(page);
    return page;
}

static int occurrences(const char *text, const char *part)
{
    int count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

TV_TEST(report, totals_count_nothing_but_passes_as_passes)
{
    const char *page = page_of(every_kind, "");
    TV_CHECK_CONTAINS(page, "\"outcome fail\"><strong>3 of 6 judged rows pass.</strong> <span>Failing: 1.</span> "
                            "<span>Untested: 1.</span> <span>Known deviations: 1.</span> <span>Not judged: 2.");
    TV_CHECK_CONTAINS(page,
                      ">toy</a></th><td>1/4</td><td>1/1</td><td class=\"fail\">1</td><td class=\"untested\">1</td>"
                      "<td class=\"deviation\">1</td><td class=\"board\">1</td><td class=\"analog\">1</td>");
    TV_CHECK_CONTAINS(page, ">other</a></th><td>1/1</td><td>0/0</td>");
    TV_CHECK_INT(occurrences(page, "<tr id=\"row-"), 8);
    TV_CHECK_CONTAINS(page, "not that of the built-in datasheet tables: 8.");
    TV_CHECK(strstr(page, "Nothing was compared with a physical chip") < strstr(page, "judged rows pass"));
}

TV_TEST(report, a_row_shows_its_figures_and_its_reason)
{
    const char *page = page_of(every_kind, "--limits 'my tables'");
    TV_CHECK_CONTAINS(page, "≤ 100 ns</td> <td class=\"model\">40</td> <td class=\"rtl\">40 <small>gross 75</small>");
    TV_CHECK_CONTAINS(page, "<small>60 ns</small>");
    TV_CHECK_CONTAINS(page, "<small>-1 V</small>");
    TV_CHECK_CONTAINS(page, "3 V is above 2 V");
    TV_CHECK_CONTAINS(strstr(page, "<h2>Known deviations"), "Known deviation: the figure is lost</p></li>");
    TV_CHECK_CONTAINS(page, "<code>tvsim check toy:B --limits &#39;my tables&#39;</code>");
    TV_CHECK(!strstr(page, "tvsim check toy:G"));
}

TV_TEST(report, passes_are_split_by_their_evidence)
{
    const char *page = page_of("chip,id,class,unit,low,high,model,rtl,verdict,evidence,evidence_reason\n"
                               "toy,A,core,V,1,2,1,1,pass,measured,\n"
                               "toy,B,core,V,1,2,1,1,pass,Floor,It is one code.\n"
                               "toy,C,core,V,1,2,3,3,fail,adapted,The figure is lost.\n"
                               "toy,D,core,V,1,2,1,1,pass,my own remark,\n",
                               "");
    TV_CHECK_CONTAINS(page, "they are 1 measured, 0 adapted, 1 floor, 0 declared, 1 without a label.");
    TV_CHECK_CONTAINS(page, "<td>3</td><td class=\"some\">1</td><td class=\"none\">0</td><td class=\"some\">1</td>");
    TV_CHECK_CONTAINS(page, "<p class=\"help\">It is one code.</p>");
    TV_CHECK_CONTAINS(page, "<b>pass</b> <small class=\"evidence\">floor</small>");
    TV_CHECK_CONTAINS(page, "model-labelled");

    page = page_of(ONE_PASS, "");
    TV_CHECK_CONTAINS(page, "no evidence label, as in version 0.1: 1.");
    TV_CHECK(!strstr(page, "they are 0 measured"));
}

TV_TEST(report, a_doubtful_pass_is_a_failure)
{
    const char *page = page_of(HEADER "toy,outside,core,V,1,2,1.5,9,,pass,,,\n"
                                      "toy,unequal,core,V,1,2,1.5,1.6,,pass,,,\n"
                                      "toy,empty,core,V,1,2,,,,pass,,,\n"
                                      "toy,listed,core,V,1,2,1.5,1.5,,pass,,evidence,\n"
                                      "toy,faulty,core,V,1,2,3,,,fail,lockstep differs,evidence,\n",
                               "");
    TV_CHECK_CONTAINS(page, "0 of 5 judged rows pass.</strong> <span>Failing: 5.");
    TV_CHECK_CONTAINS(page, "<code>tvsim check toy:faulty</code>");
}

TV_TEST(report, text_stays_text)
{
    const char *const hostile = "\"</script></style><img src=x onerror=alert(1)>\"\" onclick='x' &amp; <!-- {{script}} "
                                "%s%n\x1b\xe2\x81\xa9 $(x)\"";
    char *table = tv_format("class,verdict,chip,id,block,parameter,unit,min,typ,max,low,high,model,rtl,gross,"
                            "procedure,fault,deviation,note,evidence,evidence_reason\ndelay,fail");
    for (int column = 0; column < 19; column++)
        tv_cell_set(&table, "%s,%s", table, hostile);
    const char *plain = page_of(HEADER "toy,A,core,V,1,2,3,3,,fail,,,\n", "");
    const char *page = page_of(tv_test_keep(table), "--limits '<img>\xe4'");
    TV_CHECK_CONTAINS(page, "&#60;img&#62;&#xfffd;&#39;");
    TV_CHECK_CONTAINS(page, "&#60;img src=x onerror=alert(1)&#62;&#34; onclick=&#39;x&#39; &#38;amp; &#60;!-- "
                            "{{script}} %s%n&#xfffd;&#xfffd; $(x)");
    static const char *const markup[] = {"<img",      "</script",   "</style",   "<!--",
                                         "onclick='", "\" onclick", "use strict"};
    for (size_t i = 0; i < TV_COUNT(markup); i++) {
        tv_test_case("%s", markup[i]);
        TV_CHECK_INT(occurrences(page, markup[i]), occurrences(plain, markup[i]));
    }
}

TV_TEST(report, pictures_are_embedded_byte_for_byte)
{
    TV_CHECK_CONTAINS(page_of(ONE_PASS, ""), "There were no pictures in <code>board</code>");
    static const uint8_t rgb[] = {255, 0, 0, 3, 250, 9};
    tv_error error;
    TV_REQUIRE(tv_png_write(tv_test_path("board/\"<b>.png"), &(tv_image){2, 1, rgb}, &error));
    for (int padding = 0; padding < 3; padding++) {
        TV_CHECK_CONTAINS(page_of(ONE_PASS, ""), "<img alt=\"&#34;&#60;b&#62;.png\" width=\"2\" height=\"1\" ");
        TV_CHECK_INT(tv_test_shell("grep -qF \"base64,$(base64 -w0 board/*)\\\"\" report.html").status, 0);
        tv_test_shell("truncate -s +1 board/*");
    }
}

TV_TEST(report, a_broken_picture_is_named_and_the_page_is_still_made)
{
    tv_test_file("conformance.csv", ONE_PASS);
    const tv_test_outcome run = tv_test_shell("mkdir board; echo text >board/bad.png; tvsim report .");
    TV_CHECK_INT(run.status, 1);
    TV_CHECK_CONTAINS(run.err, "board/bad.png");
    TV_CHECK_CONTAINS(tv_test_read(tv_test_path("report.html")), "Left out: ");
}

TV_TEST(report, bad_input_leaves_the_earlier_page)
{
    static const char *const cases[][3] = {{HEADER, ".", "has no rows"},
                                           {"a,b\n1,2\n", ".", "conformance.csv"},
                                           {HEADER "toy,A,<b>,V,1,2,1,1,,pass,,,\n", ".", "toy:A has the class '<b>'"},
                                           {HEADER "toy,A,core,V,1,2,1,1,,good,,,\n", ".", "the verdict 'good'"},
                                           {ONE_PASS, "missing.csv", "missing.csv"},
                                           {ONE_PASS, ". .", "one table"},
                                           {ONE_PASS, ". --pictures nowhere", "'nowhere'"},
                                           {ONE_PASS, ". --out ./conformance.csv", "may not replace its table"}};
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i][2]);
        const char *page = tv_test_file("report.html", "earlier"),
                   *table = tv_test_file("conformance.csv", cases[i][0]);
        const tv_test_outcome run = tv_test_shell("tvsim report %s", cases[i][1]);
        TV_CHECK_INT(run.status, 2);
        TV_CHECK_CONTAINS(run.err, cases[i][2]);
        TV_CHECK_TEXT(tv_test_read(page), "earlier");
        TV_CHECK_TEXT(tv_test_read(table), cases[i][0]);
    }
}

TV_TEST(report, a_real_run_gives_a_whole_page_whose_command_works)
{
    pick_a_row();
    TV_CHECK_INT(tv_test_shell("tvsim check $ROW --on model --out results && tvsim report").status, 0);
    const char *page = tv_test_read(tv_test_path("results/report.html"));
    TV_REQUIRE(page);
    TV_CHECK_CONTAINS(page, "\"outcome untested\"><strong>1 of ");
    TV_CHECK_CONTAINS(page, "on the model alone, with no RTL beside it: 1.");
    TV_CHECK_CONTAINS(page, "<figcaption>Measured on the model. ");
    static const char *const absent[] = {"{{", "://", "url(", "@import", "<link", "built-in datasheet tables"};
    for (size_t i = 0; i < TV_COUNT(absent); i++)
        TV_CHECK_INT(occurrences(page, absent[i]), 0);
    TV_CHECK_INT(occurrences(page, "href=\""), occurrences(page, "href=\"#"));
    const tv_test_outcome again =
        tv_test_shell("eval \"$(grep -o 'tvsim check [^<]* --on model' results/report.html)\"");
    TV_CHECK_CONTAINS(again.out, "1 of 1 rows pass on the model");
}

/* With a stand-in for the program, whose `check` ends with $CHECK_STATUS. */
TV_TEST(report, make_sim_reports_failing_rows_and_keeps_the_status)
{
    pick_a_row();
    tv_test_file("tvsim", "#!/bin/sh\necho \"ran $1\"\n[ \"$1\" != check ] || exit \"$CHECK_STATUS\"\n");
    for (int status = 0; status <= 2; status++) {
        tv_test_case("check gives %d", status);
        const tv_test_outcome run = tv_test_shell("chmod +x tvsim; CHECK_STATUS=%d MAKEFLAGS= make -C \"$TOP\" sim "
                                                  "NO_INSTALL=1 CHIPS=$CHIP BUILD=\"$PWD\" -o \"$PWD/tvsim\"",
                                                  status);
        TV_CHECK_CONTAINS(run.out, "ran check");
        TV_CHECK_INT(run.status != 0, status != 0);
        TV_CHECK_INT(occurrences(run.out, "ran report"), status < 2);
    }
}
