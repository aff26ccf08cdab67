/* Checks at boot that each hook is live. Without one the system would run, but unprotected. */
#include "bao_port.h"

/* A wrap that matches no call is silent, so look in Bao's code for a branch to the wrapper, or for
 * its address. This table is writable only to keep it out of that code. */
#define WRAP_ROW(name) {#name, (void (*)(void))on_##name},
static volatile struct {
    const char *name;
    void (*wrapper)(void);
} wraps[] = {BAO_WRAPPED(WRAP_ROW)};

extern const uint32_t bao_code[] __asm__("_image_start");
extern const uint32_t bao_code_end[] __asm__("_data_vma_start");

static bool refers_to(const uint32_t *word, uintptr_t target)
{
    bool branches = (*word & 0x7c000000) == 0x14000000; /* B or BL, by 26 signed bits of words */
    int64_t offset = (int64_t)((uint64_t)*word << 38) >> 36;
    return (branches && (uintptr_t)word + (uint64_t)offset == target) ||
           (word[0] | (uint64_t)word[1] << 32) == target;
}

void bao_probe_wraps(void)
{
    for (size_t i = 0; i < sizeof wraps / sizeof wraps[0]; i++) {
        const uint32_t *word = bao_code;
        while (!refers_to(word, (uintptr_t)wraps[i].wrapper)) {
            if (++word + 1 == bao_code_end) {
                ERROR("RTM: the hook on %s is dead; build with Bao v2.0.0\n", wraps[i].name);
            }
        }
    }
}

static void require(bool live, const char *hook)
{
    if (!live) {
        ERROR("RTM: the hook on %s is dead on CPU %u\n", hook, bao_cpu());
    }
}

static bool becomes_pending(unsigned id)
{
    uint64_t until_ticks = el2_ticks() + el2_ticks_of_ns(1000000);
    while (!gicd_get_pend(id) && el2_ticks() < until_ticks)
        continue;
    return gicd_get_pend(id);
}

/* As if the guest had written the line's bit to one of the distributor's registers. */
static void write_as_guest(size_t registers, unsigned id)
{
    unsigned long kept = vcpu_readreg(cpu()->vcpu, 0);
    vcpu_writereg(cpu()->vcpu, 0, GIC_INT_MASK(id));
    real_vgicd_emul_handler(
        &(struct emul_access){.addr = registers + id / 32 * 4, .write = true, .width = 4});
    vcpu_writereg(cpu()->vcpu, 0, kept);
}

static void probe_line(unsigned id, uint32_t bit, const struct rtm_lines *lines)
{
    write_as_guest(offsetof(struct gicd_hw, ISENABLER), id);
    require((lines->guest_enabled & bit) != 0, "GICD_ISENABLER");
    write_as_guest(offsetof(struct gicd_hw, ICENABLER), id);
    require((lines->guest_enabled & bit) == 0, "GICD_ICENABLER");
    write_as_guest(offsetof(struct gicd_hw, ISPENDR), id);
    require(vgic_get_int(cpu()->vcpu, id, cpu()->vcpu->id)->state == INV, "GICD_ISPENDR");
    gicd_set_pend(id, false);
}

static void probe_lines(unsigned vm)
{
    const struct rtm_vm *row = &rtm_run.table->vms[vm];
    for (unsigned irq = 0; irq < row->irq_count; irq++) {
        unsigned id = row->irqs[irq].id;
        if (id >= RTM_FIRST_SPI && cpu()->vcpu->id == 0)
            probe_line(id, 1U << irq, &bao_rtm.vms[vm].spis);
        else if (id >= RTM_FIRST_PPI && id < RTM_FIRST_SPI)
            probe_line(id, 1U << irq, &bao_rtm.cpus[bao_cpu()].ppis);
    }
}

static void probe_overflow(void)
{
    EL2_WRITE(pmovsset_el0, 1U << RTM_PMU_COUNTER);
    machine_alarm(bao_cpu()); /* for a machine that has to poll the flag */
    require(becomes_pending(machine_pmu_id(bao_cpu())), "the PMU's overflow");
    EL2_WRITE(pmovsclr_el0, 1U << RTM_PMU_COUNTER);
    gicd_set_pend(machine_pmu_id(bao_cpu()), false);
}

void bao_probe_cpu(void)
{
    unsigned own = bao_cpu();
    el2_alarm_set(own, EL2_ALARM_WINDOW, 0);
    require(becomes_pending(RTM_TIMER_ID), "the EL2 timer");
    el2_alarm_set(own, EL2_ALARM_WINDOW, EL2_NEVER);
    if ((bao_rtm.counter_cpus >> own & 1) != 0 && !bao_rtm.samples)
        probe_overflow();
    if (bao_rtm.cpus[own].vm != RTM_MAX_VMS)
        probe_lines(bao_rtm.cpus[own].vm);
}
