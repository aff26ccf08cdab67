/* One image, entered at its first byte, so that Bao can load it as a flat binary. */
ENTRY(_start)

PHDRS
{
    code PT_LOAD FLAGS(5);
    data PT_LOAD FLAGS(6);
}

SECTIONS
{
    . = 0x20000000;
    .text : { KEEP(*(.text.start)) *(.text .text.*) } :code
    .rodata : { *(.rodata .rodata.*) } :code
    .note : { *(.note .note.*) } :code
    .data : ALIGN(4096) { *(.data .data.* .got .got.*) } :data
    .bss (NOLOAD) : ALIGN(64) {
        guest_bss_start = .;
        *(.bss .bss.* COMMON)
        . = ALIGN(64);
        guest_bss_end = .;
    } :data
    .noinit (NOLOAD) : { *(.noinit .noinit.*) } :data
    /DISCARD/ : { *(.eh_frame .eh_frame_hdr .comment) }
}
