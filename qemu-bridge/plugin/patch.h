/* Instructions that the model must see and that a Cortex-A53 cannot trap. They are replaced in
 * QEMU's copy of the program as it is loaded, each by one instruction, and the plugin emulates
 * them.
 */
#ifndef IRQSIM_PLUGIN_PATCH_H
#define IRQSIM_PLUGIN_PATCH_H

#include "soc/timer/timer.h"

enum patch_kind {
    PATCH_NONE,
    PATCH_TIMER, /* MRS or MSR of the virtual counter or timer */
    PATCH_MASK_SET,
    PATCH_MASK_CLEAR,
    PATCH_MASK_WRITE,
    PATCH_SVC,
    PATCH_ERET,
    PATCH_PASS, /* HINT #127, a NOP by which a guest marks the end of a pass */
};

/* Each of those becomes a BRK whose number is this plus an index into the area's originals. */
#define PATCH_FIRST_BRK 0xe000U
#define A64_BRK(number) (0xd4200000U | (number) << 5)

/* QEMU reports no access for DC ZVA. It becomes STURB WZR with no offset, which faults in the same
 * places, and the plugin clears the rest of the line. A real such STURB becomes the equal STRB. */
#define A64_DC_ZVA 0xd50b7420U     /* with a register in bits 4 to 0 */
#define A64_STURB_ZERO 0x3800001fU /* these two with a register in bits 9 to 5 */
#define A64_STRB_ZERO 0x3900001fU
#define A64_RT 0x1fU
#define A64_RN (0x1fU << 5)

static inline unsigned a64_system_register(uint32_t word)
{
    return word >> 5 & 0xffff;
}

static inline enum patch_kind patch_kind_of(uint32_t word)
{
    if ((word & 0xffd00000) == 0xd5100000) {
        unsigned number = a64_system_register(word);
        if (number == CNTVCT_EL0 || (number >= CNTV_TVAL_EL0 && number <= CNTV_CVAL_EL0))
            return PATCH_TIMER;
    }
    if ((word & 0xfffff2ff) == 0xd50342df)
        return PATCH_MASK_SET;
    if ((word & 0xfffff2ff) == 0xd50342ff)
        return PATCH_MASK_CLEAR;
    if ((word & ~A64_RT) == 0xd51b4220)
        return PATCH_MASK_WRITE;
    if ((word & 0xffe0001f) == 0xd4000001)
        return PATCH_SVC;
    if (word == 0xd69f03e0)
        return PATCH_ERET;
    return word == 0xd5032fff ? PATCH_PASS : PATCH_NONE;
}

#endif
