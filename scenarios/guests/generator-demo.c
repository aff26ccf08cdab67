/* Programs all 16 lines of the interrupt generator, the even ones as pulses and the odd ones as
 * levels, and takes a few interrupts from each. It is the default guest of `irqsim attach`. */
#include "guest.h"
#include "soc/generator/setup.h"

enum {
    ROUNDS = 3,
    PERIOD_CYCLES = 50000,
    STAGGER_CYCLES = 3000,
};

static volatile unsigned taken[GENERATOR_LINES];
static volatile unsigned finished;

static void write_word(void *context, uint32_t offset, uint32_t value)
{
    (void)context;
    guest_write32(GENERATOR_BASE + offset, value);
}

static const struct generator_bus bus = {NULL, write_word};

static uint32_t read_word(unsigned line, enum generator_register reg)
{
    return guest_read32(GENERATOR_BASE + line * GENERATOR_PAGE_BYTES + reg);
}

static void handle(unsigned id)
{
    unsigned line = 0;
    while (GENERATOR_GIC_ID(line) != id)
        line++;
    if (line % 2)
        generator_put(bus, line, GENERATOR_ACK, 0);
    if (++taken[line] == ROUNDS) {
        generator_put(bus, line, GENERATOR_CONTROL, 0);
        finished++;
    }
}

void guest_main(void)
{
    guest_print("generator 0x%x\n", read_word(0, GENERATOR_ID));
    uint64_t origin_cycles = read_word(0, GENERATOR_NOW_LO) + (uint64_t)PERIOD_CYCLES;
    for (unsigned line = 0; line < GENERATOR_LINES; line++) {
        struct generator_setup setup = {
            .line = line,
            .control = GENERATOR_CONTROL_RUN | (line % 2 ? GENERATOR_CONTROL_LEVEL : 0),
            .start_cycles = line * STAGGER_CYCLES,
            .period_cycles = PERIOD_CYCLES,
        };
        guest_irq_attach(GENERATOR_GIC_ID(line), handle, GUEST_DEFAULT_PRIORITY, line % 2);
        generator_program(bus, &setup, origin_cycles);
    }

    /* Masked, so that the last interrupt cannot come between the test and the wait. */
    while (finished < GENERATOR_LINES) {
        guest_wait();
        guest_unmask();
        __asm__ volatile("isb");
        guest_mask();
    }
    for (unsigned line = 0; line < GENERATOR_LINES; line++)
        guest_print("line %u: took %u of %u as ID %u\n", line, taken[line],
                    read_word(line, GENERATOR_RAISES), GENERATOR_GIC_ID(line));
}
