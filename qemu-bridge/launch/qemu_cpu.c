#include "qemu-bridge/launch/qemu_cpu.h"

#include "base/data.h"
#include "base/quantity.h"
#include "qemu-bridge/plugin/qtest.h"
#include "qemu-bridge/process/child.h"
#include "qemu-bridge/remote-port/endpoint.h"
#include "qemu-bridge/remote-port/socket.h"

#include <endian.h>
#include <glib.h>
#include <inttypes.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define NEEDED_QEMU                                                                                \
    "co-simulation needs qemu-system-aarch64 7.2 to 8.2 with plugins: install Debian 12's "        \
    "qemu-system-arm, or name one in IRQSIM_QEMU"
#define MPIDR_RES1 (UINT64_C(1) << 31)
#define NS_PER_MS UINT64_C(1000000)

enum {
    DEFAULT_SILENCE_MS = 15000,
    DAY_S = 24 * 3600,
    LIFE_LIMIT_S = 30 * DAY_S,
    LAST_WORDS_MS = 1000,
    GLANCE_MS = 10,
};

/* The descriptors that QEMU inherits. */
enum {
    SHARED_MEMORY,
    PLUGIN_TO_MODEL,
    PLUGIN_TO_QTEST,
    QTEST_SERVER,
    INHERITED,
};

struct qemu_cpu {
    struct area *area;
    const char *program;
    struct child *child;
    struct rp_endpoint *endpoint;
    int qtest;
    uint64_t stops;
    struct rp_packet request;
};

static bool read_silence(int *silence_ms, struct fault *fault)
{
    const char *text = g_getenv("IRQSIM_QEMU_TIMEOUT");
    uint64_t time_ns = DEFAULT_SILENCE_MS * NS_PER_MS;
    if (text && *text &&
        !quantity_parse_within(QUANTITY_NS, text, NS_PER_MS, DAY_S * NS_PER_MS * 1000, &time_ns,
                               fault))
        return fault_prefix(fault, "IRQSIM_QEMU_TIMEOUT");
    *silence_ms = (int)(time_ns / NS_PER_MS);
    return true;
}

static bool launch(struct qemu_cpu *cpu, const struct shared_memory *memory, const int *inherited,
                   struct fault *fault)
{
    g_autofree char *path = data_library_path("qemu-plugin.so", fault);
    if (!path)
        return false;
    g_autoptr(GString) plugin = g_string_new(path);
    g_string_replace(plugin, ",", ",,", 0);
    g_string_prepend(plugin, "file=");
    g_string_append_printf(plugin, ",model=%d,qtest=%d", inherited[PLUGIN_TO_MODEL],
                           inherited[PLUGIN_TO_QTEST]);
    g_autofree char *ram = g_strdup_printf(
        "memory-backend-file,id=ram,share=on,mem-path=/proc/self/fd/%d,size=%" PRIu64,
        inherited[SHARED_MEMORY], memory->size_bytes);
    g_autofree char *qtest = g_strdup_printf("socket,id=qtest,fd=%d", inherited[QTEST_SERVER]);
    g_autofree char *loader =
        g_strdup_printf("loader,cpu-num=0,addr=%td", (uint8_t *)cpu->area - memory->bytes);
    /* clang-format off */
    const char *argv[] = {
        cpu->program, "-nodefaults", "-no-user-config", "-display", "none", "-nic", "none",
        "-machine", "none,memory-backend=ram", "-object", ram, "-cpu", "cortex-a53",
        "-accel", "tcg,tb-size=64", "-device", loader, "-plugin", plugin->str,
        "-chardev", qtest, "-qtest", "chardev:qtest", "-qtest-log", "none", NULL};
    /* clang-format on */
    cpu->child = child_start(&(struct child_options){.argv = argv,
                                                     .inherited = inherited,
                                                     .inherited_count = INHERITED,
                                                     .time_limit_s = LIFE_LIMIT_S},
                             fault);
    if (cpu->child)
        return true;
    struct fault cause = *fault;
    return fault_set(fault, cause.status, "%s; " NEEDED_QEMU, cause.text);
}

static bool connect_and_launch(struct qemu_cpu *cpu, const struct shared_memory *memory,
                               struct fault *fault)
{
    struct rp_options options = {.holds_posted = true};
    int qtest[2];
    int control[2];
    if (!read_silence(&options.silence_ms, fault) || !rp_socket_pair(qtest, fault))
        return false;
    cpu->qtest = qtest[0];
    bool worked = rp_socket_pair(control, fault);
    if (worked) {
        int inherited[INHERITED] = {memory->file, control[1], qtest[0], qtest[1]};
        cpu->endpoint = rp_open(control[0], &options, fault);
        worked = cpu->endpoint && launch(cpu, memory, inherited, fault);
        close(control[1]);
    }
    close(qtest[1]);
    return worked;
}

struct qemu_cpu *qemu_cpu_start(const struct shared_memory *memory, const struct qemu_boot *boot,
                                struct fault *fault)
{
    const char *program = g_getenv("IRQSIM_QEMU");
    struct qemu_cpu *cpu = g_new0(struct qemu_cpu, 1);
    cpu->program = program && *program ? program : "qemu-system-aarch64";
    cpu->qtest = -1;
    cpu->area = shared_memory_area(memory, boot->vcpu);
    cpu->area->buffer = 0;
    cpu->area->frame = (struct frame){.x = {boot->argument},
                                      .vector = VECTOR_BOOT,
                                      .pc = boot->entry,
                                      .pstate = PSTATE_DAIF | PSTATE_EL1H,
                                      .mpidr = MPIDR_RES1 | boot->vcpu,
                                      .counter_hz = boot->counter_hz};
    if (connect_and_launch(cpu, memory, fault))
        return cpu;
    qemu_cpu_destroy(cpu);
    return NULL;
}

void qemu_cpu_destroy(struct qemu_cpu *cpu)
{
    if (!cpu)
        return;
    child_stop(cpu->child);
    rp_close(cpu->endpoint);
    if (cpu->qtest >= 0)
        close(cpu->qtest);
    g_free(cpu);
}

/* Adds what became of QEMU to a fault of the link. */
static bool explain(const struct qemu_cpu *cpu, struct fault *fault)
{
    struct fault cause = *fault;
    const char *mend = cpu->stops > 0 ? "" : "; " NEEDED_QEMU;
    if (child_wait(cpu->child, rp_peer_left(cpu->endpoint) ? LAST_WORDS_MS : 0))
        return fault_set(fault, STATUS_ENVIRONMENT, "%s %s%s", cpu->program,
                         child_ending(cpu->child), mend);
    return fault_set(fault, STATUS_ENVIRONMENT, "%s does not answer: %s%s", cpu->program,
                     cause.text, mend);
}

bool qemu_cpu_await(struct qemu_cpu *cpu, struct stop *stop, struct fault *fault)
{
    const struct rp_packet *request = &cpu->request;
    if (!rp_receive(cpu->endpoint, &cpu->request, fault))
        return explain(cpu, fault);
    const struct stop_note *note = &cpu->area->notes[cpu->stops++ % NOTES];
    *stop = (struct stop){.kind = note->kind,
                          .masked = note->masked,
                          .posted = request->flags & RP_POSTED,
                          .record_count = note->record_count,
                          .pc = note->pc};
    if (request->command == RP_SYNC)
        return true;
    if (request->bus.size_bytes > sizeof stop->value)
        return fault_set(fault, STATUS_ENVIRONMENT, "%s asked for an access of %u bytes",
                         cpu->program, request->bus.size_bytes);
    stop->device = (enum link_device)request->device;
    stop->address = request->bus.address;
    stop->size_bytes = request->bus.size_bytes;
    if (request->command == RP_WRITE)
        memcpy(&stop->value, request->bus.data, stop->size_bytes);
    stop->value = le64toh(stop->value);
    return true;
}

bool qemu_cpu_resume(struct qemu_cpu *cpu, uint64_t value, uint64_t time_ns, struct fault *fault)
{
    uint64_t data = htole64(value);
    cpu->request.time_ns = time_ns;
    return rp_respond(cpu->endpoint, &cpu->request, RP_OK, (const uint8_t *)&data, fault) ||
           explain(cpu, fault);
}

bool qemu_cpu_signal(struct qemu_cpu *cpu, enum link_wire wire, uint64_t time_ns,
                     struct fault *fault)
{
    return rp_post_wire(cpu->endpoint, LINK_CPU, wire, true, time_ns, fault)
               ? qemu_cpu_resume(cpu, 0, time_ns, fault)
               : explain(cpu, fault);
}

bool qemu_cpu_seize(struct qemu_cpu *cpu)
{
    static const char raise[] = QTEST_SET_IRQ(1);
    volatile struct frame *frame = &cpu->area->frame;
    frame->esr_el1 = 0;
    if (send(cpu->qtest, raise, strlen(raise), MSG_NOSIGNAL | MSG_DONTWAIT) < 0)
        return false;
    for (int waited_ms = 0; waited_ms < LAST_WORDS_MS; waited_ms += GLANCE_MS)
        if (child_wait(cpu->child, GLANCE_MS) || frame->esr_el1 != 0)
            break;
    return frame->esr_el1 != 0 && frame->vector == VECTOR_HALT;
}
