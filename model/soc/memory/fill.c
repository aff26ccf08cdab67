#include "soc/memory/fill.h"

#include "soc/memory/leap.h"

void fill_snoop(struct cluster *cluster, const struct core *core, uint32_t line, bool for_store)
{
    struct whereabouts *where = l2_locate(&cluster->l2, line);
    cluster->now_turn = core_turn(core);
    for (struct core *other = cluster->cores; other < cluster->cores + MAX_CPUS; other++) {
        if (other == core || !(where->l1 & other->held))
            continue;
        leap_settle(cluster, other);
        other->quiet = false;
        if (for_store) {
            cache_remove(&other->l1d, line, cache_find(&other->l1d, line));
            where->l1 &= (uint8_t)~other->held;
        }
    }
    where->l1 &= (uint8_t)~HELD_PREFETCHED;
}
