/* Entry at EL2 on QEMU's virt. The MMU stays off, which QEMU allows exclusive accesses with. */

#define STACK_BITS 14
#define HCR_RW_IMO 0x80000010 /* a 64-bit EL1, whose interrupts come to EL2 */
#define SPSR_EL1H_MASKED 0x3c5

    .section .text.start, "ax"
    .global _start, machine_run_guest
_start:
    mrs     x0, mpidr_el1
    and     x0, x0, #3
    add     x1, x0, #1
    ldr     x2, =stacks
    add     x2, x2, x1, lsl #STACK_BITS
    mov     sp, x2
    ldr     x1, =vectors
    msr     vbar_el2, x1
    b       machine_main

/* The guest only sleeps, so it has no registers to save. */
machine_run_guest:
    ldr     x0, =HCR_RW_IMO
    msr     hcr_el2, x0
    adr     x0, 1f
    msr     elr_el2, x0
    mov     x0, #SPSR_EL1H_MASKED
    msr     spsr_el2, x0
    eret
1:  wfi
    b       1b

    .balign 2048
vectors:
    .org    vectors + 0x480
    bl      machine_interrupt
    b       machine_run_guest
    .org    vectors + 0x800

    .bss
    .balign 16
stacks:
    .space  4 << STACK_BITS
