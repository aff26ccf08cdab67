#include "qemu.h"

#include "fabric.h"

#include <arch/smc.h>
#include <platform.h>

enum {
    VIRT_PMU_ID = 23,
    POLL_NS = 20000,
    MDCR_EL2_TPM = 1 << 6,
    PMCR_EL0_E = 1,
};

#define QEMU_SYSTEM_OFF 0x84000008U

BAO_WRAP(psci_cpu_on);
BAO_WRAP(vcpu_arch_reset);

extern void (*abort_handlers[])(unsigned long, unsigned long, unsigned long, unsigned long);

const enum rtm_line machine_line = RTM_LINE_QEMU;

/* xlnx-zcu102 has no SMMU. */
void platform_config_init(void)
{
    platform.arch.smmu.base = 0;
}

/* QEMU finds no CPU by an MPIDR that has its reserved bit 31 set. */
int32_t on_psci_cpu_on(unsigned long mpidr, unsigned long entry, unsigned long context)
{
    return real_psci_cpu_on(mpidr & MPIDR_AFF_MSK, entry, context);
}

void machine_end(void)
{
    smc_call(QEMU_SYSTEM_OFF, 0, 0, 0, NULL);
}

unsigned machine_pmu_id(unsigned own)
{
    return DEFINED(QEMU_VIRT) ? VIRT_PMU_ID : ZYNQMP_PMU_ID(own);
}

/* QEMU raises the overflow interrupt only under the guest's enable bit, which this clears. */
void on_vcpu_arch_reset(struct vcpu *vcpu, vaddr_t entry)
{
    real_vcpu_arch_reset(vcpu, entry);
    EL2_WRITE(pmcr_el0, PMCR_EL0_E);
}

static void read_zero_ignore_write(unsigned long syndrome, unsigned long address,
                                   unsigned long length, unsigned long class)
{
    (void)address;
    (void)length;
    (void)class;
    if ((syndrome & ESR_ISS_SYSREG_DIR) != 0)
        vcpu_writereg(cpu()->vcpu,
                      bit_extract(syndrome, ESR_ISS_SYSREG_REG_OFF, ESR_ISS_SYSREG_REG_LEN), 0);
    vcpu_writepc(cpu()->vcpu, vcpu_readpc(cpu()->vcpu) + 4);
}

static bool counts(void)
{
    return (bao_rtm.counter_cpus >> bao_cpu() & 1) != 0;
}

/* QEMU lets a guest stop the counters that MDCR_EL2.HPMN reserves, so it gets no PMU at all. */
void qemu_pmu_start(void)
{
    abort_handlers[ESR_EC_SYSRG] = read_zero_ignore_write;
    if (counts())
        EL2_WRITE(mdcr_el2, EL2_READ(mdcr_el2) | MDCR_EL2_TPM);
}

/* QEMU may notice an overflow only when the CPU next comes to EL2, and xlnx-zcu102 wires it to no
 * interrupt. */
uint64_t qemu_pmu_poll(void)
{
    if (!counts() || bao_rtm.samples)
        return EL2_NEVER;
    if (!DEFINED(QEMU_VIRT) && (EL2_READ(pmovsset_el0) >> RTM_PMU_COUNTER & 1) != 0)
        gicd_set_pend(machine_pmu_id(bao_cpu()), true);
    return max(el2_ticks(), bao_rtm.origin_ticks) + el2_ticks_of_ns(POLL_NS);
}
