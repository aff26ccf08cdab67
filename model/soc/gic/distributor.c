#include "soc/gic/distributor.h"

#include "soc/gic/bank.h"
#include "soc/gic/physical.h"

enum {
    GIC400_IIDR = 0x0200143b,
    TYPER = (GIC_CPUS - 1) << 5 | (GIC_BANKS - 1),
    BIT_ARRAY_BYTES = 0x80, /* the room for an array with a bit for each interrupt */
    SGI_ARRAYS_END = GICD_SPENDSGIR + GIC_SGIS,
    /* On the GIC-400 SGIs are edges and PPIs levels, for good, and an SPI's low bit reads 1. */
    PPI_ICFGR = 0x55540000,
    SPI_ICFGR = 0x55555555,
};

static const uint8_t gic400_identification[12] = {0x04, 0,    0,    0,    0x90, 0xb4,
                                                  0x2b, 0x00, 0x0d, 0xf0, 0x05, 0xb1};

bool gic_distributor_has_bytes(uint32_t offset)
{
    return (offset >= GICD_IPRIORITYR && offset < GICD_ICFGR) ||
           (offset >= GICD_CPENDSGIR && offset < SGI_ARRAYS_END);
}

static uint32_t read_bits(const struct gic *gic, unsigned cpu, uint32_t offset)
{
    unsigned first = offset % BIT_ARRAY_BYTES * 8;
    if (first >= GIC_IDS)
        return 0;
    const struct gic_bank *bank = GIC_BANK(gic, cpu, first);
    switch (offset - offset % BIT_ARRAY_BYTES) {
    case GICD_IGROUPR:
        return bank->group1;
    case GICD_ISENABLER:
    case GICD_ICENABLER:
        return bank->enabled;
    case GICD_ISPENDR:
    case GICD_ICPENDR:
        return gic_bank_pending(bank);
    case GICD_PPISR:
        return first ? bank->input : bank->input >> GIC_SGIS;
    default:
        return bank->active;
    }
}

static void write_bits(struct gic *gic, unsigned cpu, uint32_t offset, uint32_t value)
{
    unsigned first = offset % BIT_ARRAY_BYTES * 8;
    if (first >= GIC_IDS)
        return;
    struct gic_bank *bank = GIC_BANK(gic, cpu, first);
    uint32_t array = offset - offset % BIT_ARRAY_BYTES;
    /* SGIs are always enabled, and have pending registers of their own. */
    uint32_t but_sgis = first ? value : value & ~(uint32_t)GIC_SGI_BITS;
    switch (array) {
    case GICD_IGROUPR:
        bank->group1 = value;
        value = UINT32_MAX;
        break;
    case GICD_ISENABLER:
    case GICD_ICENABLER:
        bank->enabled = gic_with_bits(bank->enabled, but_sgis, array == GICD_ISENABLER);
        break;
    case GICD_ISPENDR:
    case GICD_ICPENDR:
        bank->latched = gic_with_bits(bank->latched, but_sgis, array == GICD_ISPENDR);
        break;
    default:
        bank->active = gic_with_bits(bank->active, value, array == GICD_ISACTIVER);
        break;
    }
    gic_forward(gic, gic_bank_targets(bank, value));
}

static uint32_t read_byte(const struct gic *gic, unsigned cpu, uint32_t offset)
{
    if (offset >= GICD_CPENDSGIR)
        return gic->cpus[cpu].sgi_sources[offset % GIC_SGIS];
    unsigned id = offset & GIC_ID_MASK;
    if (id >= GIC_IDS)
        return 0;
    const struct gic_bank *bank = GIC_BANK(gic, cpu, id);
    return offset < GICD_ITARGETSR ? bank->priority[id % 32] : gic_bank_targets(bank, gic_bit(id));
}

static void write_byte(struct gic *gic, unsigned cpu, uint32_t offset, uint8_t value)
{
    if (offset >= GICD_CPENDSGIR) {
        struct gic_cpu *own = &gic->cpus[cpu];
        unsigned sgi = offset % GIC_SGIS;
        gic_set_sgi_sources(own, sgi,
                            gic_with_bits(own->sgi_sources[sgi], value, offset >= GICD_SPENDSGIR));
        return;
    }
    unsigned id = offset & GIC_ID_MASK;
    if (id >= GIC_IDS)
        return;
    struct gic_bank *bank = GIC_BANK(gic, cpu, id);
    if (offset < GICD_ITARGETSR)
        bank->priority[id % 32] = value & GIC_PRIORITY_MASK;
    else if (id >= GIC_FIRST_SPI)
        for (unsigned to = 0; to < GIC_CPUS; to++)
            bank->targets[to] = gic_with_bits(bank->targets[to], gic_bit(id), value >> to & 1);
}

static uint32_t read_configuration(const struct gic *gic, unsigned cpu, unsigned first)
{
    if (first >= GIC_IDS)
        return 0;
    uint32_t value = first >= GIC_FIRST_SPI ? SPI_ICFGR : first ? PPI_ICFGR : 0;
    for (unsigned i = 0; i < 16; i++)
        if (GIC_BANK(gic, cpu, first)->edge & gic_bit(first + i))
            value |= 2u << 2 * i;
    return value;
}

static void write_configuration(struct gic *gic, unsigned first, uint32_t value)
{
    if (first < GIC_FIRST_SPI || first >= GIC_IDS)
        return;
    struct gic_bank *bank = GIC_BANK(gic, 0, first);
    for (unsigned i = 0; i < 16; i++)
        bank->edge = gic_with_bits(bank->edge, gic_bit(first + i), value >> 2 * i & 2);
}

static void send_sgi(struct gic *gic, unsigned sender, uint32_t value)
{
    const unsigned by_filter[4] = {value >> GICD_SGIR_TARGETS_SHIFT, ~(1u << sender), 1u << sender};
    unsigned cpus = by_filter[value / GICD_SGIR_TO_OTHERS % 4] & GIC_ALL_CPUS;
    unsigned id = value % GIC_SGIS;
    for (unsigned left = cpus; left; left &= left - 1) {
        struct gic_cpu *target = &gic->cpus[gic_lowest_bit(left)];
        gic_set_sgi_sources(target, id, target->sgi_sources[id] | 1u << sender);
    }
    gic_forward(gic, cpus);
}

uint32_t gic_distributor_read(const struct gic *gic, unsigned cpu, uint32_t offset,
                              unsigned size_bytes)
{
    if (gic_distributor_has_bytes(offset)) {
        uint32_t value = 0;
        for (unsigned i = 0; i < size_bytes; i++)
            value |= read_byte(gic, cpu, offset + i) << 8 * i;
        return value;
    }
    if ((offset >= GICD_IGROUPR && offset < GICD_IPRIORITYR) ||
        (offset >= GICD_PPISR && offset < GICD_PPISR + BIT_ARRAY_BYTES))
        return read_bits(gic, cpu, offset);
    if (offset >= GICD_ICFGR && offset < GICD_PPISR)
        return read_configuration(gic, cpu, (offset - GICD_ICFGR) * 4);
    if (offset >= GICD_PIDR4 && offset < GICD_PIDR4 + 4 * sizeof gic400_identification)
        return gic400_identification[(offset - GICD_PIDR4) / 4];
    switch (offset) {
    case GICD_CTLR:
        return gic->ctlr;
    case GICD_TYPER:
        return TYPER;
    case GICD_IIDR:
        return GIC400_IIDR;
    default:
        return 0;
    }
}

void gic_distributor_write(struct gic *gic, unsigned cpu, uint32_t offset, unsigned size_bytes,
                           uint32_t value)
{
    if (offset >= GICD_IGROUPR && offset < GICD_IPRIORITYR) {
        write_bits(gic, cpu, offset, value);
        return;
    }
    if (offset == GICD_SGIR) {
        send_sgi(gic, cpu, value);
        return;
    }
    if (gic_distributor_has_bytes(offset))
        for (unsigned i = 0; i < size_bytes; i++)
            write_byte(gic, cpu, offset + i, (uint8_t)(value >> 8 * i));
    else if (offset >= GICD_ICFGR && offset < GICD_PPISR)
        write_configuration(gic, (offset - GICD_ICFGR) * 4, value);
    else if (offset == GICD_CTLR)
        gic->ctlr = value & (GIC_CTLR_ENABLE_GRP0 | GIC_CTLR_ENABLE_GRP1);
    gic_forward(gic, GIC_ALL_CPUS);
}

void gic_set_input(struct gic *gic, unsigned cpu, unsigned id, bool high)
{
    struct gic_bank *bank = GIC_BANK(gic, cpu, id);
    uint32_t bit = gic_bit(id);
    uint32_t pending = gic_bank_pending(bank);
    if (high)
        bank->latched |= bit & bank->edge & ~bank->input;
    bank->input = gic_with_bits(bank->input, bit, high);
    if ((pending ^ gic_bank_pending(bank)) & bank->enabled)
        gic_forward(gic, gic_bank_targets(bank, bit));
}
