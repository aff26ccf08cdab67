/* Puts the RTM into each way by which an interrupt can reach a guest, or a guest can turn one on.
 *
 * Masks act on the physical distributor alone. Through the virtual one they would pull a running
 * handler's entry from its list register, and the line would never fire again. */
#include "bao_port.h"

extern struct vgic_reg_handler_info isenabler_info, icenabler_info, ispendr_info;

static bool (*real_set_pending)(struct vcpu *, struct vgic_int *, unsigned long);
static uint8_t held_sgi_sources[RTM_MAX_CPUS][RTM_FIRST_PPI];

void on_vgic_inject_hw(struct vcpu *vcpu, irqid_t id)
{
    rtm_interrupt(&bao_rtm, bao_cpu(), id);
    real_vgic_inject_hw(vcpu, id);
    if (bao_times_jobs)
        bao_job_start(id);
}

void on_vgic_inject_sgi(struct vcpu *vcpu, struct vgic_int *interrupt, vcpuid_t source)
{
    enum rtm_verdict verdict = rtm_interrupt(&bao_rtm, bao_cpu(), interrupt->id);
    if (verdict == RTM_HOLD)
        held_sgi_sources[bao_cpu()][interrupt->id] = (uint8_t)source;
    if (verdict != RTM_FORWARD)
        return;
    real_vgic_inject_sgi(vcpu, interrupt, source);
    if (bao_times_jobs)
        bao_job_start(interrupt->id);
}

void bao_resend_sgi(unsigned id)
{
    vgic_inject(cpu()->vcpu, id, held_sgi_sources[bao_cpu()][id]);
}

/* The guest still reads back what it wrote, since Bao has noted that already. */
static void set_enabled(struct vcpu *vcpu, struct vgic_int *interrupt)
{
    (void)vcpu;
    rtm_guest_enable(&bao_rtm, bao_cpu(), interrupt->id, interrupt->enabled);
}

/* Bao would inject it at once, past both the mask and the count. */
static bool set_pending(struct vcpu *vcpu, struct vgic_int *interrupt, unsigned long data)
{
    if (!interrupt->hw)
        return real_set_pending(vcpu, interrupt, data);
    if (data != 0)
        gicd_set_pend(interrupt->id, true);
    return false;
}

void bao_hook_distributor(void)
{
    isenabler_info.update_hw = set_enabled;
    icenabler_info.update_hw = set_enabled;
    real_set_pending = ispendr_info.update_field;
    ispendr_info.update_field = set_pending;
}

/* A write to a register takes all its lines out of the list registers, and puts them back. */
bool on_vgicd_emul_handler(struct emul_access *access)
{
    bool done = real_vgicd_emul_handler(access);
    bao_job_watch();
    return done;
}
