/* The EL2 monitor. It makes whatever shows time or reaches a device trap, and on each trap lays the
 * guest's registers out for the plugin, which does the rest. It takes no simulated time.
 *
 * It runs wherever it is put, with the MMU off, and SP_EL2 always points at the frame. */
#include "frame.h"

#define SCR 0x531 /* non-secure, HVC allowed, EL2 in AArch64 */
#define HCR 0x80082039 /* stage 2; interrupts, WFI and SMC to EL2; EL1 in AArch64 */
#define MDCR 0x146 /* BRK and the PMU to EL2 */
#define CPTR 0x33ff /* floating point does not trap */
#define VTCR 0x80000060 /* 4 GiB in 4 KiB pages, from level 1 */
#define SCTLR 0x30d00800 /* the MMU and caches off, as Bao starts a guest */
#define EL2_MASKED 0x3c9

.macro set register, value
    ldr     x0, =\value
    msr     \register, x0
.endm

.macro pairs op
    \op     x2, x3, [sp, #0x10]
    \op     x4, x5, [sp, #0x20]
    \op     x6, x7, [sp, #0x30]
    \op     x8, x9, [sp, #0x40]
    \op     x10, x11, [sp, #0x50]
    \op     x12, x13, [sp, #0x60]
    \op     x14, x15, [sp, #0x70]
    \op     x16, x17, [sp, #0x80]
    \op     x18, x19, [sp, #0x90]
    \op     x20, x21, [sp, #0xa0]
    \op     x22, x23, [sp, #0xb0]
    \op     x24, x25, [sp, #0xc0]
    \op     x26, x27, [sp, #0xd0]
    \op     x28, x29, [sp, #0xe0]
.endm

.macro keep first, second, at
    mrs     x0, \first
    mrs     x1, \second
    stp     x0, x1, [sp, #\at]
.endm

.macro vector why
    .balign 128
    stp     x0, x1, [sp]
    mov     x0, #\why
    b       save
.endm

/* The vectors for exceptions from EL2 itself are never taken, so start-up and `save` lie there. */
    .global _start
_start:
    set     scr_el3, SCR
    msr     cptr_el3, xzr
    set     hcr_el2, HCR
    set     mdcr_el2, MDCR
    set     cptr_el2, CPTR
    set     vtcr_el2, VTCR
    set     sctlr_el1, SCTLR
    msr     vttbr_el2, xzr
    msr     cnthctl_el2, xzr
    adr     x2, _start
    msr     vbar_el2, x2
    add     x2, x2, #MONITOR_FRAME
    msr     sp_el2, x2
    ldp     x0, x1, [x2, #FRAME_BOOT]
    msr     vmpidr_el2, x0
    msr     cntfrq_el0, x1
    set     spsr_el3, EL2_MASKED
    adr     x0, doorbell
    msr     elr_el3, x0
    eret
    .ltorg

save:
    pairs   stp
    stp     x30, x0, [sp, #FRAME_VECTOR - 8]
    keep    elr_el2, spsr_el2, FRAME_PC
    keep    elr_el1, spsr_el1, FRAME_EL1_RETURN
    keep    esr_el2, far_el2, FRAME_SYNDROME
    keep    hpfar_el2, vbar_el1, FRAME_PAGE
    keep    esr_el1, far_el1, FRAME_EL1_FAULT
    b       doorbell

    .org    0x400
    vector  VECTOR_TRAP
    vector  VECTOR_HALT
.rept 6
    vector  VECTOR_OTHER
.endr

    .org    MONITOR_DOORBELL
doorbell:
    ldr     xzr, [sp]
    ldp     x0, x1, [sp, #FRAME_EL1_RETURN]
    msr     elr_el1, x0
    msr     spsr_el1, x1
    ldr     x0, [sp, #FRAME_EL1_FAULT]
    msr     esr_el1, x0
    ldp     x0, x1, [sp, #FRAME_PC]
    msr     elr_el2, x0
    msr     spsr_el2, x1
    ldr     x30, [sp, #FRAME_VECTOR - 8]
    pairs   ldp
    ldp     x0, x1, [sp]
    eret
