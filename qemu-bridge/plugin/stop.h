/* Stops the CPU: hands its batch to the model, waits, and starts the next batch. */
#ifndef IRQSIM_PLUGIN_STOP_H
#define IRQSIM_PLUGIN_STOP_H

#include "qemu-bridge/plugin/link.h"

/* Each time the CPU enters the monitor, and each time it leaves. */
void stop_enter_monitor(struct area *entered);
void stop_leave_monitor(void);

/* In the monitor. False if the model has had the CPU take an interrupt instead. */
bool stop_in_monitor(enum stop_kind kind, struct link_access *access);

/* In the guest's code. */
void stop_when_full(void);
void stop_in_loop(void);
void stop_unpatched(uint64_t pc);

/* Moves the frame to the guest's vector for a synchronous exception, or for an IRQ. */
void stop_take_exception(struct frame *frame, bool irq);

#endif
