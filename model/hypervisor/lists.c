/* The four list registers, and the entries that are spilled when they are full.
 *
 * As in Bao, spilled entries come back at the maintenance interrupt that fires once no list
 * register is pending. Unlike Bao v2.0.0, it then makes room if all four are active, so that the
 * interrupt cannot fire for ever. */
#include "hypervisor/state.h"
#include "path/sets.h"

#define LR_STATE (GICH_LR_PENDING | GICH_LR_ACTIVE)

enum {
    ALL_LISTS = (1 << GIC_LIST_REGISTERS) - 1,
    NONE = -1,
};

static unsigned id_of(uint32_t entry)
{
    return entry & GIC_ID_MASK;
}

/* Lower is more urgent: by priority, and then by ID. */
static uint32_t rank_of(uint32_t entry)
{
    return entry & (0x1fU << GICH_LR_PRIORITY_SHIFT | GIC_ID_MASK);
}

static uint32_t read_list(struct el2 *el2, unsigned index)
{
    return el2_read(el2, BUS_GICH, GICH_LR + 4 * index);
}

static void write_list(struct el2 *el2, unsigned index, uint32_t entry)
{
    el2->listed_ids[index] = (uint8_t)id_of(entry);
    el2_write(el2, BUS_GICH, GICH_LR + 4 * index, entry);
}

static unsigned free_lists(struct el2 *el2)
{
    return el2_read(el2, BUS_GICH, GICH_ELRSR0) & ALL_LISTS;
}

static void change_control(struct el2 *el2, uint32_t set, uint32_t clear)
{
    el2_write(el2, BUS_GICH, GICH_HCR, (el2_read(el2, BUS_GICH, GICH_HCR) & ~clear) | set);
}

static int most_urgent_spilled(struct el2 *el2, uint32_t state)
{
    int best = NONE;
    el2_run(el2, BAO_SCAN, el2->spilled_count);
    for (int i = 0; i < (int)el2->spilled_count; i++)
        if (el2->spilled[i] & state &&
            (best == NONE || rank_of(el2->spilled[i]) < rank_of(el2->spilled[best])))
            best = i;
    return best;
}

static uint32_t unspill(struct el2 *el2, int index)
{
    uint32_t entry = el2->spilled[index];
    el2->spilled[index] = el2->spilled[--el2->spilled_count];
    return entry;
}

/* With no list register free, the least urgent pending entry is spilled, which may be the new one.
 * If none of the four is pending, the least urgent active one is. */
static void displace(struct el2 *el2, uint32_t entry)
{
    uint32_t entries[GIC_LIST_REGISTERS];
    uint32_t states = 0;
    for (unsigned i = 0; i < GIC_LIST_REGISTERS; i++) {
        entries[i] = read_list(el2, i);
        states |= entries[i] & LR_STATE;
    }
    uint32_t state = states & GICH_LR_PENDING ? GICH_LR_PENDING : GICH_LR_ACTIVE;
    int victim = NONE;
    for (int i = 0; i < GIC_LIST_REGISTERS; i++)
        if (entries[i] & state &&
            (victim == NONE || rank_of(entries[i]) > rank_of(entries[victim])))
            victim = i;
    if (victim != NONE && (state == GICH_LR_ACTIVE || rank_of(entries[victim]) > rank_of(entry))) {
        write_list(el2, (unsigned)victim, entry);
        entry = entries[victim];
    }
    el2->spilled[el2->spilled_count++] = entry;
    el2_run(el2, BAO_SPILL, 1);
    if (entry & GICH_LR_PENDING)
        change_control(el2, GICH_HCR_NPIE, 0);
}

static void add(struct el2 *el2, uint32_t entry)
{
    unsigned lists = free_lists(el2);
    if (lists != 0)
        write_list(el2, set_lowest(lists), entry);
    else
        displace(el2, entry);
}

/* A job that the RTM times asks for a maintenance interrupt at its end. */
static uint32_t pending_entry(struct el2 *el2, unsigned id)
{
    uint32_t priority = virtual_line_of(el2, id)->priority >> GIC_PRIORITY_SHIFT;
    bool timed = rtm_times_job(&el2->hypervisor->rtm, el2->cpu, id);
    return GICH_LR_PENDING | priority << GICH_LR_PRIORITY_SHIFT | (timed ? GICH_LR_EOI : 0) | id;
}

void lists_inject(struct el2 *el2, unsigned id)
{
    uint32_t entry = pending_entry(el2, id);
    add(el2, entry & GICH_LR_EOI ? entry : entry | GICH_LR_HW | id << GICH_LR_PHYSICAL_SHIFT);
}

/* An ID has one entry at a time. Further senders wait for its end, which it is made to report. */
static uint32_t queue_behind(struct el2 *el2, uint32_t entry)
{
    unsigned id = id_of(entry);
    uint8_t own = (uint8_t)(1U << (entry >> GIC_SOURCE_SHIFT & 7));
    if (entry & GICH_LR_PENDING && el2->waiting_sgis[id] & own) {
        el2->waiting_sgis[id] &= (uint8_t)~own;
        ledger_irq(el2->hypervisor->ledger, EVENT_MERGE, el2->cpu, id);
    }
    return el2->waiting_sgis[id] != 0 ? entry | GICH_LR_EOI : entry;
}

static bool join_entry(struct el2 *el2, unsigned id)
{
    for (unsigned i = 0; i < el2->spilled_count; i++)
        if (id_of(el2->spilled[i]) == id) {
            el2->spilled[i] = queue_behind(el2, el2->spilled[i]);
            return true;
        }
    for (unsigned i = 0; i < GIC_LIST_REGISTERS; i++) {
        uint32_t entry = el2->listed_ids[i] == id ? read_list(el2, i) : 0;
        if (entry & (LR_STATE | GICH_LR_EOI)) {
            write_list(el2, i, queue_behind(el2, entry));
            return true;
        }
    }
    return false;
}

void lists_inject_sgi(struct el2 *el2, unsigned id, unsigned senders)
{
    uint8_t *waiting = &el2->waiting_sgis[id];
    if (*waiting & senders)
        ledger_irq(el2->hypervisor->ledger, EVENT_MERGE, el2->cpu, id);
    *waiting |= (uint8_t)senders;
    if (*waiting == 0 || !el2->lines[id].enabled)
        return;
    el2_run(el2, BAO_SGI, 1);
    if (join_entry(el2, id))
        return;
    unsigned sender = set_lowest(*waiting);
    *waiting &= (uint8_t) ~(1U << sender);
    add(el2, queue_behind(el2, pending_entry(el2, id) | sender << GIC_SOURCE_SHIFT));
}

/* The guest has ended an interrupt that the hardware could not deactivate for it. */
static void finish(struct el2 *el2, unsigned id)
{
    if (rtm_times_job(&el2->hypervisor->rtm, el2->cpu, id)) {
        el2->cause = EL2_RTM;
        port_call(el2, rtm_job_end, RTM_JOB_END_CODE);
    }
    if (id < GIC_SGIS)
        lists_inject_sgi(el2, id, 0);
    else
        el2_write(el2, BUS_GICC, GICC_DIR, id);
}

static void finish_listed(struct el2 *el2)
{
    unsigned ended = el2_read(el2, BUS_GICH, GICH_EISR0) & ALL_LISTS;
    unsigned ids[GIC_LIST_REGISTERS] = {0};
    FOR_EACH_MEMBER (index, ended) {
        ids[index] = id_of(read_list(el2, index));
        write_list(el2, index, 0);
    }
    FOR_EACH_MEMBER (index, ended)
        finish(el2, ids[index]);
}

static void finish_spilled(struct el2 *el2)
{
    uint32_t control = el2_read(el2, BUS_GICH, GICH_HCR);
    el2_write(el2, BUS_GICH, GICH_HCR, control & ~(~0U << GICH_HCR_EOI_COUNT_SHIFT));
    for (uint32_t count = control >> GICH_HCR_EOI_COUNT_SHIFT; count > 0; count--) {
        int index = most_urgent_spilled(el2, GICH_LR_ACTIVE);
        if (index != NONE)
            finish(el2, id_of(unspill(el2, index)));
    }
}

static void refill(struct el2 *el2)
{
    unsigned lists = free_lists(el2);
    do {
        int index = most_urgent_spilled(el2, GICH_LR_PENDING);
        if (index == NONE) {
            change_control(el2, 0, GICH_HCR_NPIE);
            return;
        }
        el2_run(el2, BAO_REFILL, 1);
        if (lists != 0)
            write_list(el2, set_lowest(lists), unspill(el2, index));
        else
            displace(el2, unspill(el2, index));
        lists = free_lists(el2);
    } while (lists != 0);
}

void lists_maintain(struct el2 *el2)
{
    uint32_t reasons = el2_read(el2, BUS_GICH, GICH_MISR);
    el2->cause = EL2_MAINTENANCE;
    el2_run(el2, BAO_MAINTENANCE, 1);
    if (reasons & GICH_MISR_EOI)
        finish_listed(el2);
    if (reasons & GICH_HCR_NPIE)
        refill(el2);
    if (reasons & GICH_HCR_LRENPIE)
        finish_spilled(el2);
}
