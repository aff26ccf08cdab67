ENTRY(_start)

SECTIONS
{
    . = 0x40200000; /* QEMU puts its device tree below */
    .text : { *(.text.start) *(.text .text.*) *(.rodata .rodata.*) }
    .data : ALIGN(65536) { *(.data .data.*) }
    .bss : { *(.bss .bss.*) }
    /DISCARD/ : { *(.eh_frame .note.*) }
}
