/* Starts the RTM on each CPU, between Bao's setting up of its VM and the guest's first instruction.
 */
#include "bao_port.h"

#include <config.h>

static bool probed;

/* This hook and the next check each other, so neither can be lost in silence. */
void on_vmm_init(void)
{
    if (cpu_is_master()) {
        size_t vcpus = 0;
        for (size_t vm = 0; vm < config.vmlist_size; vm++)
            vcpus += config.vmlist[vm].platform.cpu_num;
        if (vcpus != RTM_MAX_CPUS || platform.cpu_num != RTM_MAX_CPUS) {
            ERROR("RTM: the platform must have %d CPUs, and each a VM\n", RTM_MAX_CPUS);
        }
        bao_probe_wraps();
        probed = true;
    }
    real_vmm_init();
}

static void init_rtm(void)
{
    if (!probed) {
        ERROR("RTM: the hook on vmm_init is dead; build with Bao v2.0.0\n");
    }
    /* Not static, since Bao's image has to stay within 1 MiB. */
    struct rtm_record *records = mem_alloc_page(
        NUM_PAGES(rtm_run.record_capacity * sizeof *records), SEC_HYP_GLOBAL, MEM_ALIGN_NOT_REQ);
    if (records == NULL) {
        ERROR("RTM: no memory for the trace; generate it with fewer --records\n");
    }
    struct rtm_setup setup = {
        .table = rtm_run.table,
        .port = &bao_port,
        .records = records,
        .record_capacity = rtm_run.record_capacity,
        .counter_hz = (uint32_t)EL2_READ(cntfrq_el0),
        .origin_ticks = el2_ticks() + el2_ticks_of_ns(rtm_run.settle_ns),
    };
    const char *fault = rtm_init(&bao_rtm, &setup);
    if (fault != NULL) {
        ERROR("RTM: the table is refused: %s\n", fault);
    }
    bao_times_jobs = bao_rtm.vms[rtm_run.table->critical_vm].watched != 0;
    bao_hook_distributor();
}

static void check_vm(const struct vm *vm)
{
    const struct rtm_table *table = rtm_run.table;
    if (vm->id >= table->vm_count)
        return;
    const struct rtm_vm *row = &table->vms[vm->id];
    if (vm->cpus != row->cpus) {
        ERROR("RTM: VM %lu has other CPUs than in the table\n", vm->id);
    }
    for (unsigned irq = 0; irq < row->irq_count; irq++) {
        uint32_t id = row->irqs[irq].id;
        if (id >= RTM_FIRST_PPI && !vm_has_interrupt(cpu()->vcpu->vm, id)) {
            ERROR("RTM: VM %lu does not have the table's interrupt %u\n", vm->id, id);
        }
    }
}

struct vm *on_vm_init(struct vm_allocation *allocation, struct cpu_synctoken *sync,
                      const struct vm_config *vm_config, bool master, vmid_t id)
{
    struct vm *vm = real_vm_init(allocation, sync, vm_config, master, id);
    check_vm(vm);
    cpu_sync_barrier(&cpu_glb_sync);
    if (cpu_is_master())
        init_rtm();
    cpu_sync_barrier(&cpu_glb_sync);
    bao_take_interrupts();
    cpu_sync_barrier(&cpu_glb_sync);
    rtm_start(&bao_rtm, bao_cpu());
    machine_start(bao_cpu(), bao_rtm.origin_ticks);
    bao_probe_cpu();
    bao_window_open();
    return vm;
}
