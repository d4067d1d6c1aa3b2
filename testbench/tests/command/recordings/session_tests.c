/* Sessions of sigrok and DSView, and other zip files. */
#include "suites/runner/test.h"
#include "tests/command/recordings/playback.h"
#include "tests/command/recordings/zip_writer.h"

#include <inttypes.h>

/* Past the end of each reader's block. */
enum { SAMPLES = 70001, CHANNELS = 3, MOST_UNIT = 9, MOST_PARTS = 40 };

static unsigned char levels[SAMPLES], data[SAMPLES * MOST_UNIT];
static char expected[1 << 20], header[512];
static zip_part parts[MOST_PARTS];
static int part_count;

/* A microsecond a sample, with changes on both sides of each boundary of 32768. */
static void draw_levels(void)
{
    gb_buffer text = gb_buffer_on(expected, sizeof expected);
    for (int i = 0; i < SAMPLES; i++) {
        bool moves = i % 32768 == 0 || i % 32768 == 32767 || i == SAMPLES - 1 ||
                     !tb_random(i % 4096 < 64 ? 2 : 300);
        levels[i] = (unsigned char)(moves ? tb_random(1 << CHANNELS) : levels[i - 1]);
        if (i == 0 || levels[i] != levels[i - 1])
            gb_append(&text, "%" PRIu64 ":%d,%d,%d ", GB_US(i), levels[i] & 1, levels[i] >> 1 & 1,
                      levels[i] >> 2);
    }
    gb_append(&text, "end %" PRIu64, GB_US(SAMPLES));
}

static void add_part(const char *stem, int number, const void *bytes, size_t size)
{
    zip_part *part = &parts[part_count++];
    *part = (zip_part){"", bytes, size};
    snprintf(part->name, sizeof part->name, number < 0 ? "%s" : "%s%d", stem, number);
}

static void assert_reads_back(void)
{
    size_t size, same = 0;
    char *zip = pack_zip(parts, part_count, tb_case % 2, &size);
    const char *got = play_bytes(zip, size, (time_options){0});
    free(zip);
    while (got[same] && got[same] == expected[same])
        same++;
    ck_assert_msg(got[same] == expected[same], "read %.200s\nwrote %.200s", got + same,
                  expected + same);
    ck_assert(last_facts.origin == FROM_BENCH && last_facts.resolution == GB_US(1));
}

/* The channels that are switched off carry noise, and chunks end inside samples. */
TB_TEST(random_sigrok_round_trip, TB_MODEL, .cases = MOST_UNIT)
{
    static const char *const rates[] = {"1 MHz", "1000 kHz", "0.001 GHz", "1000000"};
    int unit = tb_case + 1,
        bits[CHANNELS] = {(int)tb_random(3), 3 + (int)tb_random(3), 8 * unit - 1};
    draw_levels();
    for (int i = 0; i < SAMPLES; i++) {
        data[i * unit + unit - 1] = (unsigned char)(tb_random(50) ? 0 : 0x40);
        for (int c = 0; c < CHANNELS; c++)
            data[i * unit + bits[c] / 8] |= (levels[i] >> c & 1) << bits[c] % 8;
    }
    snprintf(header, sizeof header,
             "[device 1]\r\ncapturefile = "
             "logic-1\nsamplerate=%s\r\nprobe%d=c\nprobe%d=a\nprobe%d=b\nunitsize=%d",
             rates[tb_case % GB_COUNT(rates)], bits[2] + 1, bits[0] + 1, bits[1] + 1, unit);
    add_part("metadata", -1, header, strlen(header));
    size_t total = (size_t)SAMPLES * unit, chunk = tb_case % 3 ? total / 12 + 1 : total;
    for (int number = (int)((total - 1) / chunk); number >= 0; number--) {
        size_t from = number * chunk;
        add_part(tb_case ? "logic-1-" : "logic-1", tb_case ? number + 1 : -1, data + from,
                 total - from < chunk ? total - from : chunk);
    }
    assert_reads_back();
}

TB_TEST(random_dsview_round_trip, TB_MODEL, .cases = 4)
{
    enum { PADDED = 12 * 800 };
    static const int folders[CHANNELS] = {0, 2, 11};
    draw_levels();
    snprintf(
        header, sizeof header,
        "[header]\ntotal samples = %d\nsamplerate = 1 MHz\nprobe0 = a\nprobe%d = b\nprobe%d = c\n",
        SAMPLES, tb_case < 2 ? 2 : 1, tb_case < 2 ? 11 : 2);
    add_part("header", -1, header, strlen(header));
    for (int c = 0; c < CHANNELS; c++) {
        unsigned char *bits = data + (size_t)c * PADDED;
        char stem[16];
        snprintf(stem, sizeof stem, "L-%d/", folders[c]);
        for (int i = 0; i < 8 * PADDED; i++)
            bits[i / 8] |= (i < SAMPLES ? levels[i] >> c & 1 : i & 1) << i % 8;
        for (size_t block = 0, size = tb_case % 2 ? PADDED : PADDED / 12; block * size < PADDED;
             block++)
            add_part(stem, (int)block, bits + block * size, size);
    }
    assert_reads_back();
}

#define SIGROK(more) "\fmetadata\ncapturefile=logic-1\nprobe1=a\n" more
#define WHOLE SIGROK("samplerate=1 GHz\nunitsize=1\n")
#define DSVIEW "\fheader\nsamplerate = 1 GHz\nprobe0 = a\ntotal samples = 16\n"
#define CSV "Time [ps],a\n0,1\n5,0\n"

static const char *const zips[][2] = {
    {WHOLE "total analog=1\nanalog2=v\n\fanalog-1-2-1\nabcd\flogic-1-1\n01",
     "0:0 1000:1 end 2000 The session's analog channels were left out"},
    {WHOLE "probe9=b\n[device 2]\nprobe2=c\n\flogic-1-1\n01",
     "0:0 1000:1 end 2000 The session names 1 channels for which"},
    {WHOLE "driver = litescope\n\flogic-1\n0011", "0:0 2000:1 end 4000"},
    {WHOLE "driver = litescope\nprobe9=b\n\flogic-1\n0011", "Save the capture as CSV"},
    {SIGROK("unitsize=1\n\flogic-1-1\n01"),
     "no sample rate\n  Give the rate that it was captured at, as in --sample-rate"},
    {SIGROK("samplerate=1 GHz\n\flogic-1-1\n01"), "unitsize is missing"},
    {SIGROK("samplerate=1 GHz\nunitsize=2\n\flogic-1-1\n010"), "its data ends inside a sample"},
    {WHOLE "probe257=b\n\flogic-1-1\n01", "outside the limit of 256 channels"},
    {WHOLE "\flogic-1-1\n01\flogic-1-3\n01", "damaged or unreadable at 'logic-1-2'"},
    {WHOLE "\fanalog-1-1-1\nabcd", "holds no logic samples"},
    {WHOLE "\flogic-1-1\n", "holds no samples"},
    {DSVIEW "probe3 = off\n\fL-0/0\n\xFF\xF0",
     "0:1 8000:0 12000:1 end 16000 The session names probe3"},
    {DSVIEW "\fL-0/0\n\xFF", "'a' has fewer than its 16 samples"},
    {DSVIEW "\fO-0/0\n\xFF", "logic analyser mode"},
    {"\fx/\n\fx/a.CSV\n" CSV "\f__MACOSX/x/._a.CSV\n?\fREADME\nhello", "0:1 5:0 end 5"},
    {"\fanalog.csv\n?\fdigital.csv\n" CSV, "0:1 5:0 end 5"},
    {"\fwaveform.vcd\n?\fwaveform.csv\n" CSV, "0:1 5:0 end 5"},
    {"\fa.csv\n" CSV "\fb.vcd\n?", "several recordings, such as 'a.csv' and 'b.vcd'"},
    {"\fa.txt\n?\fb.txt\n?", "holds no VCD or CSV"},
    {"\fmeta.json\n{}\fdigital-0.bin\n<SALEAE>",
     ".sal file, which is not read\n  In Logic, choose Export Raw Data"},
};

TB_TEST(zip_is_read_or_refused_with_its_cause, TB_MODEL, .cases = GB_COUNT(zips))
{
    size_t size;
    char *zip = pack_zip_text(zips[tb_case][0], strlen(zips[tb_case][0]), &size);
    const char *said = play_bytes(zip, size, (time_options){0});
    free(zip);
    tb_assert_contains(said, zips[tb_case][1]);
}

static const char *const whole_zips[] = {WHOLE "\flogic-1-1\n0110\flogic-1-2\n1001",
                                         DSVIEW "\fL-0/0\n\x0F\x33", "\fa.csv\n" CSV};

TB_TEST(zip_with_any_byte_changed_or_cut_is_never_misread, TB_MODEL, .cases = GB_COUNT(whole_zips))
{
    size_t size;
    char *zip = pack_zip_text(whole_zips[tb_case], strlen(whole_zips[tb_case]), &size);
    snprintf(expected, sizeof expected, "%s", play_bytes(zip, size, (time_options){0}));
    tb_assert_contains(expected, " end ");
    for (size_t at = 0; at < size; at++) {
        zip[at] ^= 1;
        const char *said = play_bytes(zip, size, (time_options){0});
        ck_assert_msg(strstr(said, "error: ") || !strcmp(said, expected), "byte %zu gives %s", at,
                      said);
        zip[at] ^= 1;
        tb_assert_contains(play_bytes(zip, at, (time_options){0}), "error: ");
    }
    free(zip);
}

TB_TEST(zip_limits_hold, TB_MODEL)
{
    size_t size;
    char *zip = pack_zip_text("\fa\n?\fb\n?\fc\n?\fd\n?\fe\n?", 20, &size);
    for (size_t at = 0; at + 28 < size; at++)
        if (!memcmp(zip + at, "PK\1\2", 4))
            zip[at + 27] = (char)0xF0; /* each member claims nearly 4 GiB */
    tb_assert_contains(play_bytes(zip, size, (time_options){0}), "more than the limit of 16 GiB");
    free(zip);
    zip = strdup(CSV);
    size = strlen(CSV);
    for (int depth = 1; depth <= 5; depth++) {
        char *outer = pack_zip(&(zip_part){"a", zip, size}, 1, true, &size);
        free(zip);
        zip = outer;
        tb_assert_contains(play_bytes(zip, size, (time_options){0}),
                           depth < 5 ? "end 5" : "the limit of 4");
    }
    free(zip);
}
