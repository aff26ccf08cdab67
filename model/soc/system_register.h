/* How the PMU and the generic timers number their system registers: as MRS and MSR encode them. */
#ifndef IRQSIM_SOC_SYSTEM_REGISTER_H
#define IRQSIM_SOC_SYSTEM_REGISTER_H

/* The same bits as 20 to 5 of the instruction. */
#define SYSTEM_REGISTER(op0, op1, crn, crm, op2)                                                   \
    ((op0) << 14 | (op1) << 11 | (crn) << 7 | (crm) << 3 | (op2))

enum {
    SYSTEM_REGISTER_BYTES = 8, /* on a socket, a register's address is its number times this */
};

#endif
