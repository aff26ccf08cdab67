/* The GICv2's registers, as Arm IHI 0048B names them, and the sizes of the ZynqMP's GIC-400. */
#ifndef IRQSIM_SOC_GIC_REGISTERS_H
#define IRQSIM_SOC_GIC_REGISTERS_H

enum {
    GIC_CPUS = 4,
    GIC_IDS = 192,
    GIC_SGIS = 16,
    GIC_FIRST_SPI = 32,
    GIC_LIST_REGISTERS = 4,
    GIC_PRIORITY_SHIFT = 3, /* five bits are implemented */
    GIC_PRIORITY_MASK = 0xf8,
    GIC_IDLE_PRIORITY = 0xff,
};

enum {
    GIC_ID_MAINTENANCE = 25,
    GIC_ID_HYPERVISOR_TIMER = 26,
    GIC_ID_VIRTUAL_TIMER = 27,
    GIC_ID_PHYSICAL_TIMER = 30,
    GIC_ID_FIRST_PMU = 175, /* on the ZynqMP: one for each core */
    GIC_ID_FIRST_SPECIAL = 1020,
    GIC_ID_OTHER_GROUP = 1022,
    GIC_ID_SPURIOUS = 1023,
    GIC_ID_MASK = 0x3ff,
    GIC_SOURCE_SHIFT = 10, /* an SGI's sender, in GICC_IAR and in a list register */
};

/* The number of each block's first page. A page is 4 KiB on a GIC-400 and 64 KiB on the ZynqMP. */
enum gic_block {
    GIC_DISTRIBUTOR = 1,     /* GICD */
    GIC_CPU_INTERFACE = 2,   /* GICC */
    GIC_VIRTUAL_CONTROL = 4, /* GICH */
    GIC_VIRTUAL_CPU = 6,     /* GICV, with the offsets of GICC */
};

enum {
    GICD_CTLR = 0x000,
    GICD_TYPER = 0x004,
    GICD_IIDR = 0x008,
    GICD_IGROUPR = 0x080,
    GICD_ISENABLER = 0x100,
    GICD_ICENABLER = 0x180,
    GICD_ISPENDR = 0x200,
    GICD_ICPENDR = 0x280,
    GICD_ISACTIVER = 0x300,
    GICD_ICACTIVER = 0x380,
    GICD_IPRIORITYR = 0x400,
    GICD_ITARGETSR = 0x800,
    GICD_ICFGR = 0xc00,
    GICD_PPISR = 0xd00, /* then GICD_SPISR: the levels of the inputs */
    GICD_SGIR = 0xf00,
    GICD_CPENDSGIR = 0xf10,
    GICD_SPENDSGIR = 0xf20,
    GICD_PIDR4 = 0xfd0, /* the first of twelve identification registers */

    GICD_SGIR_TARGETS_SHIFT = 16,
    GICD_SGIR_TO_OTHERS = 1 << 24,
    GICD_SGIR_TO_SELF = 2 << 24,
};

enum {
    GICC_CTLR = 0x00,
    GICC_PMR = 0x04,
    GICC_BPR = 0x08,
    GICC_IAR = 0x0c,
    GICC_EOIR = 0x10,
    GICC_RPR = 0x14,
    GICC_HPPIR = 0x18,
    GICC_ABPR = 0x1c,
    GICC_AIAR = 0x20,
    GICC_AEOIR = 0x24,
    GICC_AHPPIR = 0x28,
    GICC_APR0 = 0xd0,
    GICC_NSAPR0 = 0xe0,
    GICC_IIDR = 0xfc,
    GICC_DIR = 0x1000,

    GIC_CTLR_ENABLE_GRP0 = 1 << 0, /* these two in GICD_CTLR too */
    GIC_CTLR_ENABLE_GRP1 = 1 << 1,
    GICC_CTLR_ACK_CTL = 1 << 2,
    GICC_CTLR_FIQ_EN = 1 << 3,
    GICC_CTLR_CBPR = 1 << 4,
    GICC_CTLR_EOI_MODE = 1 << 9,
};

enum {
    GICH_HCR = 0x00,
    GICH_VTR = 0x04,
    GICH_VMCR = 0x08,
    GICH_MISR = 0x10,
    GICH_EISR0 = 0x20,
    GICH_ELRSR0 = 0x30,
    GICH_APR = 0xf0,
    GICH_LR = 0x100,

    /* But for the first, each enables the bit of GICH_MISR in the same place. */
    GICH_HCR_EN = 1 << 0,
    GICH_HCR_UIE = 1 << 1,
    GICH_HCR_LRENPIE = 1 << 2,
    GICH_HCR_NPIE = 1 << 3,
    GICH_HCR_VGRP0EIE = 1 << 4,
    GICH_HCR_VGRP0DIE = 1 << 5,
    GICH_HCR_VGRP1EIE = 1 << 6,
    GICH_HCR_VGRP1DIE = 1 << 7,
    GICH_HCR_EOI_COUNT_SHIFT = 27,
    GICH_MISR_EOI = 1 << 0,

    GICH_VMCR_ABPR_SHIFT = 18,
    GICH_VMCR_BPR_SHIFT = 21,
    GICH_VMCR_PMR_SHIFT = 27,

    GICH_LR_PHYSICAL_SHIFT = 10,
    GICH_LR_PRIORITY_SHIFT = 23, /* the top five bits of the priority */
};

#define GICH_LR_EOI (1u << 19)
#define GICH_LR_PENDING (1u << 28)
#define GICH_LR_ACTIVE (1u << 29)
#define GICH_LR_GRP1 (1u << 30)
#define GICH_LR_HW (1u << 31)

#endif
