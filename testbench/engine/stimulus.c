#include "engine/stimulus.h"

#include <ctype.h>
#include <string.h>

enum { SHORTEST_STEP = 4 };

static tb_stimulus *stimuli;

void tb_register_stimulus(tb_stimulus *stimulus)
{
    stimulus->next = stimuli;
    stimuli = stimulus;
}

const tb_stimulus *tb_find_stimulus(const gb_chip *chip)
{
    const tb_stimulus *stimulus = stimuli;
    while (stimulus && strcmp(stimulus->family, gb_traits_of(chip)->family) != 0)
        stimulus = stimulus->next;
    return stimulus;
}

const char *tb_assumption_on(const tb_stimulus *stimulus, const char *pin)
{
    for (int i = 0; i < GB_COUNT(stimulus->assumptions); i++) {
        for (const char *word = stimulus->assumptions[i].pins; word && *word;) {
            size_t length = strcspn(word, " ");
            if (strncmp(word, pin, length) == 0 && !islower((unsigned char)pin[length]))
                return stimulus->assumptions[i].text;
            word += length + (word[length] == ' ');
        }
    }
    return NULL;
}

/* SplitMix64's mixer. */
static uint32_t mix(uint64_t count)
{
    uint64_t bits = (count + 1) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return (uint32_t)(bits >> 32);
}

uint32_t tb_noise(uint32_t seed, uint32_t index)
{
    return mix((uint64_t)seed << 32 | index);
}

uint32_t tb_roll(tb_player *player, uint32_t bound)
{
    return mix(player->draws++) % bound;
}

bool tb_drives(const tb_player *player, int pin)
{
    return pin >= 0 && player->driven & gb_pin_bits(&player->chip->pins[pin]);
}

bool tb_compares(const tb_player *player, int pin)
{
    return pin >= 0 && player->compared >> pin & 1;
}

static void put_level(tb_player *player, int pin, gb_level level)
{
    if (pin >= player->chip->pin_count || !tb_drives(player, pin))
        return;
    const gb_pin *info = &player->chip->pins[pin];
    uint64_t bits = gb_pin_bits(info) & player->driven;
    gb_level *drive = &player->drive;
    drive->value = (drive->value & ~bits) | ((level.value & ~level.unknown) << info->shift & bits);
    drive->unknown = (drive->unknown & ~bits) | (level.unknown << info->shift & bits);
}

void tb_put(tb_player *player, int pin, uint64_t value)
{
    put_level(player, pin, (gb_level){value, 0});
}

void tb_let_go(tb_player *player, int pin)
{
    put_level(player, pin, (gb_level){0, UINT64_MAX});
}

void tb_hold(tb_player *player, gb_time duration)
{
    player->wait(player, duration, SHORTEST_STEP);
}

void tb_play(const tb_stimulus *stimulus, tb_player *player, tb_op op)
{
    if (op.verb == TB_PIN)
        put_level(player, (int)op.arguments[0], (gb_level){op.arguments[1], op.arguments[2]});
    else if (op.verb == TB_PAUSE)
        player->wait(player, GB_US(op.arguments[0]) + op.arguments[1], 1);
    else
        stimulus->play(player, op);
}
