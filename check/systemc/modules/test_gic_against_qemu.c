/* Seeded random register and line sequences, through our GIC and through QEMU's.
 *
 * Every read, and the four outputs after every step, must agree. The sequences keep to what the
 * architecture fixes and QEMU follows: one CPU (QEMU's test protocol crashes with more), five bits
 * of priority, both groups on or both off, and ends in the reverse order of acknowledges. */
#include "base/random.h"
#include "gic_driver.h"
#include "qemu-bridge/process/child.h"

#include <stdio.h>
#include <sys/socket.h>

enum {
    SEEDS = 4,
    STEPS = 4000,
    QEMU_SPIS = 256, /* its inputs: the SPIs, then CPU 0's IDs from 0 */
};

struct interface {
    uint32_t base;
    uint32_t taken[32]; /* acknowledged, and not ended */
    unsigned depth;
    unsigned acknowledges;
};

static const unsigned ids[] = {1, 9, 25, 26, 27, 30, 32, 33, 63, 64, 121, 128, 136, 143, 175, 191};

static FILE *replies;
static int requests;
static uint32_t qemu_outputs;
static struct random chance;
static unsigned step;

static uint32_t below(uint32_t bound)
{
    return (uint32_t)random_below(&chance, bound);
}

static uint32_t ask_qemu(const char *format, ...) G_GNUC_PRINTF(1, 2);
static uint32_t ask_qemu(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vdprintf(requests, format, arguments);
    va_end(arguments);
    char line[128] = "";
    while (fgets(line, sizeof line, replies) && g_str_has_prefix(line, "IRQ ")) {
        uint32_t bit = gic_output_bit(g_ascii_strtoull(line + strlen("IRQ raise"), NULL, 10), 0);
        qemu_outputs =
            g_str_has_prefix(line, "IRQ raise") ? qemu_outputs | bit : qemu_outputs & ~bit;
    }
    if (!g_str_has_prefix(line, "OK"))
        ck_abort_msg("QEMU answered \"%s\" to %s", line, format);
    return (uint32_t)g_ascii_strtoull(line + 2, NULL, 16);
}

static struct child *start_qemu(void)
{
    int sockets[2];
    ck_assert_int_eq(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets), 0);
    g_auto(GStrv) argv = g_strsplit(
        text_of("qemu-system-aarch64 -M virt,gic-version=2,virtualization=on -cpu cortex-a53 "
                "-accel tcg -S -nodefaults -display none -nic none -qtest-log none "
                "-chardev socket,id=qtest,fd=%d -qtest chardev:qtest",
                sockets[1]),
        " ", -1);
    struct child_options options = {(const char *const *)argv, &sockets[1], 1, 0, 120};
    struct fault fault;
    struct child *qemu = child_start(&options, &fault);
    ck_assert_msg(qemu != NULL, "%s", fault.text);
    close(sockets[1]);
    requests = sockets[0];
    replies = fdopen(sockets[0], "r");
    ask_qemu("irq_intercept_in /machine/unattached/device[0]\n");
    return qemu;
}

static uint32_t qemu_address(uint32_t address)
{
    return address >= GICV   ? 0x08040000 + address - GICV
           : address >= GICH ? 0x08030000 + address - GICH
           : address >= GICC ? 0x08010000 + address - GICC
                             : 0x08000000 + address - GICD;
}

static void write_both(uint32_t address, unsigned size_bytes, uint32_t value)
{
    bench_write(PORT_GIC, address, size_bytes, value);
    ask_qemu("write%c %#x %#x\n", size_bytes == 1 ? 'b' : 'l', qemu_address(address), value);
}

static uint32_t read_both(uint32_t address)
{
    uint32_t ours = get(0, address);
    uint32_t theirs = ask_qemu("readl %#x\n", qemu_address(address));
    if (address == GICV + GICC_HPPIR)
        ours &= GIC_ID_MASK; /* QEMU leaves out an SGI's sender here */
    /* It also reports the other group when that could not preempt, and so is not signalled. */
    if (theirs == GIC_ID_OTHER_GROUP &&
        (address == GICC + GICC_IAR || address == GICV + GICC_IAR) &&
        !(qemu_outputs & gic_output_bit(address < GICV ? GIC_IRQ : GIC_VIRQ, 0)))
        theirs = GIC_ID_SPURIOUS;
    if (ours != theirs)
        ck_abort_msg("step %u: %#x reads %#x, but %#x in QEMU", step, address, ours, theirs);
    return ours;
}

static unsigned any_id(void)
{
    return ids[below(G_N_ELEMENTS(ids))];
}

static void move_line(void)
{
    unsigned id = any_id();
    bool high = below(2);
    if (id <= GIC_ID_MAINTENANCE)
        return;
    bench_set_input(0, id, high);
    ask_qemu("set_irq_in /machine/unattached/device[1] unnamed-gpio-in %u %d\n",
             id < GIC_FIRST_SPI ? QEMU_SPIS + id : id - GIC_FIRST_SPI, high);
}

static void use_distributor(void)
{
    static const uint32_t arrays[] = {GICD_ISENABLER, GICD_ISENABLER, GICD_ISENABLER,
                                      GICD_ICENABLER, GICD_ISPENDR,   GICD_ICPENDR,
                                      GICD_ICACTIVER, GICD_ICACTIVER, GICD_ISACTIVER};
    unsigned id = any_id();
    /* In QEMU no end of interrupt undoes ISACTIVER for an SPI, so SPIs go without it. */
    uint32_t word =
        GICD + arrays[below(G_N_ELEMENTS(arrays) - (id >= GIC_FIRST_SPI))] + id / 32 * 4;
    switch (below(8)) {
    case 0:
        write_both(GICD + GICD_IPRIORITYR + id, 1, below(32) * 8);
        read_both(GICD + GICD_IPRIORITYR + id / 4 * 4);
        break;
    case 1:
        if (id >= GIC_FIRST_SPI)
            write_both(GICD + GICD_ICFGR + id / 16 * 4, 4, below(UINT32_MAX));
        else if (id < GIC_SGIS && below(2))
            write_both(GICD + GICD_SGIR, 4, below(3) << 24 | below(2) << 16 | id);
        else if (id < GIC_SGIS)
            write_both(GICD + GICD_CPENDSGIR + below(2) * GIC_SGIS + id, 1, 1);
        break;
    case 2:
        write_both(GICD + GICD_CTLR, 4, below(8) ? 3 : 0);
        break;
    case 3:
        read_both(word);
        break;
    default:
        write_both(word, 4, 1u << id % 32);
        read_both(word);
        break;
    }
}

static void configure(const struct interface *interface)
{
    uint32_t options = GICC_CTLR_FIQ_EN | GICC_CTLR_CBPR | GICC_CTLR_EOI_MODE;
    uint32_t ctlr = (below(UINT32_MAX) & options) | (below(4) ? GICC_CTLR_ACK_CTL : 0);
    write_both(interface->base + GICC_CTLR, 4, ctlr | (below(8) ? 3 : 0));
    write_both(interface->base + GICC_PMR, 4, below(3) ? 0xf8 : below(32) * 8);
    if (interface->depth == 0) {
        uint32_t binary_point = 2 + below(5);
        write_both(interface->base + GICC_BPR, 4, binary_point);
        write_both(interface->base + GICC_ABPR, 4, binary_point + 1);
    }
}

static void use_interface(struct interface *interface)
{
    static const uint32_t readable[] = {GICC_CTLR, GICC_PMR, GICC_RPR, GICC_HPPIR, GICC_HPPIR};
    unsigned action = below(10);
    if (action < 4) {
        uint32_t id = read_both(interface->base + GICC_IAR);
        if ((id & GIC_ID_MASK) < GIC_ID_FIRST_SPECIAL) {
            interface->taken[interface->depth++] = id;
            interface->acknowledges++;
        }
    } else if (action < 7 && interface->depth > 0) {
        uint32_t id = interface->taken[--interface->depth];
        write_both(interface->base + GICC_EOIR, 4, id);
        if (get(0, interface->base + GICC_CTLR) & GICC_CTLR_EOI_MODE && below(8))
            write_both(interface->base + GICC_DIR, 4, id);
        /* After a guest ends a linked entry, QEMU looks at the physical side only when prodded. */
        if (interface->base == GICV)
            write_both(GICD + GICD_ISENABLER, 4, 0);
    } else if (action == 7) {
        configure(interface);
    } else {
        read_both(interface->base + readable[below(G_N_ELEMENTS(readable))]);
    }
}

/* Each list register has IDs of its own: two entries for one ID are unpredictable. */
static uint32_t any_entry(unsigned index)
{
    uint32_t entry = (below(6) ? GICH_LR_PENDING : 0) | (below(4) ? 0 : GICH_LR_GRP1) |
                     below(32) << GICH_LR_PRIORITY_SHIFT;
    unsigned physical = any_id();
    if (physical >= GIC_SGIS && below(2))
        return entry | GICH_LR_HW | physical << GICH_LR_PHYSICAL_SHIFT | (40 + index);
    entry |= (below(2) ? GICH_LR_EOI : 0) | (below(8) ? 0 : GICH_LR_ACTIVE);
    return entry | (below(2) ? 40 + index : below(8) << GIC_SOURCE_SHIFT | index);
}

static void use_control(void)
{
    static const uint32_t readable[] = {GICH_HCR,    GICH_VMCR, GICH_MISR,   GICH_EISR0,
                                        GICH_ELRSR0, GICH_APR,  GICH_LR,     GICH_LR + 4,
                                        GICH_LR + 8, GICH_VTR,  GICH_LR + 12};
    unsigned index = below(GIC_LIST_REGISTERS);
    if (below(8) == 0)
        write_both(GICH + GICH_HCR, 4, (below(8) ? GICH_HCR_EN : 0) | 2u << below(8) % 7);
    else if (below(2))
        write_both(GICH + GICH_LR + 4 * index, 4, any_entry(index));
    read_both(GICH + readable[below(G_N_ELEMENTS(readable))]);
}

START_TEST(a_random_sequence_gives_what_qemu_gives)
{
    struct interface physical = {.base = GICC};
    struct interface guest = {.base = GICV};
    struct child *qemu = start_qemu();
    bench_start((struct bench_options){0});
    chance = random_stream((uint64_t)_i, 0);
    for (unsigned id = 0; id < GIC_IDS; id += 4)
        write_both(GICD + GICD_ITARGETSR + id, 4, 0x01010101);
    for (unsigned id = 0; id < GIC_IDS && _i % 2; id += 32)
        write_both(GICD + GICD_IGROUPR + id / 8, 4, below(UINT32_MAX));
    configure(&physical);
    configure(&guest);

    for (step = 0; step < STEPS; step++) {
        unsigned part = below(10);
        if (part < 1)
            move_line();
        else if (part < 3)
            use_distributor();
        else if (part < 5)
            use_control();
        else
            use_interface(part < 8 ? &physical : &guest);
        if (bench_wires(WIRES_GIC) != qemu_outputs)
            ck_abort_msg("step %u: the outputs are %#x, but %#x in QEMU", step,
                         bench_wires(WIRES_GIC), qemu_outputs);
    }
    ck_assert_uint_gt(physical.acknowledges, STEPS / 100);
    ck_assert_uint_gt(guest.acknowledges, STEPS / 100);
    fclose(replies);
    child_stop(qemu);
}

void add_tests(TCase *tests)
{
    need_program("qemu-system-aarch64");
    tcase_add_loop_test(tests, a_random_sequence_gives_what_qemu_gives, 0, SEEDS);
}
