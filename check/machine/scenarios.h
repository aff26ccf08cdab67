/* Runs scenarios that tests write, through the program. */
#ifndef IRQSIM_CHECK_MACHINE_SCENARIOS_H
#define IRQSIM_CHECK_MACHINE_SCENARIOS_H

#include "support/support.h"

/* Writes test.scn, runs it, and gives the summary. The trace is left in test.trace. */
json_t *simulate(const char *text, const char *options);

/* A figure of "VM.IRQ". */
double irq_figure(json_t *summary, const char *irq, const char *figure);

/* From test.trace: the interrupts of VM 0 as they are entered, "+0+2-2-0" with the exits. */
const char *handler_order(void);

#define assert_figure(summary, path, value) ck_assert_double_eq(number_at(summary, path), value)

#define assert_between(value, least, most)                                                         \
    do {                                                                                           \
        ck_assert_double_ge(value, least);                                                         \
        ck_assert_double_le(value, most);                                                          \
    } while (0)

#define assert_fates(summary, irq, raised, delivered, merged, dropped, pending)                    \
    do {                                                                                           \
        ck_assert_double_eq(irq_figure(summary, irq, "raised"), raised);                           \
        ck_assert_double_eq(irq_figure(summary, irq, "delivered"), delivered);                     \
        ck_assert_double_eq(irq_figure(summary, irq, "merged"), merged);                           \
        ck_assert_double_eq(irq_figure(summary, irq, "dropped"), dropped);                         \
        ck_assert_double_eq(irq_figure(summary, irq, "pending_at_end"), pending);                  \
    } while (0)

#endif
