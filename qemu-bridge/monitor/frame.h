/* Where the monitor keeps a stopped guest's registers. Offsets, for assembly and C alike. */
#ifndef IRQSIM_MONITOR_FRAME_H
#define IRQSIM_MONITOR_FRAME_H

/* From the start of a CPU's copy of the monitor. */
#define MONITOR_DOORBELL 0x800 /* the instruction at which the plugin takes over */
#define MONITOR_FRAME 0x1000   /* on a page with no code, or QEMU would slow every store to it */

/* From the frame, after x0 to x30. */
#define FRAME_VECTOR 0xf8
#define FRAME_PC 0x100         /* and PSTATE */
#define FRAME_EL1_RETURN 0x110 /* ELR_EL1 and SPSR_EL1 */
#define FRAME_SYNDROME 0x120   /* and FAR_EL2 */
#define FRAME_PAGE 0x130       /* HPFAR_EL2, and VBAR_EL1 */
#define FRAME_EL1_FAULT 0x140  /* ESR_EL1 and FAR_EL1 */
#define FRAME_BOOT 0x150       /* VMPIDR_EL2 and CNTFRQ_EL0 */

/* Why the monitor was entered. */
#define VECTOR_BOOT 0
#define VECTOR_TRAP 1
#define VECTOR_HALT 2
#define VECTOR_OTHER 3

#endif
