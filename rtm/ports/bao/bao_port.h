/* What the files of the Bao port share. The port is written for Bao v2.0.0 with a GICv2. */
#ifndef RTM_PORTS_BAO_BAO_PORT_H
#define RTM_PORTS_BAO_BAO_PORT_H

#include <arch/gicv2.h>
#include <cpu.h>
#include <vm.h>

#include "../aarch64/el2.h"
#include "rtm/rtm.h"
#include "run.h"

/* Declares on_NAME, which the linker's --wrap puts in the place of Bao's function NAME, and
 * real_NAME, which is that function. */
#define BAO_WRAP(name)                                                                             \
    __typeof__(name) on_##name __asm__("__wrap_" #name);                                           \
    __typeof__(name) real_##name __asm__("__real_" #name)

/* Each has its --wrap in port.mk. */
#define BAO_WRAPPED(X)                                                                             \
    X(vmm_init)                                                                                    \
    X(vm_init)                                                                                     \
    X(gic_handle)                                                                                  \
    X(gic_maintenance_handler)                                                                     \
    X(vgic_inject_hw)                                                                              \
    X(vgic_inject_sgi)                                                                             \
    X(vgicd_emul_handler)                                                                          \
    X(psci_power_down)                                                                             \
    X(hypercall)

#include <hypercall.h>
#include <vmm.h>

#define BAO_DECLARE_WRAP(name) BAO_WRAP(name);
BAO_WRAPPED(BAO_DECLARE_WRAP)

extern struct rtm bao_rtm;
extern const struct rtm_port bao_port;

static inline unsigned bao_cpu(void)
{
    return (unsigned)cpu()->id;
}

/* port.c */
void bao_take_interrupts(void);

/* vgic_hooks.c */
void bao_hook_distributor(void);
void bao_resend_sgi(unsigned id);

/* jobs.c: call bao_job_watch whenever Bao may have rewritten a list register. */
extern bool bao_times_jobs;
void bao_job_start(unsigned id);
void bao_job_watch(void);

/* probes.c: each stops the boot, and says why, if a hook is dead. */
void bao_probe_wraps(void);
void bao_probe_cpu(void);

/* window.c */
void bao_window_open(void);
void bao_window_close(void);

#endif
