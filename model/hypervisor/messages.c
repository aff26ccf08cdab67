/* A CPU queues a message for another, or for itself, and then sends it a physical SGI. */
#include "hypervisor/state.h"
#include "path/sets.h"

static void call(struct el2 *el2, unsigned target)
{
    const struct platform *platform = el2->hypervisor->platform;
    el2_run(el2, BAO_SEND, 1);
    path_stall(&el2->body, platform->bao_send_wait_ps + platform->gic_distributor_write_ps);
    el2->calls |= 1U << target;
}

static void queue_sgi(struct el2 *from, unsigned target, unsigned id)
{
    uint8_t *senders = &from->hypervisor->cpus[target].posted_sgis[id];
    uint8_t sender = (uint8_t)(1U << vcpu_of(from->vm_cpus, from->cpu));
    if (*senders & sender)
        ledger_irq(from->hypervisor->ledger, EVENT_MERGE, target, id);
    *senders |= sender;
}

static void send_calls(const struct el2 *el2, unsigned targets)
{
    bus_write(el2->hypervisor->bus, el2->cpu, BUS_GICD, GICD_SGIR,
              targets << GICD_SGIR_TARGETS_SHIFT | MESSAGE_SGI);
}

void hypervisor_send_sgi(struct hypervisor *hypervisor, unsigned cpu, unsigned id)
{
    queue_sgi(&hypervisor->cpus[cpu], cpu, id);
    send_calls(&hypervisor->cpus[cpu], 1U << cpu);
}

void message_post_sgi(struct el2 *el2, unsigned target, unsigned id)
{
    queue_sgi(el2, target, id);
    call(el2, target);
}

void message_post_rtm(struct el2 *el2, unsigned target)
{
    el2->hypervisor->cpus[target].rtm_called = true;
    call(el2, target);
}

void message_flush(struct el2 *el2)
{
    send_calls(el2, el2->calls);
    el2->calls = 0;
}

static void receive(struct el2 *el2)
{
    el2_run(el2, BAO_RECEIVE, 1);
    path_stall(&el2->body, el2->hypervisor->platform->bao_receive_wait_ps);
}

void message_handle(struct el2 *el2)
{
    el2->cause = EL2_MESSAGE;
    if (el2->rtm_called) {
        el2->rtm_called = false;
        el2->cause = EL2_RTM;
        receive(el2);
        port_call(el2, rtm_message, RTM_MESSAGE_CODE);
    }
    for (unsigned id = 0; id < GIC_SGIS; id++) {
        unsigned senders = el2->posted_sgis[id];
        el2->posted_sgis[id] = 0;
        FOR_EACH_MEMBER (sender, senders) {
            el2->cause = EL2_MESSAGE;
            receive(el2);
            if (port_admit(el2, id))
                lists_inject_sgi(el2, id, 1U << sender);
        }
    }
}
