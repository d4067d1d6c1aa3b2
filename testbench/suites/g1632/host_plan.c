#include "host_plan.h"

enum { POLL = 'p', DISABLE = 'd', TABLE = 't', COMMIT = 'c' };
enum { LAST_OF_BANK_A = 7 };

typedef struct {
    tb_rig *rig;
    const seen_transfer *seen;
    int at;
    bool refused;
} cursor;

uint32_t plan_command(host_plan *plan, host_table *table, uint32_t op, uint32_t slot, uint32_t data,
                      uint32_t a0)
{
    static const char *const steps[] = {
        [OP_WRITE] = "pdtc", [OP_VERIFY] = "pt", [OP_STORE] = "pcp", [OP_RELOAD] = "pcp"};
    *plan = (host_plan){.table = table, .steps = "", .op = op, .address = 0x74 + a0};
    if (op == OP_SET && slot < SLOTS) {
        table->values[slot] = data;
        table->filled |= 1U << slot;
        return OK;
    }
    if (op == OP_CLEAR) {
        table->filled = 0;
        return OK;
    }
    if (op == OP_SET || op > OP_RELOAD || (op <= OP_VERIFY && !table->filled))
        return BAD_COMMAND;
    plan->steps = steps[op];
    return UNDECIDED;
}

static int next_byte(cursor *c, bool after_start)
{
    if (c->at == c->seen->count)
        tb_fail(c->rig, "the transfer stops too soon, after %d bytes", c->at);
    if (c->seen->bytes[c->at].after_start != after_start)
        tb_fail(c->rig, "a START is missing or misplaced at byte %d", c->at);
    return c->at++;
}

static void expect_sent(cursor *c, uint32_t byte, bool after_start)
{
    if (c->refused)
        return;
    int i = next_byte(c, after_start);
    if (c->seen->bytes[i].value != byte)
        tb_fail(c->rig, "the host sends 0x%02X as byte %d of the transfer, not 0x%02X",
                c->seen->bytes[i].value, i, byte);
    c->refused = !c->seen->bytes[i].acknowledged;
}

static uint32_t expect_read(cursor *c, bool last)
{
    int i = next_byte(c, false);
    if (c->seen->bytes[i].acknowledged == last)
        tb_fail(c->rig, "the host must acknowledge each byte that it reads but the last");
    return c->seen->bytes[i].value;
}

static void expect_opening(cursor *c, host_plan *plan, uint32_t index, bool read)
{
    expect_sent(c, plan->address << 1, true);
    plan->answered |= !c->refused;
    expect_sent(c, index, false);
    if (read)
        expect_sent(c, plan->address << 1 | 1, true);
}

static bool filled(const host_plan *plan, uint32_t slot)
{
    return plan->table->filled >> slot & 1;
}

static void expect_slot(cursor *c, host_plan *plan, bool last)
{
    uint32_t value = plan->table->values[plan->slot];
    uint32_t word = plan->slot ? (value >> 10) << 12 | (value & 0x3FF) : (value & 0x7F) << 1;
    uint32_t used = plan->slot ? 0x3FF3FF : 0xFE;
    for (int shift = plan->slot ? 16 : 0; shift >= 0 && !c->refused; shift -= 8) {
        if (plan->op == OP_WRITE)
            expect_sent(c, word >> shift & 0xFF, false);
        else if ((expect_read(c, last && !shift) ^ word >> shift) & used >> shift & 0xFF)
            plan->differs = true;
    }
}

static void expect_burst(cursor *c, host_plan *plan)
{
    while (!filled(plan, plan->slot))
        plan->slot++;
    uint32_t index = plan->slot == 0                ? VCOM
                     : plan->slot <= LAST_OF_BANK_A ? BANK_A + 3 * (plan->slot - 1)
                                                    : BANK_B + 3 * (plan->slot - 8);
    expect_opening(c, plan, index, plan->op == OP_VERIFY);
    for (bool last = false; !last && !c->refused; plan->slot += !c->refused) {
        last = plan->slot == 0 || plan->slot == LAST_OF_BANK_A || !filled(plan, plan->slot + 1);
        expect_slot(c, plan, last);
    }
}

bool plan_take_transfer(tb_rig *rig, host_plan *plan, const seen_transfer *seen)
{
    static const uint8_t commits[] = {
        [OP_WRITE] = OUT_EN, [OP_STORE] = WR2NVM, [OP_RELOAD] = RESET};
    cursor c = {rig, seen, 0, false};
    char step = *plan->steps;
    bool busy = false;
    if (step == TABLE) {
        expect_burst(&c, plan);
    } else if (step == POLL) {
        expect_opening(&c, plan, CONTROL, true);
        busy = !c.refused && expect_read(&c, true) & (RESET | WR2NVM);
    } else if (step == DISABLE || step == COMMIT) {
        expect_opening(&c, plan, CONTROL, false);
        expect_sent(&c, step == COMMIT ? commits[plan->op] : 0, false);
    }
    if (c.at < seen->count)
        tb_fail(rig, "the transfer has %d bytes, not %d", seen->count, c.at);
    if (c.refused || busy)
        return false;
    plan->steps += step && (step != TABLE || plan->table->filled >> plan->slot == 0);
    return true;
}

uint32_t plan_status(const host_plan *plan)
{
    return *plan->steps ? UNDECIDED : plan->differs ? MISMATCH : OK;
}

bool chip_holds_table(gb_model *chip, const host_table *table)
{
    bool holds =
        !(table->filled & 1) || gb_get(chip, GB_G1632_VCOM).value == (table->values[0] & 0x7F);
    for (int slot = 1; slot < SLOTS; slot++) {
        int bank = (slot - 1) / 7, odd = (slot - 1) % 7 * 2 + 1;
        int pair = gb_g1632_code(chip, bank, odd) << 10 | gb_g1632_code(chip, bank, odd + 1);
        holds &= !(table->filled >> slot & 1) || (uint32_t)pair == table->values[slot];
    }
    return holds;
}
