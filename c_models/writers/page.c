#include "writers/page.h"

#include "support/text.h"

#include <math.h>
#include <string.h>

static const char style[] =
    ":root{color-scheme:light "
    "dark;--paper:#fff;--ink:#1b1f24;--soft:#57606a;--rule:#c9d1d9;--card:#f4f6f8;--good:#116329;--"
    "bad:#b3121b;--wary:#7d4e00;--mark:#0550ae}\n"
    "@media(prefers-color-scheme:dark){:root{--paper:#0f1318;--ink:#e6edf3;--soft:#9ba7b4;--rule:#"
    "3a434e;--card:#1a2028;--good:#56d364;--bad:#ff8b82;--wary:#e3b341;--mark:#79c0ff}}\n"
    "*{box-sizing:border-box}body{max-width:58rem;margin:0 "
    "auto;padding:1rem;background:var(--paper);color:var(--ink);font:16px/1.45 "
    "system-ui,sans-serif;overflow-wrap:anywhere}\n"
    "h1{font-size:1.7rem;margin:.3rem 0}h2{font-size:1.2rem;margin:1.8rem 0 "
    ".5rem;border-bottom:1px solid var(--rule)}h3{font-size:1.05rem;margin:0}\n"
    "p,ul{margin:.4rem "
    "0}a{color:var(--mark)}small,.soft,figcaption{color:var(--soft);font-size:.85rem}summary{"
    "cursor:pointer}\n"
    ".pass,.met{color:var(--good)}.fail,.error,.failed{color:var(--bad)}.unjudged,.warning,.warned,"
    ".waived{color:var(--wary)}\n"
    "img{max-width:100%;border:1px solid var(--rule)}pre,code{font:.85rem/1.35 "
    "ui-monospace,monospace}pre{overflow-x:auto}pre.wrap{white-space:pre-wrap}\n"
    "article{margin:.8rem 0;padding:.8rem;background:var(--card);border-radius:6px}\n"
    "table{border-collapse:collapse}td,th{padding:.1rem 1rem .1rem "
    "0;text-align:left;vertical-align:top}td:first-child{white-space:nowrap}\n"
    ".margin{display:grid;grid-template-columns:9.5rem 1fr 22rem;gap:0 "
    ".8rem;align-items:center;margin:.3rem 0}\n"
    "@media(max-width:44rem){.margin{grid-template-columns:9.5rem "
    "1fr}.margin>small{grid-column:1/3}}\n"
    ".bar,.lane{position:relative}.bar{height:1.1rem;border:1px solid "
    "var(--rule)}.bar>*,.lane>*{position:absolute}\n"
    ".bar u,.lane u{top:0;bottom:0;background:repeating-linear-gradient(135deg,var(--soft) 0 "
    "1px,transparent 1px 5px)}\n"
    ".bar b{top:25%;height:50%;min-width:4px;background:currentColor}\n"
    "figure{margin:.6rem 0 0}.waves{display:grid;grid-template-columns:fit-content(35%) 1fr;gap:0 "
    ".5rem;align-items:center;font:.8rem/1.1 ui-monospace,monospace}\n"
    ".lane{height:1.9rem;overflow:hidden}.lane svg{width:100%;height:100%}.lane "
    "path{fill:none;stroke:currentColor;stroke-width:1.5;vector-effect:non-scaling-stroke}\n"
    ".lane u{top:20%;bottom:20%}.lane "
    "span{top:0;line-height:1.9rem;text-align:center;white-space:nowrap;overflow:hidden}\n"
    ".lane i{top:0;bottom:0;border-left:1px dashed var(--mark)}.lane "
    "b{top:35%;height:30%;min-width:2px;background:currentColor}\n"
    ".lane path.high{fill:currentColor;stroke:none;opacity:.13}.lane "
    "b.limit{background:none;border:2px solid}\n";

void page_text(FILE *out, const char *text)
{
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        if (strchr("<>&\"'", *c))
            fprintf(out, "&#%d;", *c);
        else
            fputc((*c < ' ' && *c != '\n') || *c == 0x7F ? '?' : *c, out);
    }
}

void page_element(FILE *out, const char *tag, const char *text)
{
    fprintf(out, "<%s>", tag);
    page_text(out, text);
    fprintf(out, "</%.*s>\n", (int)strcspn(tag, " "), tag);
}

bool page_open(output_file *file, const char *path, const char *title, gb_error *error)
{
    if (!output_file_open(file, path, error))
        return false;
    fputs("<!DOCTYPE html>\n<html lang=en><head><meta charset=utf-8>\n"
          "<meta name=viewport content=\"width=device-width,initial-scale=1\">\n"
          "<meta http-equiv=Content-Security-Policy content=\"default-src 'none';img-src "
          "data:;style-src 'unsafe-inline'\">\n",
          file->stream);
    page_element(file->stream, "title", title);
    fprintf(file->stream, "<style>\n%s</style></head><body>\n", style);
    return true;
}

bool page_close(output_file *file, gb_error *error)
{
    fputs("<p class=soft>glassbench " GB_VERSION
          ". Its models follow the datasheets, and have not been compared with real "
          "chips.</p>\n</body></html>\n",
          file->stream);
    return output_file_commit(file, error);
}

void page_lines(FILE *out, const char *heading, const char *lines)
{
    if (!*lines)
        return;
    page_element(out, "h2", heading);
    fputs("<ul>", out);
    while (*lines) {
        char line[1024];
        size_t length = strcspn(lines, "\n");
        snprintf(line, sizeof line, "%.*s", (int)length, lines);
        page_element(out, "li", line);
        lines += length + (lines[length] == '\n');
    }
    fputs("</ul>\n", out);
}

void page_picture(FILE *out, const void *png, size_t size, const char *description)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const uint8_t *bytes = png;
    fputs("<p><img src=\"data:image/png;base64,", out);
    for (size_t at = 0; at < size; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < size ? bytes[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            fputc(at + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=', out);
    }
    fputs("\" alt=\"", out);
    page_text(out, description);
    fputs("\"></p>\n", out);
}

/* In percent of the bar. Two limits lie at 30 and 70, and a single one at 30 or 70. Values that are
 * far from them are squeezed, so that none leaves the bar. */
static double place_of(const gb_rule *rule, int64_t value)
{
    double low = (double)rule->min, high = (double)rule->max, at = (double)value;
    if (rule->min && at < low)
        return 2 + 26 * fmax(at, 0) / low;
    if (rule->max && at > high)
        return 98 - 26 * high / at;
    if (!rule->max)
        return 98 - 68 * low / at;
    if (!rule->min)
        return 2 + 68 * fmax(at, 0) / high;
    return high > low ? 30 + 40 * (at - low) / (high - low) : 50;
}

void page_margin(FILE *out, const gb_result *result, const char *standing)
{
    const gb_rule *rule = result->rule;
    fprintf(out, "<div class=margin><span><code>%s</code> <span class=%s>%s</span></span>",
            rule->name, standing, standing);
    if (rule->min || rule->max) {
        double least = place_of(rule, result->min), most = place_of(rule, result->max);
        fprintf(out, "<div class=\"bar %s\">%s%s<b style=\"left:%d%%;width:%d%%\"></b></div>",
                standing, rule->min ? "<u style=\"left:0;width:30%\"></u>" : "",
                rule->max ? "<u style=\"right:0;width:30%\"></u>" : "", (int)lround(least),
                (int)(lround(most) - lround(least)));
    } else {
        fputs("<div></div>", out);
    }
    fprintf(out, "<small>%s", gb_quantity_text(result->min, rule->unit).text);
    if (result->max != result->min)
        fprintf(out, " to %s", gb_quantity_text(result->max, rule->unit).text);
    fprintf(out, "; limit: %s</small></div>\n",
            rule->min || rule->max ? gb_limits_text(rule).text : "varies");
}
