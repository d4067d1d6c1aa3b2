#include "chips/a070vw04/registers.h"

enum { DATA_BITS = 0x7FF };

static const struct {
    uint16_t power_on, recommended, settings;
} table[REGISTERS] = {
    [0] = {0x2DB, 0x2D3, 0x033}, [1] = {0x16F, 0x16F, 0x0FF}, [2] = {0x080, 0x080, 0x0FF},
    [3] = {0x008, 0x008, 0x00F}, [4] = {0x01F, 0x19F, 0x000}, [6] = {0x1CE, 0x1CE, 0x1CE},
};

static void shape_the_picture(panel *p)
{
    const panel_registers *registers = &p->registers;
    unsigned r0 = registers->in_force[0];
    p->shape = (panel_shape){.columns = COLUMNS,
                             .rows = ROWS,
                             .stride = COLUMNS,
                             .first_clock = panel_first_clock(registers->in_force),
                             .first_line = panel_first_line(registers->in_force),
                             .frame_gap = 2 * panel_most(p, T_H),
                             .asleep = ~r0 & (R0_STB | R0_GRB),
                             .mirrored = !(r0 & R0_SHL),
                             .flipped = r0 & R0_UD,
                             .clock_sure = !(registers->unsure >> HDL_REGISTER & 1),
                             .line_sure = !(registers->unsure >> VDL_REGISTER & 1)};
}

void gb_panel_registers_reset(panel *p, bool set_before_the_run)
{
    panel_registers *registers = &p->registers;
    *registers = (panel_registers){.unsure = set_before_the_run ? ~0u : 0};
    for (int i = 0; i < REGISTERS; i++)
        registers->in_force[i] = registers->pending[i] = table[i].power_on;
    shape_the_picture(p);
}

static void write_r0(panel *p, uint16_t data)
{
    panel_registers *registers = &p->registers;
    const uint16_t at_once = R0_GRB | R0_STB;
    if (!(data & R0_GRB)) {
        gb_panel_registers_reset(p, false);
        data = table[0].power_on ^ R0_GRB;
    }
    registers->pending[0] = data;
    registers->in_force[0] = (uint16_t)((registers->in_force[0] & ~at_once) | (data & at_once));
    shape_the_picture(p);
}

void gb_panel_registers_write(panel *p, unsigned address, uint16_t data)
{
    gb_model *model = &p->model;
    panel_registers *registers = &p->registers;
    gb_announce(model, "WRITE R%u = 0x%03X", address, data);
    if (address >= REGISTERS || !table[address].power_on) {
        gb_expect(model, RESERVED_BITS, false, "There is no register R%u", address);
        return;
    }
    unsigned reserved = DATA_BITS & ~(unsigned)table[address].settings;
    gb_expect(model, RESERVED_BITS,
              !((data ^ table[address].power_on) & reserved) ||
                  !((data ^ table[address].recommended) & reserved),
              "R%u = 0x%03X changes reserved bits; the recommended value is 0x%03X", address, data,
              table[address].recommended);
    if (!gb_expect(model, LOST_DATA, address == 0 || !panel_in_reset(p),
                   "R%u = 0x%03X is lost, because GRB (R0 bit 1) is 0 and holds the registers in "
                   "reset",
                   address, data))
        return;

    model->accepted = true;
    if (gb_panel_first_waiting(p) < 0)
        registers->waiting_from = model->now;
    registers->written |= 1u << address;
    if (address == 0)
        write_r0(p, data);
    else
        registers->pending[address] = data;
}

void gb_panel_registers_latch(panel *p)
{
    panel_registers *registers = &p->registers;
    for (int i = 0; i < REGISTERS; i++)
        registers->in_force[i] = registers->pending[i];
    registers->unsure &= ~registers->written;
    shape_the_picture(p);
}

int gb_panel_first_waiting(const panel *p)
{
    for (int i = 0; i < REGISTERS; i++)
        if (p->registers.pending[i] != p->registers.in_force[i])
            return i;
    return -1;
}
