/* The interrupt generator's registers. Freestanding, for guests as well as the model.
 *
 * Each line has a 4 KiB page of 32-bit registers, so that a hypervisor can give each VM its own
 * lines. Times are in the generator's clock cycles. A set has a bit for each line. */
#ifndef IRQSIM_SOC_GENERATOR_REGISTERS_H
#define IRQSIM_SOC_GENERATOR_REGISTERS_H

#define GENERATOR_BASE 0xa0000000u /* the start of the ZynqMP's HPM0 window */
#define GENERATOR_LINES 16u
#define GENERATOR_PAGE_BYTES 0x1000u
#define GENERATOR_GIC_ID(line) ((line) < 8u ? 121u + (line) : 128u + (line))

#define GENERATOR_IDENTITY 0x49514701u /* "IQG", and version 1 of these registers */
#define GENERATOR_PULSE_CYCLES 4u
#define GENERATOR_SPACING_CYCLES 8u /* a raise waits until this long after the line's last */

enum generator_register {
    GENERATOR_ID = 0x00,     /* read only */
    GENERATOR_STATUS = 0x04, /* read only */
    GENERATOR_NOW_LO = 0x08, /* read only: cycles since reset, the same on every page */
    GENERATOR_NOW_HI = 0x0c,
    GENERATOR_RAISES = 0x10,    /* read only */
    GENERATOR_ACKS = 0x14,      /* read only */
    GENERATOR_RAISED_AT = 0x18, /* read only: NOW_LO at the last raise */
    GENERATOR_CONTROL = 0x1c,   /* writing it ends a burst, a wait, a claim and a held level */

    GENERATOR_START_LO = 0x20, /* when the next period starts; it moves on by itself */
    GENERATOR_START_HI = 0x24,
    GENERATOR_PERIOD_LO = 0x28, /* with 0, a line that has no group fires once */
    GENERATOR_PERIOD_HI = 0x2c,
    GENERATOR_JITTER = 0x30, /* each period's first raise is late by up to this */
    GENERATOR_SEED = 0x34,   /* the jitter's xorshift32 state; 0 gives no jitter */
    GENERATOR_BURST = 0x38,  /* raises for each period; 0 counts as 1 */
    GENERATOR_GAP = 0x3c,

    /* From start to before stop, the line fires at this period in place of its own. */
    GENERATOR_STORM_START_LO = 0x40,
    GENERATOR_STORM_START_HI = 0x44,
    GENERATOR_STORM_STOP_LO = 0x48,
    GENERATOR_STORM_STOP_HI = 0x4c,
    GENERATOR_STORM_PERIOD = 0x50, /* writing it arms the storm; 0 for none */

    /* A line with a group fires when each running line of it is due and free. Firing makes it
     * wait: until DONE, or for PATIENCE if nobody claims it, as when it is masked. Its patience
     * starts again with each DONE in its group, since its turn may be next. */
    GENERATOR_GROUP = 0x54, /* a set */
    GENERATOR_PATIENCE = 0x58,
    GENERATOR_PEERS = 0x5c, /* the other pages whose TRIGGER, CLAIM and DONE this line obeys */

    /* These read as zero. */
    GENERATOR_ACK = 0x60,     /* any value: lowers a level */
    GENERATOR_TRIGGER = 0x64, /* a set: each fires once */
    GENERATOR_CLAIM = 0x68,   /* a set: being served, so not free until DONE */
    GENERATOR_DONE = 0x6c,    /* a set: served */
    GENERATOR_REGISTERS_END = 0x70,
};

enum {
    GENERATOR_CONTROL_RUN = 1 << 0,   /* fire by START and PERIOD */
    GENERATOR_CONTROL_LEVEL = 1 << 1, /* stay high until ACK, in place of a pulse */

    GENERATOR_STATUS_HIGH = 1 << 0,
    GENERATOR_STATUS_WAITING = 1 << 1,
    GENERATOR_STATUS_CLAIMED = 1 << 2,
    GENERATOR_STATUS_STORMING = 1 << 3,
};

#endif
