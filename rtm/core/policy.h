/* What a policy is, and what it may ask of the core.
 *
 * A policy only decides. It reads the table, the state and `rtm->input`, and calls the functions
 * below, which trace each change and leave the CPUs concerned the duty to carry it out. */
#ifndef RTM_CORE_POLICY_H
#define RTM_CORE_POLICY_H

#include "rtm/state.h"
#include "sets.h"

#include <stddef.h>

/* Any of them may be NULL. */
struct rtm_policy {
    /* What is wrong with an otherwise valid table, or NULL. */
    const char *(*fault)(const struct rtm_table *table);
    /* Chooses the inputs: timer_cpus, counter_cpus, samples, and each VM's `watched`. */
    void (*setup)(struct rtm *rtm);
    /* At the first input of each period. Without timer_cpus the whole run is one period. */
    void (*period)(struct rtm *rtm);
    /* At each input, after `period`. */
    void (*input)(struct rtm *rtm);
};

#define RTM_POLICY_DECLARATION(enumerator, name, word, keys)                                       \
    extern const struct rtm_policy rtm_policy_##name;
RTM_POLICIES(RTM_POLICY_DECLARATION)

const struct rtm_policy *rtm_policy_of(const struct rtm_table *table);

/* For `fault`, in a policy that has a period. */
const char *rtm_period_fault(const struct rtm_table *table);

uint64_t rtm_ticks(const struct rtm *rtm, uint64_t time_ns);

void rtm_note(struct rtm *rtm, enum rtm_record_kind kind, unsigned vm, uint32_t value);
void rtm_assign(struct rtm *rtm, uint32_t cpus, enum rtm_duty duty);

/* Masks just this set of a VM's interrupts. */
void rtm_set_masked(struct rtm *rtm, unsigned vm, uint32_t masked);

/* Enters a mode, and masks just the VM's own mask and those of the modes before. */
void rtm_set_mode(struct rtm *rtm, unsigned vm, unsigned mode);

void rtm_set_parked(struct rtm *rtm, uint32_t cpus, bool parked);

/* Gives some CPUs of one VM a fresh budget to share. With 0 they count nothing. */
void rtm_budget_grant(struct rtm *rtm, uint32_t cpus, uint32_t units);

/* Charges the input to its CPU's budget. True if that spends it. */
bool rtm_budget_charge(struct rtm *rtm);

#endif
