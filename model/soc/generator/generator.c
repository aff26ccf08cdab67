/* The twin's registers. */
#include "soc/generator/generator.h"

#include "soc/generator/line.h"

#define ALL_LINES ((1u << GENERATOR_LINES) - 1)

void generator_reset(struct generator *generator)
{
    *generator = (struct generator){.next_cycle = UINT64_MAX};
}

static bool exists(uint32_t offset)
{
    return offset % 4 == 0 && offset / GENERATOR_PAGE_BYTES < GENERATOR_LINES &&
           offset % GENERATOR_PAGE_BYTES < GENERATOR_REGISTERS_END;
}

static uint32_t status_of(const struct generator *generator, unsigned index)
{
    const struct generator_line *line = &generator->lines[index];
    return (generator->outputs >> index & 1 ? GENERATOR_STATUS_HIGH : 0u) |
           (line->waiting ? GENERATOR_STATUS_WAITING : 0u) |
           (line->claimed ? GENERATOR_STATUS_CLAIMED : 0u) |
           (generator_line_storms(line, generator->now_cycles) ? GENERATOR_STATUS_STORMING : 0u);
}

bool generator_read(const struct generator *generator, uint32_t offset, uint32_t *value)
{
    if (!exists(offset))
        return false;
    unsigned page = offset / GENERATOR_PAGE_BYTES;
    uint32_t reg = offset % GENERATOR_PAGE_BYTES;
    if (reg == GENERATOR_ID)
        *value = GENERATOR_IDENTITY;
    else if (reg == GENERATOR_STATUS)
        *value = status_of(generator, page);
    else if (reg == GENERATOR_NOW_LO || reg == GENERATOR_NOW_HI)
        *value = (uint32_t)(generator->now_cycles >> (reg == GENERATOR_NOW_HI ? 32 : 0));
    else
        *value = reg < GENERATOR_ACK ? generator->lines[page].registers[reg / 4] : 0;
    return true;
}

static void write_own(struct generator *generator, unsigned page, uint32_t reg, uint32_t value)
{
    struct generator_line *line = &generator->lines[page];
    switch (reg) {
    case GENERATOR_ACK:
        line->held = false;
        LINE_REGISTER(line, ACKS)++;
        return;
    case GENERATOR_CONTROL:
        value &= GENERATOR_CONTROL_RUN | GENERATOR_CONTROL_LEVEL;
        line->burst_left = 0;
        line->held = line->waiting = line->claimed = false;
        break;
    case GENERATOR_STORM_PERIOD:
        line->storm_cycle = 0;
        break;
    case GENERATOR_GROUP:
        value &= ALL_LINES;
        generator->grouped = (generator->grouped & ~(1u << page)) | (uint32_t)(value != 0) << page;
        break;
    case GENERATOR_PEERS:
        value &= ALL_LINES;
        break;
    default:
        break;
    }
    line->registers[reg / 4] = value;
}

/* TRIGGER, CLAIM or DONE. Returns the set of lines that it names and that obey the page. */
static uint32_t command(struct generator *generator, unsigned page, uint32_t reg, uint32_t lines)
{
    uint32_t obeyed = 0;
    for (uint32_t left = (lines | generator->grouped) & generator->used; left; left &= left - 1) {
        unsigned index = generator_first_line(left);
        struct generator_line *line = &generator->lines[index];
        if (index != page && !(LINE_REGISTER(line, PEERS) >> page & 1))
            continue;
        if (reg == GENERATOR_DONE && lines & LINE_REGISTER(line, GROUP))
            line->impatient_cycle = generator->now_cycles + LINE_REGISTER(line, PATIENCE);
        if (!(lines >> index & 1))
            continue;
        if (reg == GENERATOR_TRIGGER)
            line->triggered = true;
        else if (reg == GENERATOR_CLAIM)
            line->claimed = true;
        else
            line->claimed = line->waiting = false;
        obeyed |= 1u << index;
    }
    return obeyed;
}

bool generator_write(struct generator *generator, uint32_t offset, uint32_t value)
{
    uint32_t reg = offset % GENERATOR_PAGE_BYTES;
    if (!exists(offset) || reg < GENERATOR_CONTROL)
        return false;
    unsigned page = offset / GENERATOR_PAGE_BYTES;
    uint32_t changed = 1u << page;
    generator->used |= changed;
    if (reg <= GENERATOR_ACK)
        write_own(generator, page, reg, value);
    else
        changed |= command(generator, page, reg, value);
    generator_settle(generator, changed);
    return true;
}
