/* The G1632's pins, options and rules, from GMT's "G1632: Programmable 14+1 Channel Voltage
 * Buffers with NVM for TFT LCD", version 0.4. */
#include "chips/g1632/state.h"

/* clang-format off */
#define LOGIC(pin, name, direction, ...) [pin] = {name, direction, 1, pin, __VA_ARGS__}
#define CODE(name, width, what) {name, GB_OUT, width, 0, GB_VIRTUAL, 0, what, NULL}
#define GAMMA(n) CODE("out" #n, 10, "OUT" #n "'s code; 0 while it is off")

static const gb_pin pins[] = {
    GB_POWER_PIN,
    LOGIC(GB_G1632_SCL, "scl", GB_IN, GB_PULL_UP | GB_CLOCK, 1,
          "I2C clock", "i2c_scl iic_scl sclk sck"),
    LOGIC(GB_G1632_SDA, "sda", GB_INOUT, GB_PULL_UP | GB_OPEN_DRAIN, 1,
          "I2C data", "i2c_sda iic_sda sdat"),
    LOGIC(GB_G1632_A0, "a0", GB_IN, GB_PULL_UP | GB_OPTIONAL, 0,
          "0 for address 0x74, 1 for 0x75", "addr0"),
    LOGIC(GB_G1632_NWR, "nwr", GB_IN, GB_PULL_UP | GB_OPTIONAL, 1,
          "low to allow a store", "wr_n wp"),
    LOGIC(GB_G1632_BANK_SEL, "bank_sel", GB_IN, GB_OPTIONAL, 0,
          "0 for bank A, 1 for B", "banksel bank_select bksel"),
    {"temperature", GB_IN, 8, TEMPERATURE_SHIFT, GB_OPTIONAL | GB_VIRTUAL, 25,
     "of the junction, in degrees Celsius", NULL},
    GAMMA(1), GAMMA(2), GAMMA(3), GAMMA(4), GAMMA(5), GAMMA(6), GAMMA(7),
    GAMMA(8), GAMMA(9), GAMMA(10), GAMMA(11), GAMMA(12), GAMMA(13), GAMMA(14),
    CODE("out_en", 1, "the gamma outputs are on"),
    CODE("vcom", 7, "VCOM's code"),
};
/* clang-format on */

static const gb_option options[] = {
    [AVDD] = {"avdd", "10", "the analog supply, in volts", .min = 6.5, .max = 18},
    [STATIC_HI] = {"static_hi", NULL, "the gamma reference, in volts: AVDD, or up to 4 V less",
                   .min = 2.5, .max = 18},
    [R1] = {"r1", "200k", "the VCOM divider's upper resistor, in ohms", .min = 1, .max = 1e8},
    [R2] = {"r2", "243k", "its lower resistor, in ohms", .min = 1, .max = 1e8},
    [RSET] = {"rset", "24.9k", "the resistor on SET, in ohms", .min = 1, .max = 1e8},
    [BUSY_ACK] = {"busy_ack", "address", "what a busy chip acknowledges",
                  .choices = "address|none"},
    [T_LOAD_US] = {"t_load_us", "1000", "the time to load from the NVM, in microseconds",
                   .max = 1e8, .whole = true},
    [T_PROGRAM_US] = {"t_program_us", "100000", "the time to store to the NVM, in microseconds",
                      .max = 1e8, .whole = true},
    [T_ACCESS_US] = {"t_access_us", "0", "the silence after a read or write, in microseconds",
                     .max = 1e8, .whole = true},
    [COLD] = {"cold", "0", "1 starts the run in the power-on load, 0 after it", .choices = "0|1"},
    GB_SHARED_OPTIONS(COLD + 1),
};

#define I2C "Electrical Characteristics, I2C Control"
#define FRAMING "I2C Operation, and NXP UM10204"
#define MISTAKE "none: a likely mistake"

static const gb_rule rules[] = {
    GB_COMMON_RULES,
    [T_SCL] = {"t_scl", GB_ERROR, GB_PS, GB_NS(2500), 0, "SCL's period",
               "Slow SCL to 400 kHz or less, and round its divider up.", I2C, 0},
    [T_HIGH] = {"t_high", GB_ERROR, GB_PS, GB_NS(600), 0, "SCL's high time",
                "Keep SCL high for longer, counting from when the line has risen.", I2C, 0},
    [T_LOW] = {"t_low", GB_ERROR, GB_PS, GB_NS(1200), 0, "SCL's low time",
               "Keep SCL low for longer: at 400 kHz, about half of each period.", I2C, 0},
    [T_SU_DAT] = {"t_su_dat", GB_ERROR, GB_PS, GB_NS(100), 0, "SDA's set-up before SCL rises",
                  "Change SDA early in SCL's low time.", I2C, 0},
    [T_SU_STA] = {"t_su_sta", GB_ERROR, GB_PS, GB_NS(600), 0, "A repeated START's set-up",
                  "Wait longer between raising SCL and lowering SDA.", I2C, 0},
    [T_HD_STA] = {"t_hd_sta", GB_ERROR, GB_PS, GB_NS(600), 0, "A START's hold",
                  "Wait longer between lowering SDA and lowering SCL.", I2C, 0},
    [T_BUF] = {"t_buf", GB_ERROR, GB_PS, GB_NS(4700), 0, "The bus-free time from STOP to START",
               "Wait longer after each STOP. Fast mode's 1.3 us is not enough for this chip.", I2C,
               0},
    [T_HD_DAT] = {"t_hd_dat", GB_WARNING, GB_PS, 0, GB_NS(900), "SDA's hold after SCL falls",
                  "Change SDA sooner, or keep SCL low for 2 us or more.", I2C, 0},
    [T_SU_STO] = {"t_su_sto", GB_WARNING, GB_PS, GB_NS(600), 0, "A STOP's set-up",
                  "Wait longer between raising SCL and raising SDA.", "assumed: I2C fast mode", 0},

    [WRITE_WHILE_ENABLED] = {"write_while_enabled", GB_WARNING,
                             .what = "A bank is written while OUT_EN is set",
                             .cure = "Write 0x00 to the control byte first, and 0x02 afterwards.",
                             .source = "Read/Write mode"},
    [WRITE_WHILE_BUSY] = {"write_while_busy", GB_WARNING,
                          .what = "Data is written while the chip is busy, and is lost",
                          .cure = "Read the control byte until the chip answers with RESET and "
                                  "WR2NVM clear, then write.",
                          .source = "Write Mode"},
    [NVM_PROTECTED] = {"nvm_protected", GB_WARNING,
                       .what = "A store is asked for while nWR is high",
                       .cure = "Hold nWR low from before the control byte until after its STOP.",
                       .source = "nWR Setting", .needs = NWR},
    [NVM_ENDURANCE] = {"nvm_endurance", GB_WARNING, .what = "The NVM is written over 100 times",
                       .cure = "Store once, in production. Write only the registers at run time.",
                       .source = "Features", .needs = NWR},
    [RESERVED_BITS] = {"reserved_bits", GB_WARNING,
                       .what = "A write sets reserved bits, or lies past the register map",
                       .cure = "Check the index and the packing: VCOM is in bits 7:1, and two "
                               "channels are 00aaaaaa aaaa00bb bbbbbbbb.",
                       .source = "Register Index Mapping Table"},
    [OUTPUT_RANGE] = {"output_range", GB_WARNING,
                      .what = "A written code asks for a voltage that its buffer cannot reach",
                      .cure = "Put the upper voltages on OUT1 to OUT7 and the lower on OUT8 to "
                              "OUT14. Give unused channels a middle code, such as 512.",
                      .source = "Electrical Characteristics, Gamma Buffers"},
    [RESPONSE] = {"response", GB_WARNING,
                  .what = "A recorded acknowledge or byte differs from the model's",
                  .cure = "In a simulation, put the chip on the bus and let the host release SDA. "
                          "On a board, check the chip's supply and A0. For a slower chip, set "
                          "busy_ack, t_load_us or t_program_us.",
                  .source = "I2C Operation"},

    GB_SHARED_RULES(SHARED_RULES),
    [BYTE_CUT] = {"byte_cut", GB_ERROR, .what = "A START or a STOP comes inside a byte",
                  .cure = "Give each byte nine clocks, and change SDA only while SCL is low.",
                  .source = FRAMING},
    [READ_NOT_ENDED] =
        {"read_not_ended", GB_ERROR, .what = "A read ends without the host refusing its last byte",
         .cure = "Leave SDA high in the ninth clock of the last byte, then send the STOP.",
         .source = "Read Mode"},
    [CLOCKS_AFTER_REFUSAL] = {"clocks_after_refusal", GB_ERROR,
                              .what = "The host clocks on after a byte that was not acknowledged",
                              .cure = "After a refusal, send only a STOP or a START. In a read, "
                                      "acknowledge every byte but the last.",
                              .source = FRAMING},
    [CONTENTION] = {"contention", GB_ERROR,
                    .what = "The host drives SDA while it is the chip's turn",
                    .cure = "Only ever pull SDA low or release it, and release it for each "
                            "acknowledge and each bit that the chip sends.",
                    .source = FRAMING},
    [LOST_DATA] =
        {"lost_data", GB_ERROR,
         .what = "Data follows RESET or WR2NVM before the STOP, and is refused",
         .cure =
             "Write the data first. Send RESET or WR2NVM as a lone byte with a STOP, then poll.",
         .source = "Write Mode"},
    [CONTROL_BITS] =
        {"control_bits", GB_ERROR, .what = "A control byte sets bits that may not be set together",
         .cure = "Set RESET, WR2NVM and OUT_EN one at a time, and poll until the first two clear.",
         .source = "Control Byte define"},
    [READ_WHILE_BUSY] = {"read_while_busy", GB_ERROR,
                         .what = "A bank is read while RESET or WR2NVM is set",
                         .cure = "Read the control byte until the chip answers with RESET and "
                                 "WR2NVM clear, then read the bank.",
                         .source = "Read/Write mode"},
    [STORE_TOO_FAST] = {"store_too_fast", GB_WARNING,
                        .what = "A recording shows a store done in under 1 ms",
                        .cure = "A stub that always acknowledges answers so. Make the host poll "
                                "the control byte, and test it against a chip that is busy.",
                        .source = "assumed: no EEPROM is so fast", .needs = NWR},
    [POWER_CUT] = {"power_cut", GB_WARNING, .what = "The supply drops during a store or a transfer",
                   .cure =
                       "Keep the supply up until the STOP, and after a store until WR2NVM reads 0.",
                   .source = MISTAKE},
    [STUCK_PIN] =
        {"stuck_pin", GB_WARNING, .what = "One line of the bus runs while the other stands still",
         .cure =
             "Check that line's driver, pull-up and probe, and that each transfer has its START.",
         .source = MISTAKE},
    [BUS_HUNG] = {"bus_hung", GB_WARNING, .what = "The bus stops for good inside a transfer",
                  .cure = "End each transfer with a STOP, and refuse the last byte of a read. If "
                          "the chip holds SDA, up to nine clocks free it.",
                  .source = MISTAKE},
    [NEVER_WRITTEN] = {"never_written", GB_WARNING,
                       .what = "The outputs show a bank that the host never wrote",
                       .cure = "Write the bank that BANK_SEL picks: A from index 0x02, B from "
                               "0x25. If the NVM holds it already, set running=1.",
                       .source = MISTAKE},
};

extern const gb_behaviour gb_g1632_behaviour; /* in buffer.c */

const gb_chip gb_g1632_chip = {
    .name = "g1632",
    .title = "GMT G1632 gamma and VCOM buffer",
    GB_TABLES(pins, options, rules),
    .behaviour = &gb_g1632_behaviour,
};
