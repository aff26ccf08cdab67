/* What the parts of the runtime call in each other. Programs do not need it. */
#ifndef IRQSIM_GUEST_RUNTIME_H
#define IRQSIM_GUEST_RUNTIME_H

#include "guest.h"

void guest_cpu_entry(void);
_Noreturn void guest_run_cpu(void (*entry)(void));
_Noreturn void guest_fault(void);

void guest_console_start(void);
void guest_gic_start(void);
void guest_irq_dispatch(void);

#endif
