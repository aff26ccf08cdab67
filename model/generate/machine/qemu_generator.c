/* QEMU has no programmable logic, so the model's twin of the generator runs at EL2, one for each
 * VM. It has the board's registers at the board's address, and pends the board's interrupts. */
#include "fabric.h"
#include "qemu.h"
#include "rtm/drivers/drivers.h"
#include "soc/generator/generator.h"

BAO_WRAP(rtm_gicd_clear_pending);

static struct twin {
    spinlock_t lock;
    struct generator generator;
    struct emul_mem window;
} twins[RTM_MAX_CPUS];

uint64_t fabric_cycles_at(uint64_t ticks)
{
    return el2_scale(ticks, stimulus.generator_hz, bao_rtm.counter_hz);
}

static void set_pending(uint32_t lines, bool pending)
{
    for (uint32_t line = 0; line < GENERATOR_LINES; line++)
        if ((lines >> line & 1) != 0)
            gicd_set_pend(GENERATOR_GIC_ID(line), pending);
}

/* Locks the twin of this CPU's VM, and brings it up to now. */
static struct twin *lock_twin(void)
{
    struct twin *twin = &twins[cpu()->vcpu->vm->id];
    spin_lock(&twin->lock);
    uint64_t now_cycles = fabric_cycles_at(el2_ticks());
    uint32_t fired = 0;
    while (twin->generator.now_cycles < now_cycles) {
        uint64_t next_cycle = generator_next_cycle(&twin->generator);
        fired |= generator_advance(&twin->generator, min(next_cycle, now_cycles));
    }
    set_pending(fired, true);
    return twin;
}

/* The pending bit stands for a level as well, so it goes when the level does. */
static bool write_twin(struct twin *twin, uint32_t offset, uint32_t value)
{
    uint32_t high = twin->generator.outputs;
    bool done = generator_write(&twin->generator, offset, value);
    set_pending(high & ~twin->generator.outputs, false);
    return done;
}

/* And it stays while the level does, whatever the RTM drops. */
void on_rtm_gicd_clear_pending(const struct rtm_port *port, unsigned own, unsigned id)
{
    real_rtm_gicd_clear_pending(port, own, id);
    struct twin *twin = lock_twin();
    for (uint32_t line = 0; line < GENERATOR_LINES; line++)
        if (GENERATOR_GIC_ID(line) == id)
            set_pending(twin->generator.outputs & 1U << line, true);
    spin_unlock(&twin->lock);
}

void fabric_write(void *context, uint32_t offset, uint32_t value)
{
    (void)context;
    struct twin *twin = lock_twin();
    write_twin(twin, offset, value);
    spin_unlock(&twin->lock);
}

uint64_t fabric_advance(void)
{
    struct twin *twin = lock_twin();
    uint64_t next_cycle = generator_next_cycle(&twin->generator);
    spin_unlock(&twin->lock);
    uint64_t poll_ticks = qemu_pmu_poll();
    if (next_cycle == UINT64_MAX)
        return poll_ticks;
    return min(poll_ticks, el2_scale(next_cycle, bao_rtm.counter_hz, stimulus.generator_hz) + 1);
}

/* On the board a VM has only its own lines' pages. */
static bool may_write(uint32_t offset)
{
    return vm_has_interrupt(cpu()->vcpu->vm, GENERATOR_GIC_ID(offset / GENERATOR_PAGE_BYTES));
}

static bool emulate(struct emul_access *access)
{
    uint32_t offset = (uint32_t)(access->addr - GENERATOR_BASE);
    uint32_t value = (uint32_t)vcpu_readreg(cpu()->vcpu, access->reg);
    struct twin *twin = lock_twin();
    bool done = access->write ? !may_write(offset) || write_twin(twin, offset, value)
                              : generator_read(&twin->generator, offset, &value);
    spin_unlock(&twin->lock);
    if (access->write)
        machine_alarm(bao_cpu());
    else
        vcpu_writereg(cpu()->vcpu, access->reg, value);
    return done;
}

void fabric_start(void)
{
    qemu_pmu_start();
    struct vm *vm = cpu()->vcpu->vm;
    struct twin *twin = &twins[vm->id];
    if (cpu()->vcpu->id == 0) {
        generator_reset(&twin->generator);
        twin->window = (struct emul_mem){.va_base = GENERATOR_BASE,
                                         .size = GENERATOR_LINES * GENERATOR_PAGE_BYTES,
                                         .handler = emulate};
        vm_emul_add_mem(vm, &twin->window);
    }
    cpu_sync_barrier(&vm->sync);
}
