/* The physical distributor, as used on a VM's behalf by its guest, by Bao or by the RTM. */
#ifndef IRQSIM_PATH_DISTRIBUTOR_H
#define IRQSIM_PATH_DISTRIBUTOR_H

#include "path/bus.h"
#include "path/ledger.h"

/* Whether an offset lies among registers of `bits` for each ID, from `base`. */
static inline bool distributor_within(uint32_t offset, uint32_t base, unsigned bits)
{
    return offset >= base && offset < base + GIC_IDS * bits / 8;
}

/* Whether the architecture allows an access of this size here. */
bool distributor_allows(uint32_t offset, unsigned size_bytes);

/* An ID's bit, in registers such as GICD_ISPENDR. */
bool distributor_bit(struct bus bus, unsigned cpu, uint32_t base, unsigned id);

/* The physical CPUs that a guest's write to GICD_SGIR is meant for. */
unsigned distributor_sgi_targets(unsigned vm_cpus, unsigned cpu, uint32_t value);

/* Carries out an access in which CPUs have the guest's numbers, and tells the ledger what it pends,
 * merges or drops. An SGI's raise is the sender's to tell. */
bool distributor_access(struct bus bus, struct ledger *ledger, unsigned vm_cpus,
                        struct bus_access *access);

#endif
