/* A user's program of release 0.1.0. It calls every public function, on traffic that is right.
 *
 *     program FOLDER    FOLDER has the fonts and the NVM image. Leaves leds.vcd and states.json */
#include <glassbench/a070vw04.h>
#include <glassbench/g1632.h>
#include <glassbench/hd43160.h>
#include <glassbench/ht1632c.h>
#include <glassbench/max723x.h>
#include <glassbench/rgb_timing.h>
#include <glassbench/vcd.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)

static gb_model *chip;
static gb_vcd *vcd;
static gb_time now;
static gb_error error;
static FILE *states;
static const char *folder;
static char file[1 << 14];

static void expect(bool met, const char *what, int line)
{
    if (met)
        return;
    printf("line %d: %s is false\n%s\n%s", line, what, error.text, gb_report(chip));
    exit(1);
}

static size_t read_file(const char *name)
{
    snprintf(file, sizeof file, "%s/%s", folder, name);
    FILE *in = fopen(file, "rb");
    EXPECT(in != NULL);
    size_t size = fread(file, 1, sizeof file, in);
    fclose(in);
    return size;
}

static void begin(const char *name, const char *options)
{
    chip = gb_create(name, options, &error);
    EXPECT(chip != NULL);
    EXPECT(gb_chip_of(chip) == gb_find_chip(name));
    now = 0;
}

static void set(unsigned after_ns, int pin, uint64_t value)
{
    EXPECT(gb_set(chip, now += GB_NS(after_ns), pin, value) == GB_OK);
    EXPECT(!vcd || gb_vcd_set(vcd, now, pin, (gb_level){value, 0}) == GB_OK);
}

static void end(void)
{
    EXPECT(gb_advance(chip, now += GB_NS(10)) == GB_OK);
    EXPECT(gb_finish(chip) == GB_PASS);
    fprintf(states, "%s\"%s\": %s", ftell(states) ? ",\n" : "{", gb_chip_of(chip)->name,
            gb_state(chip));
    gb_destroy(chip);
}

static void send_to_leds(const char *bits, unsigned low_ns)
{
    set(1000, GB_HT1632C_CS_N, 0);
    for (; *bits; bits++) {
        set(1000, GB_HT1632C_WR_N, 0);
        set(0, GB_HT1632C_DATA, *bits == '1');
        set(low_ns, GB_HT1632C_WR_N, 1);
    }
    set(1000, GB_HT1632C_CS_N, 1);
}

static void count_transaction(void *count, gb_time time, const char *text)
{
    *(int *)count += time > 0 && *text;
}

static void keep_finding(void *kept, gb_time time, const gb_result *result)
{
    if (time > 0 && strcmp(result->rule->name, "t_wr") == 0)
        *(gb_result *)kept = *result;
}

static void leds(void)
{
    int transactions = 0;
    begin("ht1632c", "osc_hz=256000");
    vcd = gb_vcd_open("leds.vcd", gb_chip_of(chip), &error);
    EXPECT(vcd && gb_on_transaction(chip, count_transaction, &transactions) == GB_OK);
    send_to_leds("100"
                 "000000010"
                 "000000110",
                 1000); /* SYS EN, LED ON */
    send_to_leds("101"
                 "0000000"
                 "1111"
                 "1100",
                 1000);
    EXPECT(gb_vcd_close(vcd, now += GB_US(1), &error));
    vcd = NULL;
    EXPECT(gb_set_level(chip, now, GB_HT1632C_DATA, (gb_level){0, 1}) == GB_OK);
    EXPECT(gb_ht1632c_nibble(chip, 0) == 0xF && gb_ht1632c_nibble(chip, 1) == 3);
    EXPECT(gb_ht1632c_brightness(chip, 0, 0) > 0.12 && gb_ht1632c_brightness(chip, 1, 0) == 0);
    EXPECT(gb_get(chip, GB_HT1632C_DATA).unknown == 1 && transactions >= 3);
    EXPECT(strncmp(gb_display_text(chip), "#...", 4) == 0);
    end();
}

/* As in that release's firmware example: before each delay, the wire is given the chip's answer. */
static void read_leds(void)
{
    begin("ht1632c", NULL);
    send_to_leds("10100000001001", 1000);
    set(1000, GB_HT1632C_CS_N, 0);
    for (const char *bit = "1100000000"; *bit; bit++) {
        set(1000, GB_HT1632C_WR_N, 0);
        set(0, GB_HT1632C_DATA, *bit == '1');
        set(1000, GB_HT1632C_WR_N, 1);
    }
    gb_set_level(chip, now += GB_US(1), GB_HT1632C_DATA, (gb_level){0, 1});
    for (int edge = 0; edge < 8; edge++) {
        set(1000, GB_HT1632C_RD_N, edge % 2);
        gb_level answer = gb_get(chip, GB_HT1632C_DATA);
        EXPECT(edge % 2 == 0 || (!answer.unknown && answer.value == (edge == 1 || edge == 7)));
        gb_set_level(chip, now, GB_HT1632C_DATA, answer);
    }
    set(1000, GB_HT1632C_CS_N, 1);
    EXPECT(gb_finish(chip) == GB_PASS);
    gb_destroy(chip);
}

static void verdicts(void)
{
    gb_result kept = {0};
    begin("ht1632c", NULL);
    EXPECT(gb_finish(chip) == GB_UNJUDGED && *gb_notes(chip));
    EXPECT(gb_on_finding(chip, keep_finding, &kept) == GB_OK);
    EXPECT(gb_judge_from(chip, GB_NS(10)) == GB_OK && gb_set_resolution(chip, GB_NS(1)) == GB_OK);
    send_to_leds("100"
                 "000000010",
                 400);
    send_to_leds("101"
                 "0000000"
                 "1111",
                 1000);
    EXPECT(gb_finish(chip) == GB_FAIL && strstr(gb_report(chip), "error t_wr"));
    const gb_result *result = gb_result_of(chip, gb_find_rule(gb_chip_of(chip), "t_wr"));
    EXPECT(result->count == 12 && result->checks > 12 && result->severity == GB_ERROR);
    EXPECT(result->min == 400000 && result->max == 1000000 && result->first == GB_NS(2400));
    EXPECT(result->measured == 400000 && result->limit == 500000 &&
           strstr(result->message, "400 ns"));
    EXPECT(result->rule->min == 500000 && result->rule->unit == GB_PS && kept.first == GB_NS(2400));

    EXPECT(gb_set(chip, 0, GB_POWER, 1) == GB_TIME_BACKWARDS);
    EXPECT(gb_set(chip, GB_TIME_MAX + 1, GB_POWER, 1) == GB_TIME_TOO_LARGE);
    EXPECT(gb_set(chip, now, 99, 1) == GB_BAD_PIN &&
           gb_set(chip, now, GB_POWER, 2) == GB_BAD_VALUE);
    EXPECT(gb_advance(NULL, 0) == GB_NULL_POINTER && *gb_strerror(GB_BAD_PIN));
    gb_destroy(chip);
    EXPECT(!gb_create("nothing", NULL, &error) && strstr(error.text, "nothing"));
}

static void panel(void)
{
    const gb_rgb_mode mode = {800, 40, 128, 88, 480, 1, 3, 21, false, false, 320};
    begin("a070vw04", "sample_edge=rising");
    const gb_chip *type = gb_chip_of(chip);
    const gb_pin *pins = type->pins;
    gb_level inputs = gb_idle(type);
    uint64_t clock = 1u << pins[GB_A070VW04_DCLK].shift, rest = inputs.value & 1;
    rest |= 1u << pins[gb_find_pin(type, "csb")].shift;
    for (uint64_t i = 0; i < 2 * 505 * 1056 + 2000; i++) {
        gb_rgb_signals is;
        EXPECT(gb_rgb_timing(&mode, i, 1, &is) == GB_OK && (!is.frame || !is.vsync));
        inputs.value = rest | (uint64_t)is.hsync << pins[GB_A070VW04_HSYNC].shift |
                       (uint64_t)is.vsync << pins[GB_A070VW04_VSYNC].shift |
                       (uint64_t)is.de << pins[GB_A070VW04_DE].shift |
                       (uint64_t)((is.x & 255) << 16 | (is.y & 255)) << pins[GB_A070VW04_RGB].shift;
        EXPECT(gb_apply(chip, now += GB_NS(15), inputs) == GB_OK);
        inputs.value |= clock;
        EXPECT(gb_apply(chip, now += GB_NS(15), inputs) == GB_OK);
    }
    gb_image image = gb_render(chip);
    EXPECT(image.width == 800 && image.height == 480);
    EXPECT(memcmp(image.rgb + 3 * (7 * 800 + 5), "\5\0\7", 3) == 0);
    EXPECT(gb_a070vw04_frames(chip) == 2);
    double vcom = gb_a070vw04_vcom(chip, 10, 11, 4);
    EXPECT(isnan(vcom) || (vcom > 0 && vcom < 11));
    end();
}

static void gamma_buffer(void)
{
    uint8_t image[GB_G1632_NVM_SIZE];
    begin("g1632", "avdd=10");
    EXPECT(gb_g1632_set_nvm(chip, (uint8_t *)file, read_file("g1632.nvm"), &error));
    EXPECT(gb_g1632_get_nvm(chip, image, sizeof image, &error) &&
           !memcmp(image, file, sizeof image));
    set(5000, GB_G1632_SDA, 0);
    for (const char *bit = "11101000"
                           "1"
                           "00000001"
                           "1"
                           "01010100"
                           "1"
                           "0";
         *bit; bit++) {
        set(1500, GB_G1632_SCL, 0);
        EXPECT(gb_set_level(chip, now += GB_NS(300), GB_G1632_SDA, (gb_level){0, *bit == '1'}) ==
               GB_OK);
        set(1200, GB_G1632_SCL, 1);
    }
    EXPECT(gb_set_level(chip, now += GB_US(1), GB_G1632_SDA, (gb_level){0, 1}) == GB_OK);
    gb_advance(chip, now += GB_MS(1));
    for (int i = 0; i < 14; i++)
        EXPECT(gb_g1632_code(chip, 0, i + 1) == 931 - 60 * i &&
               gb_g1632_code(chip, 1, i + 1) == 900 - 55 * i);
    EXPECT(gb_get(chip, GB_G1632_VCOM).value == 0x2A && gb_get(chip, GB_G1632_OUT14).value == 151);
    EXPECT(fabs(gb_g1632_volts(chip, GB_G1632_OUT1) - 9.09) < 0.02);
    end();
}

static void characters(void)
{
    begin("hd43160", "chars=8 lines=1");
    EXPECT(gb_load_font(chip, file, read_file("hd43160.font"), &error));
    for (const char *code = "\1Tg"; *code; code++) {
        set(4000000, GB_HD43160_RS0, *code != 1);
        set(0, GB_HD43160_DB, (uint64_t)*code);
        set(200, GB_HD43160_E, 1);
        set(500, GB_HD43160_E, 0);
    }
    gb_advance(chip, now += GB_MS(1));
    EXPECT(gb_hd43160_code(chip, 0) == 'T' && gb_hd43160_cursor(chip) == 2);
    EXPECT(gb_hd43160_dots(chip, 0, 6) == 0x0E && gb_hd43160_dots(chip, 1, 7) == 0x0E);
    end();
}

static void segments(void)
{
    begin("max7233", "variant=a");
    EXPECT(gb_load_font(chip, file, read_file("max723x.font"), &error));
    set(0, GB_MAX7233_CS2_N, 0);
    for (int address = 0; address < 4; address++) {
        set(4000, GB_MAX7233_A, (uint64_t)address);
        set(0, GB_MAX7233_D, 0x21);
        set(100, GB_MAX7233_CS1_N, 0);
        set(600, GB_MAX7233_CS1_N, 1);
    }
    gb_advance(chip, now += GB_US(10));
    EXPECT(gb_max723x_code(chip, 3) == 0x21 && gb_max723x_segments(chip, 3) == (1 | 1 << 16));
    end();
}

/* What a program finds at each number. */
static void print_descriptor(const gb_chip *type)
{
    for (int i = 0; i < type->pin_count; i++) {
        const gb_pin *pin = &type->pins[i];
        printf("%s pin %d %s: direction %d, %u bits at %u, flags %u, idle %d\n", type->name, i,
               pin->name, (int)pin->direction, pin->width, pin->shift,
               pin->flags & (GB_PULL_UP | GB_OPTIONAL | GB_ALIAS | GB_VIRTUAL), (int)pin->idle);
    }
    for (int i = 0; i < type->option_count; i++)
        printf("%s option %d %s: %s\n", type->name, i, type->options[i].name,
               type->options[i].preset ? type->options[i].preset : "no default");
    for (int i = 0; i < type->rule_count; i++)
        printf("%s rule %d %s: unit %d\n", type->name, i, type->rules[i].name,
               (int)type->rules[i].unit);
}

int main(int argc, char **argv)
{
    states = fopen("states.json", "w");
    EXPECT(argc == 2 && states);
    folder = argv[1];
    leds();
    read_leds();
    verdicts();
    panel();
    gamma_buffer();
    characters();
    segments();
    fputs("}\n", states);
    for (int i = 0; gb_chip_at(i); i++)
        print_descriptor(gb_chip_at(i));
    return fclose(states);
}
