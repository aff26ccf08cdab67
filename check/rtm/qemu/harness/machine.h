/* QEMU's virt at EL2, and a port onto it whose functions are as long as the Bao port's. */
#ifndef IRQSIM_CHECK_RTM_QEMU_HARNESS_MACHINE_H
#define IRQSIM_CHECK_RTM_QEMU_HARNESS_MACHINE_H

#include "ports/aarch64/el2.h"
#include "rtm/rtm.h"

#define GICD(offset) (*(volatile uint32_t *)(0x08000000UL + (offset)))
#define GICC(offset) (*(volatile uint32_t *)(0x08010000UL + (offset)))

enum {
    GICD_CTLR = 0,
    GICD_ISPENDR = 0x200,
    GICD_ITARGETSR = 0x800,
    GICD_ICFGR = 0xc00,
    GICD_SGIR = 0xf00,
    GICC_CTLR = 0,
    GICC_PMR = 4,
    GICC_IAR = 0xc,
    GICC_EOIR = 0x10,
    MESSAGE_ID = 15,
};

extern const struct rtm_port machine_port;
extern bool machine_parked[RTM_MAX_CPUS];

/* Each program defines these two. */
void machine_main(unsigned cpu);
void machine_interrupt(void);

_Noreturn void machine_run_guest(void);
void machine_start_cpu(unsigned cpu);
void machine_send_sgi(unsigned id, unsigned cpus);
void machine_print(const char *text);
_Noreturn void machine_power_off(void);

#endif
