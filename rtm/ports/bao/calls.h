/* How a guest takes part in a measured run under the Bao port. A call is `hvc #0`, with its number
 * in x0 and its arguments from x1. The port prints the guests' lines, so that one run of numbers
 * covers them all. */
#ifndef RTM_PORTS_BAO_CALLS_H
#define RTM_PORTS_BAO_CALLS_H

#define RTM_CALL_BASE 0xc6000000U /* SMCCC: 64-bit calls that belong to the hypervisor's vendor */

enum rtm_call {
    /* Gives the window's start in x1 and its end in x2, in ticks, and the physical CPU in x3. */
    RTM_CALL_WINDOW = 0x4951,
    /* Returns when the window starts. It fails if that is past. */
    RTM_CALL_START,
    /* After the window: prints the enum rtm_line x1, with its fields from x2. */
    RTM_CALL_PRINT,
    /* After the window: this CPU has no more lines, and had no room for x1 jobs. Never returns. */
    RTM_CALL_DONE,
};

enum {
    RTM_STOP_ID = 22 /* a virtual PPI, which each calling CPU gets at the end of the window */
};

#endif
