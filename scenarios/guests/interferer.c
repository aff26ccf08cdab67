/* The paper's less critical VMs: four lines of the generator, whose handlers write a half, a
 * quarter and two eighths of 1 MiB. It takes whichever lines its VM has: 0-3, 4-7 and so on. */
#include "paper.h"
#include "soc/generator/setup.h"

enum {
    PARTS = 4,
    EIGHTH_BYTES = PAPER_BUFFER_BYTES / 8,
    PERIOD_CYCLES = 6000, /* 60 us at 100 MHz */
    PATIENCE_CYCLES = 500,
};

static uint8_t buffer[PAPER_BUFFER_BYTES] GUEST_BUFFER;

static void write_register(void *context, uint32_t offset, uint32_t value)
{
    (void)context;
    guest_write32(GUEST_GENERATOR + offset, value);
}

static void on_line(unsigned id)
{
    static const unsigned eighths_before[PARTS + 1] = {0, 4, 6, 7, 8};
    struct generator_bus bus = {.write = write_register};
    unsigned line = id - (id < guest_pl_id(8) ? guest_pl_id(0) : guest_pl_id(8) - 8);
    const unsigned *part = &eighths_before[line % PARTS];
    generator_put(bus, line, GENERATOR_CLAIM, 1U << line);
    paper_write(buffer + part[0] * EIGHTH_BYTES, (part[1] - part[0]) * EIGHTH_BYTES);
    generator_put(bus, line, GENERATOR_DONE, 1U << line);
}

/* In irqsim the scenario has set the generator up. On a board nobody has. */
static void start_if_idle(unsigned line, unsigned group)
{
    uint64_t page = GUEST_GENERATOR + line * GENERATOR_PAGE_BYTES;
    if (guest_read32(page + GENERATOR_PERIOD_LO) | guest_read32(page + GENERATOR_STORM_PERIOD) |
        guest_read32(page + GENERATOR_GROUP))
        return;
    struct generator_setup setup = {.line = line,
                                    .control = GENERATOR_CONTROL_RUN,
                                    .period_cycles = PERIOD_CYCLES,
                                    .group = group,
                                    .patience_cycles = PATIENCE_CYCLES};
    uint64_t now_cycles = (uint64_t)guest_read32(page + GENERATOR_NOW_HI) << 32;
    now_cycles |= guest_read32(page + GENERATOR_NOW_LO);
    generator_program((struct generator_bus){.write = write_register}, &setup, now_cycles);
}

void guest_main(void)
{
    unsigned lines = 0;
    for (unsigned line = 0; line < GENERATOR_LINES; line++) {
        guest_irq_attach(guest_pl_id(line), on_line, GUEST_DEFAULT_PRIORITY, false);
        lines |= (unsigned)guest_irq_is_enabled(guest_pl_id(line)) << line;
    }
    for (unsigned line = 0; line < GENERATOR_LINES; line++)
        if (lines >> line & 1)
            start_if_idle(line, lines);
}
