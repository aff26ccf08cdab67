/* The qtest command that sets the IRQ input of the one CPU of QEMU's machine `none`. */
#ifndef IRQSIM_PLUGIN_QTEST_H
#define IRQSIM_PLUGIN_QTEST_H

#define QTEST_SET_IRQ(level)                                                                       \
    "set_irq_in /machine/unattached/device[0] unnamed-gpio-in 0 " #level "\n"

#endif
