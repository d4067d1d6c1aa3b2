#include "tests/command/led_captures.h"

#include "tests/command/recordings/zip_writer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CS = 1, WR = 2, DATA = 4, BIT_SAMPLES = 8, PAUSE_BITS = 4, WRITE_BITS = 10 + 256 };
enum { CHUNK_BYTES = 1 << 22, BLOCK_BYTES = 1 << 18, MOST_PARTS = 64 };

static unsigned levels_at(uint32_t sample)
{
    static const char start_up[] = "----100000000010000000110", address[] = "----1010000000";
    uint32_t bit = sample / BIT_SAMPLES;
    char sent;
    if (bit < strlen(start_up)) {
        sent = start_up[bit];
    } else {
        bit = (bit - (uint32_t)strlen(start_up)) % (PAUSE_BITS + WRITE_BITS);
        sent = *(bit < strlen(address) ? &address[bit] : &"01011010"[(bit - strlen(address)) % 8]);
    }
    if (sent == '-')
        return bit == 3 ? WR : CS | WR;
    return (sample % BIT_SAMPLES < BIT_SAMPLES / 2 ? 0u : WR) | (sent == '1' ? DATA : 0u);
}

typedef enum { VCD, TIMED_CSV, SIGROK_CSV, ILA_CSV, SIGNALTAP_CSV, LITESCOPE_CSV } text_form;

static void put_sample(FILE *file, text_form form, uint32_t n)
{
    unsigned now = levels_at(n), c = now & 1, w = now >> 1 & 1, d = now >> 2;
    bool moved = n == 0 || now != levels_at(n - 1);
    if (form == VCD && moved)
        fprintf(file, "#%u\n%uc\n%uw\n%ud\n", n, c, w, d);
    else if (form == TIMED_CSV && moved)
        fprintf(file, "%u.%09u,%u,%u,%u\n", n / 4000000, n % 4000000 * 250, c, w, d);
    else if (form == SIGROK_CSV)
        fprintf(file, "%u,%u,%u\n", c, w, d);
    else if (form == ILA_CSV)
        fprintf(file, "%u,%u,0,%u,%u,%u\n", n, n, c, w, d);
    else if (form == SIGNALTAP_CSV)
        fprintf(file, "%u, %u, %u, %u, \n", n + 1, c, w, d);
    else if (form == LITESCOPE_CSV)
        fprintf(file, "%u, %u, %u, 1, 0, \n%u, %u, %u, 0, 0, \n", c, w, d, c, w, d);
}

static bool write_text(FILE *file, text_form form, uint32_t samples)
{
    static const char vcd_head[] = "$timescale 250ns $end $var wire 1 c cs $end $var wire 1 w wr "
                                   "$end $var wire 1 d data $end $enddefinitions $end\n";
    static const char *const heads[] = {
        [VCD] = vcd_head,
        [TIMED_CSV] = "Time [s],cs,wr,data\n",
        [SIGROK_CSV] = "; Channels (3/8): cs, wr, data\n; Samplerate: 4 MHz\n",
        [ILA_CSV] = "Sample in Buffer,Sample in Window,TRIGGER,cs,wr,data\n",
        [SIGNALTAP_CSV] = "Data:\ntime unit: s, cs, wr, data, \n0, X, X, X, \n",
        [LITESCOPE_CSV] = "cs,wr,data,scope_clk,scope_trig,\n1,1,1,1,1,\n"};
    if (!file)
        return false;
    fputs(heads[form], file);
    for (uint32_t n = 0; n < samples; n++)
        put_sample(file, form, n);
    return !ferror(file) & (fclose(file) == 0);
}

#define TEXT_WRITER(name, form)                                                                    \
    static bool name(const char *path, uint32_t samples)                                           \
    {                                                                                              \
        return write_text(fopen(path, "w"), form, samples);                                        \
    }
TEXT_WRITER(write_timed_csv, TIMED_CSV)
TEXT_WRITER(write_sigrok_csv, SIGROK_CSV)
TEXT_WRITER(write_ila_csv, ILA_CSV)
TEXT_WRITER(write_signaltap_csv, SIGNALTAP_CSV)
TEXT_WRITER(write_litescope_csv, LITESCOPE_CSV)

static bool write_zip(const char *path, const zip_part *parts, int count)
{
    size_t size;
    char *zip = pack_zip(parts, count, true, &size);
    FILE *file = zip ? fopen(path, "wb") : NULL;
    bool written = file && (fwrite(zip, 1, size, file) == size) & (fclose(file) == 0);
    free(zip);
    return written;
}

static int add_series(zip_part *parts, const char *stem, int number, const char *bytes, size_t size,
                      size_t each)
{
    int count = 0;
    for (size_t at = 0; at < size; at += each, count++) {
        parts[count] = (zip_part){"", bytes + at, size - at < each ? size - at : each};
        snprintf(parts[count].name, sizeof parts[count].name, "%s%d", stem, number + count);
    }
    return count;
}

static bool write_sigrok(const char *path, uint32_t samples)
{
    static const char head[] = "[device 1]\ncapturefile=logic-1\nsamplerate=4 "
                               "MHz\nprobe1=cs\nprobe2=wr\nprobe3=data\nunitsize=1\n";
    zip_part parts[MOST_PARTS] = {{"metadata", head, sizeof head - 1}};
    char *bytes = malloc(samples);
    for (uint32_t n = 0; bytes && n < samples; n++)
        bytes[n] = (char)levels_at(n);
    bool written =
        bytes && write_zip(path, parts,
                           1 + add_series(parts + 1, "logic-1-", 1, bytes, samples, CHUNK_BYTES));
    free(bytes);
    return written;
}

static bool write_dsview(const char *path, uint32_t samples)
{
    static const char *const stems[] = {"L-0/", "L-1/", "L-2/"};
    char head[160];
    snprintf(head, sizeof head,
             "[header]\ntotal samples = %u\nsamplerate = 4 MHz\nprobe0 = cs\nprobe1 = wr\nprobe2 = "
             "data\n",
             samples);
    zip_part parts[MOST_PARTS] = {{"header", head, strlen(head)}};
    size_t size = (samples + 7) / 8;
    unsigned char *bits = calloc(3, size);
    int count = 1;
    for (size_t channel = 0; bits && channel < 3; channel++) {
        for (uint32_t n = 0; n < samples; n++)
            bits[channel * size + n / 8] |= (unsigned char)((levels_at(n) >> channel & 1) << n % 8);
        count += add_series(parts + count, stems[channel], 0, (char *)bits + channel * size, size,
                            BLOCK_BYTES);
    }
    bool written = bits && write_zip(path, parts, count);
    free(bits);
    return written;
}

static bool write_zipped_vcd(const char *path, uint32_t samples)
{
    char *text = NULL;
    size_t size = 0;
    bool written = write_text(open_memstream(&text, &size), VCD, samples) &&
                   write_zip(path, &(zip_part){"a.vcd", text, size}, 1);
    free(text);
    return written;
}

/* The paths are the callers' own constants. */
static bool write_vcd_through(const char *program, const char *path, uint32_t samples)
{
    char command[256];
    snprintf(command, sizeof command, "{ %s; } >%s", program, path);
    FILE *pipe = popen(command, "w"); // NOLINT(cert-env33-c)
    char *text = NULL;
    size_t size = 0;
    bool written = pipe && write_text(open_memstream(&text, &size), VCD, samples) &&
                   fwrite(text, 1, size, pipe) == size;
    free(text);
    return pipe && pclose(pipe) == 0 && written;
}

static bool write_gzipped_vcd(const char *path, uint32_t samples)
{
    return write_vcd_through("gzip -1", path, samples);
}

static bool write_utf16_vcd(const char *path, uint32_t samples)
{
    return write_vcd_through("iconv -f ascii -t utf-16", path, samples);
}

static bool write_fst(const char *path, uint32_t samples)
{
    return write_vcd_through("sed 's/250ns/1ns/; s/$end /$end\\n/g' | awk '/^#/ { printf "
                             "\"#%.0f\\n\", 250 * substr($0, 2); next } 1' | "
                             "vcd2fst - fst.part >/dev/null && cat fst.part && rm fst.part",
                             path, samples);
}

#define RATE "--sample-rate=4MHz"

const capture_format led_captures[] = {{"gzipped VCD", write_gzipped_vcd, 1000000, NULL},
                                       {"zipped VCD", write_zipped_vcd, 1000000, NULL},
                                       {"UTF-16 VCD", write_utf16_vcd, 1000000, NULL},
                                       {"FST", write_fst, 1000000, NULL},
                                       {"sigrok session", write_sigrok, 4000000, NULL},
                                       {"DSView session", write_dsview, 4000000, NULL},
                                       {"Saleae CSV", write_timed_csv, 1000000, NULL},
                                       {"sigrok CSV", write_sigrok_csv, 250000, NULL},
                                       {"ILA CSV", write_ila_csv, 131072, RATE},
                                       {"SignalTap CSV", write_signaltap_csv, 131072, RATE},
                                       {"LiteScope CSV", write_litescope_csv, 65536, RATE},
                                       {NULL, NULL, 0, NULL}};
