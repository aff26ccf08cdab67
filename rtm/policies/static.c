/* One fixed mask for each VM, for the whole run. */
#include "../core/policy.h"

static void mask_all(struct rtm *rtm)
{
    for (unsigned vm = 0; vm < rtm->table->vm_count; vm++)
        rtm_set_masked(rtm, vm, rtm->table->vms[vm].mask);
}

const struct rtm_policy rtm_policy_static = {.period = mask_all};
