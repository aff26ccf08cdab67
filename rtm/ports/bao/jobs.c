/* Sees the end of a job that the policy times.
 *
 * A list register that is linked to a physical line cannot ask for a maintenance interrupt at the
 * guest's end-of-interrupt. So a timed job's is unlinked, and its line is deactivated here. */
#include "bao_port.h"

bool bao_times_jobs;

static struct vgic_int *jobs[RTM_MAX_CPUS]; /* the timed interrupt, while its job is open */

static void end_job(void)
{
    jobs[bao_cpu()] = NULL;
    rtm_job_end(&bao_rtm, bao_cpu());
}

void bao_job_watch(void)
{
    const struct vgic_int *job = jobs[bao_cpu()];
    if (job == NULL)
        return;
    if (!job->in_lr) {
        if (job->state == INV) /* it ended while it was spilled */
            end_job();
        return;
    }
    uint64_t entry = gich_read_lr(job->lr);
    if ((entry & GICH_LR_HW_BIT) != 0)
        entry &= ~(GICH_LR_HW_BIT | GICH_LR_PID_MSK);
    if (GICH_LR_STATE((uint32_t)entry) != INV)
        gich_write_lr(job->lr, entry | GICH_LR_EOI_BIT);
}

/* Any injection can evict the open job's entry. */
void bao_job_start(unsigned id)
{
    if (rtm_times_job(&bao_rtm, bao_cpu(), id))
        jobs[bao_cpu()] = vgic_get_int(cpu()->vcpu, id, cpu()->vcpu->id);
    bao_job_watch();
}

static void retire(size_t index)
{
    struct vcpu *vcpu = cpu()->vcpu;
    irqid_t id = (irqid_t)GICH_LR_VID(gich_read_lr(index));
    struct vgic_int *interrupt = vgic_get_int(vcpu, id, vcpu->id);
    gich_write_lr(index, 0);
    if (interrupt == jobs[bao_cpu()])
        end_job();

    spin_lock(&interrupt->lock);
    interrupt->in_lr = false;
    bool again = gic_is_sgi(interrupt->id) && interrupt->sgi.pend != 0;
    if (again)
        vgic_add_lr(vcpu, interrupt);
    else if (interrupt->hw)
        gicd_set_act(interrupt->id, false);
    vgic_yield_ownership(vcpu, interrupt);
    spin_unlock(&interrupt->lock);
    if (again)
        bao_job_start(interrupt->id);
}

/* Every ended entry is retired here, timed or not: Bao v2.0.0 takes the whole entry for the ID, and
 * then loops for ever. An SGI that is sent while its handler runs is enough for that. */
void on_gic_maintenance_handler(irqid_t id)
{
    for (uint64_t ended = gich_get_eisr(); ended != 0; ended = gich_get_eisr())
        retire((size_t)__builtin_ctzll(ended));
    real_gic_maintenance_handler(id);
    bao_job_watch();
}
