/* Entry for every CPU: the MMU and caches, a stack, and then C. */

#define STACK_BITS 16
#define CPUS 4

#define BLOCK_NORMAL 0x701 /* accessed, inner shareable, attribute 0 */
#define BLOCK_DEVICE (0x405 | 3 << 53) /* accessed, attribute 1, never executed */
#define MAIR 0x04ff /* 0: write-back memory; 1: Device-nGnRE */
#define TCR 0x803520 /* 4 GiB from TTBR0 alone, 4 KiB pages, cached and shared walks */
#define SCTLR 0x30d01805 /* the MMU and both caches */
#define CPACR_FPEN (3 << 20)
#define CURRENT_EL3 (3 << 2)
#define SCR_AARCH64 0x430
#define EL1_MASKED 0x3c5

    .section .text.start, "ax"
    .global _start, guest_cpu_entry
_start:
    /* AMD's QEMU starts a core in EL3, with no firmware: go on in secure EL1. */
    mrs     x0, currentel
    cmp     x0, #CURRENT_EL3
    b.ne    1f
    mov     x0, #SCR_AARCH64
    msr     scr_el3, x0
    msr     cptr_el3, xzr
    mov     x0, #EL1_MASKED
    msr     spsr_el3, x0
    adr     x0, 1f
    msr     elr_el3, x0
    eret
1:  mov     x0, #0
/* x0: the function that this CPU runs, or 0 on the first. */
guest_cpu_entry:
    msr     daifset, #0xf
    msr     spsel, #1
    ldr     x1, =guest_vectors
    msr     vbar_el1, x1
    mov     x1, #CPACR_FPEN
    msr     cpacr_el1, x1
    mov     x1, #MAIR
    msr     mair_el1, x1
    ldr     x1, =TCR
    msr     tcr_el1, x1
    ldr     x1, =translation_table
    msr     ttbr0_el1, x1
    tlbi    vmalle1
    dsb     nsh
    isb
    ldr     x1, =SCTLR
    msr     sctlr_el1, x1
    isb

    mrs     x1, mpidr_el1
    and     x1, x1, #(CPUS - 1)
    add     x1, x1, #1
    ldr     x2, =stacks
    add     x2, x2, x1, lsl #STACK_BITS
    mov     sp, x2
    cbnz    x0, 2f

    ldr     x1, =guest_bss_start
    ldr     x2, =guest_bss_end
1:  cmp     x1, x2
    b.hs    2f
    stp     xzr, xzr, [x1], #16
    b       1b
2:  b       guest_run_cpu

/* Addresses map to themselves: memory below 2 GiB, devices above. */
    .section .rodata
    .balign 4096
translation_table:
    .quad   0x00000000 | BLOCK_NORMAL
    .quad   0x40000000 | BLOCK_NORMAL
    .quad   0x80000000 | BLOCK_DEVICE
    .quad   0xc0000000 | BLOCK_DEVICE

    .section .noinit, "aw", %nobits
    .balign 64
stacks:
    .space  CPUS << STACK_BITS
