#include "qemu-bridge/amd/attach.h"

#include "base/quantity.h"

#include <glib.h>
#include <inttypes.h>

enum {
    LINGER_US = 2 * G_USEC_PER_SEC, /* for QEMU to say where its guest is */
};

struct session {
    struct logic *logic;
    struct zynqmp *zynqmp;
    bool resumed;
};

static bool prefix_time(const struct logic_figures *figures, struct fault *fault)
{
    return fault_prefix(fault, "after %s of guest time",
                        quantity_rounded(QUANTITY_NS, (double)figures->time_ns).text);
}

static bool guest_is_well(void *context)
{
    struct session *session = context;
    if (!session->resumed)
        zynqmp_resume(session->zynqmp);
    session->resumed = true;
    return !zynqmp_follow(session->zynqmp)->faulted;
}

static bool pc_of_abort(struct zynqmp *zynqmp, uint64_t *pc)
{
    const struct exceptions *exceptions = zynqmp_follow(zynqmp);
    *pc = exceptions->pc;
    return exceptions->faulted;
}

static void prefix_pc(const struct session *session, bool (*find)(struct zynqmp *, uint64_t *),
                      struct fault *fault)
{
    uint64_t pc;
    int64_t deadline_us = g_get_monotonic_time() + LINGER_US;
    while (!find(session->zynqmp, &pc))
        if (g_get_monotonic_time() > deadline_us || !logic_linger(session->logic))
            return;
    fault_prefix(fault, "at pc 0x%" PRIx64, pc);
}

static void report_guest_fault(const struct exceptions *exceptions, struct fault *fault)
{
    char address[40] = "";
    if (exceptions->has_address)
        g_snprintf(address, sizeof address, " for address 0x%" PRIx64, exceptions->address);
    fault_set(fault, STATUS_INPUT, "at pc 0x%" PRIx64 ": the guest took %s%s", exceptions->pc,
              exceptions->kind, address);
}

/* A run that shows nothing of the link is a guest that hangs, or too short a run. */
static bool check_guest_took_part(const struct session *session,
                                  const struct logic_figures *figures, struct fault *fault)
{
    uint64_t raised = 0;
    for (unsigned line = 0; line < GENERATOR_LINES; line++)
        raised += figures->raised[line];
    if (figures->reads + figures->writes == 0)
        fault_set(fault, STATUS_INPUT,
                  "the guest has not touched the generator; if it is not stuck, give a longer "
                  "--duration");
    else if (raised > 0 && zynqmp_follow(session->zynqmp)->interrupts == 0)
        fault_set(fault, STATUS_INPUT,
                  "the guest has taken no interrupt, of %" PRIu64 " raised; it must enable their "
                  "IDs in the GIC, as edges for pulses, and unmask IRQs",
                  raised);
    else
        return true;
    zynqmp_ask_pc(session->zynqmp);
    prefix_pc(session, zynqmp_pc, fault);
    return false;
}

static bool report_qemu(const struct session *session, const char *qemu,
                        const struct logic_figures *figures, struct fault *fault)
{
    const char *ending = zynqmp_ending(session->zynqmp);
    if (ending && figures->packets == 0)
        return fault_set(fault, STATUS_ENVIRONMENT,
                         "%s did not open the remote-port link, which takes AMD's QEMU and a "
                         "SINGLE_ARCH tree; it %s",
                         qemu, ending);
    if (ending)
        fault_set(fault, STATUS_ENVIRONMENT, "it %s", ending);
    fault->status = STATUS_ENVIRONMENT;
    prefix_time(figures, fault);
    return fault_prefix(fault, "%s", qemu);
}

static bool run_session(struct session *session, const struct zynqmp_options *machine,
                        struct logic_figures *figures, struct fault *fault)
{
    struct logic_watcher watcher = {session, guest_is_well};
    switch (logic_run(session->logic, watcher, figures, fault)) {
    case LOGIC_DONE:
        if (check_guest_took_part(session, figures, fault))
            return true;
        break;
    case LOGIC_STOPPED:
        report_guest_fault(zynqmp_follow(session->zynqmp), fault);
        break;
    case LOGIC_REFUSED:
        prefix_pc(session, pc_of_abort, fault);
        break;
    case LOGIC_PEER_LEFT:
    case LOGIC_FAILED:
        return report_qemu(session, machine->qemu, figures, fault);
    }
    prefix_time(figures, fault);
    return fault_prefix(fault, "%s", machine->guest);
}

bool attach_to_new(const struct zynqmp_options *machine, const struct logic_options *options,
                   struct logic_figures *figures, struct fault *fault)
{
    int link;
    struct session session = {.zynqmp = zynqmp_start(machine, &link, fault)};
    if (!session.zynqmp)
        return false;
    session.logic = logic_open(link, options, fault);
    bool done = session.logic && run_session(&session, machine, figures, fault);
    zynqmp_stop(session.zynqmp);
    logic_close(session.logic);
    return done;
}

static bool go_on(void *context)
{
    (void)context;
    return true;
}

bool attach_to_running(int socket, const struct logic_options *options,
                       struct logic_figures *figures, struct fault *fault)
{
    struct logic *logic = logic_open(socket, options, fault);
    if (!logic)
        return false;
    struct fault cause;
    enum logic_ending ending =
        logic_run(logic, (struct logic_watcher){.served = go_on}, figures, &cause);
    logic_close(logic);
    bool may_leave = options->duration_ns == UINT64_MAX && figures->packets > 0;
    if (ending == LOGIC_DONE || (ending == LOGIC_PEER_LEFT && may_leave))
        return true;
    *fault = cause;
    if (ending != LOGIC_REFUSED)
        fault->status = STATUS_ENVIRONMENT;
    return prefix_time(figures, fault);
}
