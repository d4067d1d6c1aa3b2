/* The page of --html, and waves/index.html. */
#include "tests/command/led_captures.h"
#include "tests/command/shell.h"

#define PAGE(options) "led " options " --html a.html >/dev/null || true; cat a.html"

static const shell_case pages[] = {
    {PAGE("good.vcd"),
     0,
     {"<h1 class=pass>PASS ht1632c: 0 errors", "<code>t_wr</code> <span class=met>",
      "<td>SYS EN</td>"}},
    /* The view is three limits wide, from one limit before WR falls at 3 us. */
    {PAGE("fast.vcd"),
     0,
     {"<b style=\"left:33.33%;width:26.67%\">",
      "<b class=limit style=\"left:33.33%;width:33.33%\">", "1.5 us from 2.5 us"}},
    {PAGE("fast.vcd"),
     0,
     {"M0 2H3333M3333 2V8M3333 8H6000M6000 2V8M6000 2H8666", "is 400 ns", "t_rd (RD&#39;s"}},
    {"sed 's/^#4000$/#3500 xd &/' good.vcd >a.vcd; " PAGE("a.vcd"),
     0,
     {"error unknown_level", ">X</span>", "the moment of the finding"}},
    {PAGE("good.vcd --map cs_n=1"),
     0,
     {"NOT JUDGED ht1632c", "There was no traffic", "<h2>Advice</h2>"}},
    {"led good.vcd --html a.html; " PAGE("absent.vcd"),
     0,
     {"<h1 class=unjudged>NOT JUDGED", "cannot be opened"}},
    {"led good.vcd --at 80us --png a.png; " PAGE("good.vcd --expect a.png"),
     0,
     {"error picture", "The pixels that differ"}},
    {"led good.vcd --html good.vcd", 2, {"would overwrite the input"}},
    {"led fast.vcd --json >plain || true; led fast.vcd --json --html a.html >paged || true; cmp "
     "plain paged",
     0,
     {0}},
};
SHELL_TESTS(the_page_shows_the_run, pages)

TB_TEST(the_page_does_not_grow_with_the_run, TB_MODEL)
{
    enter_test_folder();
    ck_assert(led_captures[0].write("short", 20000) && led_captures[0].write("long", 400000));
    const char *said = shell(0, "for run in short long; do led $run --timescale 50ns --html "
                                "$run.html >/dev/null || true; done; "
                                "test $(wc -c <long.html) -le $(($(wc -c <short.html) + 1000)); "
                                "grep -o 'are left out' long.html");
    tb_assert_contains(said, "are left out");
}

/* A stand-in for a suite's program: a showcase that passes, and a test that fails with waves. */
static const char suite[] =
    "mkdir waves ht1632c out; led good.vcd --png waves/ht1632c.png >/dev/null\n"
    "printf '%s\\n' '[timestart] 0' '*-1.0 800' @28 '[color] 2' d.q_model '[color] 1' d.q '[color] "
    "3' d.text 'd.bus[7:0]' >waves/f.gtkw\n"
    "printf '%s\\n' '$scope module d $end' '$var wire 1 ! q_model $end' '$var wire 1 # q $end' "
    "'$var wire 8 % bus [7:0] $end' '$upscope $end' "
    "'#0' '0!' '0#' 'b10100101 %' '#800' '1!' '#5000' '1#' >waves/f.vcd\n"
    "cat >ht1632c/model <<'END'\n#!/bin/sh\nfor word; do export \"$word\"; done\n"
    "exec >>\"$records\"; printf 'test\\t1\\tshowcase\\ntest\\t1\\tbroken\\n'\n"
    "while echo >&3 && read -r test <&3; do case $test in\n"
    "showcase) printf "
    "'case\\t0\\tpass\\t\\nmargin\\tht1632c\\tt_wr\\t600000\\t700000\\t0\\nmargin\\tht1632c\\tt_"
    "wr\\t550000\\t650000\\t0\\n';;\n"
    "*) printf 'case\\t0\\tfail\\t  q is <script>0</script>\\v  view:   gtkwave "
    "waves/f.gtkw\\v\\n';;\nesac; done\nEND\n"
    "chmod +x ht1632c/model; verify() { \"$ROOT/" COMMAND_FOLDER
    "/../programs/verify\" -o out \"$@\" ht1632c/model >/dev/null; }\n";

static const char *index_after(const char *script)
{
    char whole[4096];
    snprintf(whole, sizeof whole, "%s%s", suite, script);
    return shell(0, whole);
}

TB_TEST(the_index_shows_results_margins_and_model_against_rtl, TB_MODEL)
{
    static const char *const parts[] = {"FAIL ht1632c: 1 of 2 checks failed",
                                        "FAIL broken (model)",
                                        "q is &#60;script",
                                        "data:image/png",
                                        "make view CHIP=ht1632c",
                                        "550 ns to 700 ns; limit: at least 500 ns",
                                        "<span>d.q_model</span>",
                                        "M0 8H6666M6666 2V8M6666 2H10000",
                                        "<strong class=fail>d.q</strong>",
                                        ">A5</span>"};
    const char *page = index_after("verify || true; cat waves/index.html");
    for (int i = 0; i < GB_COUNT(parts); i++)
        tb_assert_contains(page, parts[i]);
    ck_assert_ptr_null(strstr(page, "d.text"));
}

TB_TEST(the_index_shows_no_picture_of_an_earlier_run, TB_MODEL)
{
    ck_assert_ptr_null(
        strstr(index_after("verify -t broken || true; cat waves/index.html"), "<img"));
}

/* Shows each page as wide as a phone, and writes down what the browser made of it. */
static const char probe[] =
    "cat >probe.html <<'END'\n<pre id=said></pre><script>\n"
    "for (const [page, scheme] of [['a.html', 'light'], ['a.html', 'dark'], ['waves/index.html', "
    "'light']]) {\n"
    "  const frame = Object.assign(document.createElement('iframe'), {src: page, width: 360, "
    "height: 600});\n"
    "  frame.style.colorScheme = scheme;\n"
    "  frame.onload = () => {\n"
    "    const doc = frame.contentDocument, root = doc.documentElement, lanes = "
    "[...doc.querySelectorAll('.lane')];\n"
    "    said.textContent += [page, scheme, "
    "frame.contentWindow.getComputedStyle(doc.body).backgroundColor, 'fits', root.scrollWidth <= "
    "root.clientWidth,\n"
    "      'pictures', [...doc.images].filter(image => image.naturalWidth).length, 'lanes', "
    "lanes.length && lanes.every(lane => lane.clientWidth > 150),\n"
    "      'foreign', doc.querySelectorAll('script,em,link,[href],[src]:not([src^=data])').length, "
    "'text', /<(em|script)>/.test(doc.body.innerText)].join(' ') + '\\n';\n"
    "  };\n  document.documentElement.append(frame);\n}\n</script>\nEND\n"
    "HOME=$PWD timeout 120 chromium --headless --no-sandbox --disable-gpu "
    "--disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' "
    "--allow-file-access-from-files --user-data-dir=profile --virtual-time-budget=5000 --dump-dom "
    "\"file://$PWD/probe.html\" 2>/dev/null";

TB_TEST(a_browser_shows_the_pages_on_a_phone_with_names_as_text, TB_MODEL)
{
    if (!*shell(0, "command -v chromium || true"))
        tb_skip("there is no chromium");
    index_after("verify || true; name=\"<em>\\\"'$(printf %0200d 0)<script>\"; sed \"s/module "
                "tb/module $name/\" fast.vcd >\"$name\"; led \"$name\" --html a.html || true");
    const char *said = shell(0, probe);
    tb_assert_contains(
        said,
        "a.html light rgb(255, 255, 255) fits true pictures 1 lanes true foreign 0 text true");
    tb_assert_contains(said, "a.html dark rgb(15, 19, 24) fits true");
    tb_assert_contains(
        said,
        "index.html light rgb(255, 255, 255) fits true pictures 1 lanes true foreign 0 text true");
}
