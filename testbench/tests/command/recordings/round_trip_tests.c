/* Random waves, written in a random dialect and packing, must read back as they were. */
#include "suites/runner/test.h"
#include "tests/command/recordings/playback.h"
#include "tests/command/recordings/zip_writer.h"

#include <inttypes.h>
#include <string.h>
#include <zlib.h>

/* Long enough that the reader's window slides several times. */
enum { MOST_SIGNALS = 6, INSTANTS = 1500, FILE_BYTES = 1 << 21 };

typedef struct {
    int count, widths[MOST_SIGNALS];
    uint64_t times[INSTANTS]; /* ns */
    char levels[INSTANTS][MOST_SIGNALS][65];
} waves;

static waves drawn;
static char written[FILE_BYTES], packed[2 * FILE_BYTES], expected[FILE_BYTES];

/* Signal 0 toggles, so that every instant holds a change. */
static void draw_waves(int widest)
{
    drawn.count = (int)tb_random_between(2, MOST_SIGNALS);
    for (int s = 0; s < drawn.count; s++)
        drawn.widths[s] = s ? (int)tb_random_between(1, (uint32_t)widest) : 1;
    for (int t = 0; t < INSTANTS; t++) {
        drawn.times[t] = t ? drawn.times[t - 1] + 1 + tb_random(1u << tb_random(31)) : 0;
        drawn.levels[t][0][0] = "01"[t % 2];
        for (int s = 1; s < drawn.count; s++) {
            uint32_t kinds = tb_random(4) ? 2 : widest > 1 ? 4 : 3; /* in a CSV, X is a gap */
            for (int bit = 0; bit < drawn.widths[s]; bit++)
                drawn.levels[t][s][bit] = "01zx"[tb_random(kinds)];
            if (t && tb_random(2))
                memcpy(drawn.levels[t][s], drawn.levels[t - 1][s], sizeof drawn.levels[t][s]);
        }
    }
    gb_buffer text = gb_buffer_on(expected, sizeof expected);
    for (int t = 0; t < INSTANTS; t++) {
        gb_append(&text, "%" PRIu64 ":", drawn.times[t] * 1000);
        for (int s = 0; s < drawn.count; s++)
            gb_append(&text, "%s%s", drawn.levels[t][s], s + 1 < drawn.count ? "," : " ");
    }
    gb_append(&text, "end %" PRIu64, drawn.times[INSTANTS - 1] * 1000);
}

static const char *random_space(void)
{
    static const char *const spaces[] = {"\n", "\r\n", " ", "\t", "\n\n  "};
    return spaces[tb_random(GB_COUNT(spaces))];
}

static const char *shortened(const char *digits)
{
    while (digits[1] && (digits[0] == '0' ? strchr("01", digits[1]) != NULL
                                          : digits[0] != '1' && digits[0] == digits[1]))
        digits++;
    return digits;
}

static void write_vcd(gb_buffer *out)
{
    static const char *const ids[] = {"!", "#", "$", "b0", "~~~", "#1234567890"};
    bool in_fs = tb_random(2);
    gb_append(out, "$timescale %s $end\n", in_fs ? "1 fs" : "1ns");
    for (int s = 0; s < drawn.count; s++)
        gb_append(out, "$var wire %d %s s%d $end\n", drawn.widths[s], ids[s], s);
    gb_append(out, "$enddefinitions $end\n");
    for (int t = 0; t < INSTANTS; t++) {
        gb_append(out, "#%" PRIu64 "%s%s", drawn.times[t] * (in_fs ? 1000000 : 1),
                  tb_random(8) ? "" : ".0", random_space());
        for (int s = 0; s < drawn.count; s++) {
            const char *digits = drawn.levels[t][s];
            if (t && !strcmp(digits, drawn.levels[t - 1][s]) && tb_random(8))
                continue;
            if (drawn.widths[s] == 1 && tb_random(4))
                gb_append(out, "%s", digits);
            else
                gb_append(out, "b%s%s", tb_random(2) ? digits : shortened(digits), random_space());
            gb_append(out, "%s%s", ids[s], random_space());
        }
    }
}

static void write_csv(gb_buffer *out)
{
    static const char *const separators[] = {",", ", ", ";", "\t"};
    const char *separator = separators[tb_random(GB_COUNT(separators))];
    const char *line_end = tb_random(2) ? "\n" : "\r\n";
    char point = *separator != ',' && tb_random(2) ? ',' : '.';
    gb_append(out, "%sTime [s]", tb_random(2) ? "" : "A title\n\n");
    for (int s = 0; s < drawn.count; s++)
        gb_append(out, "%sChannel %d", separator, s);
    for (int t = 0; t < INSTANTS; t++) {
        gb_append(out, "%s%s%" PRIu64 "%c%09" PRIu64, line_end, tb_random(50) ? "" : line_end,
                  drawn.times[t] / 1000000000, point, drawn.times[t] % 1000000000);
        for (int s = 0; s < drawn.count; s++)
            gb_append(out, "%s%s", separator, drawn.levels[t][s]);
    }
    gb_append(out, "%s", tb_random(2) ? line_end : "");
}

static size_t pack_as_utf16(size_t size, size_t big_endian, bool with_mark)
{
    size_t used = 0;
    if (with_mark) {
        packed[big_endian] = '\xFF';
        packed[1 - big_endian] = '\xFE';
        used = 2;
    }
    for (size_t i = 0; i < size; i++, used += 2)
        packed[used + big_endian] = written[i];
    return used;
}

/* In two members, as `cat a.gz b.gz` gives. */
static size_t pack_as_gzip(size_t size)
{
    z_stream packer = {.next_out = (Bytef *)packed, .avail_out = sizeof packed};
    ck_assert_int_eq(deflateInit2(&packer, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, 0), Z_OK);
    uInt halves[] = {tb_random((uint32_t)size), 0};
    halves[1] = (uInt)size - halves[0];
    packer.next_in = (Bytef *)written;
    for (int i = 0; i < 2; i++) {
        packer.avail_in = halves[i];
        ck_assert_int_eq(deflate(&packer, Z_FINISH), Z_STREAM_END);
        deflateReset(&packer);
    }
    deflateEnd(&packer);
    return sizeof packed - packer.avail_out;
}

static void check_round_trip(void (*write)(gb_buffer *), int widest)
{
    gb_buffer out = gb_buffer_on(written, sizeof written);
    draw_waves(widest);
    write(&out);
    size_t size = out.used;
    char *zipped = NULL;
    if (tb_case % 4 == 1)
        size = pack_as_utf16(size, tb_random(2), tb_random(2));
    else if (tb_case % 4 == 2)
        size = pack_as_gzip(size);
    else if (tb_case % 4 == 3)
        zipped = pack_zip(&(zip_part){"waves", written, size}, 1, true, &size);
    const char *got = play_bytes(zipped        ? zipped
                                 : tb_case % 4 ? packed
                                               : written,
                                 size, (time_options){0});
    free(zipped);
    size_t same = 0;
    while (got[same] && got[same] == expected[same])
        same++;
    ck_assert_msg(got[same] == expected[same], "read %.200s\nwrote %.200s", got + same,
                  expected + same);
}

TB_TEST(random_vcd_round_trip, TB_MODEL, .cases = 18)
{
    check_round_trip(write_vcd, 64);
}

TB_TEST(random_csv_round_trip, TB_MODEL, .cases = 18)
{
    check_round_trip(write_csv, 1);
}

TB_TEST(random_gzip_damage_is_refused_and_a_cut_is_noted, TB_MODEL)
{
    gb_buffer out = gb_buffer_on(written, sizeof written);
    draw_waves(8);
    write_vcd(&out);
    size_t size = pack_as_gzip(out.used);
    tb_assert_contains(play_bytes(packed, size - 100, (time_options){0}), "The file is cut off");
    packed[size - 6] ^= 1; /* in the checksum */
    tb_assert_contains(play_bytes(packed, size, (time_options){0}), "its gzip data is damaged");
}
