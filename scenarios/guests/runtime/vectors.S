/* The exception vectors. An interrupt goes to guest_irq_dispatch; anything else is a fault.
 *
 * Floating-point registers are saved only if a handler uses them: access is turned off on entry,
 * and the first use traps. Handlers that use none then pay nothing for them. */

#define FRAME_LR 144 /* after x0-x17 */
#define FRAME_STATE 160 /* elr, spsr */
#define FRAME_OUTER 176 /* cpacr, and the frame of the handler that this one preempts */
#define FRAME_STATUS 192 /* fpsr, fpcr */
#define FRAME_VECTORS 208
#define FRAME_BYTES (FRAME_VECTORS + 32 * 16)
#define CPACR_FPEN (3 << 20)
#define CLASS_FP_ACCESS 7

.macro pairs op
    \op     x0, x1, [sp, #0]
    \op     x2, x3, [sp, #16]
    \op     x4, x5, [sp, #32]
    \op     x6, x7, [sp, #48]
    \op     x8, x9, [sp, #64]
    \op     x10, x11, [sp, #80]
    \op     x12, x13, [sp, #96]
    \op     x14, x15, [sp, #112]
    \op     x16, x17, [sp, #128]
    \op     x18, x30, [sp, #FRAME_LR]
.endm

.macro vector_registers op, at
    \op     {v0.2d - v3.2d}, [\at], #64
    \op     {v4.2d - v7.2d}, [\at], #64
    \op     {v8.2d - v11.2d}, [\at], #64
    \op     {v12.2d - v15.2d}, [\at], #64
    \op     {v16.2d - v19.2d}, [\at], #64
    \op     {v20.2d - v23.2d}, [\at], #64
    \op     {v24.2d - v27.2d}, [\at], #64
    \op     {v28.2d - v31.2d}, [\at], #64
.endm

.macro vector target
    .balign 128
    b       \target
.endm

    .text
    .balign 2048
    .global guest_vectors
guest_vectors:
.rept 4
    vector  synchronous
    vector  interrupt
    vector  guest_fault
    vector  guest_fault
.endr

    .balign 64
interrupt:
    sub     sp, sp, #FRAME_BYTES
    pairs   stp
    mrs     x0, elr_el1
    mrs     x1, spsr_el1
    stp     x0, x1, [sp, #FRAME_STATE]
    mrs     x0, cpacr_el1
    mrs     x1, tpidr_el1
    stp     x0, x1, [sp, #FRAME_OUTER]
    mov     x0, sp
    msr     tpidr_el1, x0
    msr     cpacr_el1, xzr
    isb

    bl      guest_irq_dispatch

    mrs     x0, cpacr_el1
    cbz     x0, 1f
    add     x0, sp, #FRAME_VECTORS
    vector_registers ld1, x0
    ldp     x0, x1, [sp, #FRAME_STATUS]
    msr     fpsr, x0
    msr     fpcr, x1
1:  ldp     x0, x1, [sp, #FRAME_OUTER]
    msr     cpacr_el1, x0
    msr     tpidr_el1, x1
    ldp     x0, x1, [sp, #FRAME_STATE]
    msr     elr_el1, x0
    msr     spsr_el1, x1
    pairs   ldp
    add     sp, sp, #FRAME_BYTES
    eret

synchronous:
    stp     x0, x1, [sp, #-16]!
    mrs     x0, esr_el1
    lsr     x0, x0, #26
    cmp     x0, #CLASS_FP_ACCESS
    b.ne    guest_fault
    mov     x0, #CPACR_FPEN
    msr     cpacr_el1, x0
    isb
    mrs     x0, tpidr_el1
    mrs     x1, fpsr
    str     x1, [x0, #FRAME_STATUS]
    mrs     x1, fpcr
    str     x1, [x0, #FRAME_STATUS + 8]
    add     x0, x0, #FRAME_VECTORS
    vector_registers st1, x0
    ldp     x0, x1, [sp], #16
    eret
