/* Chrome's trace event JSON, which Perfetto opens.
 *
 * Slices are pairs of B and E events whose times never go back on their track, so they nest however
 * a viewer rounds; a start plus a duration in microseconds can overshoot the next start. */
#include "base/json.h"
#include "trace/export/exporter.h"
#include "trace/format.h"
#include "trace/header.h"

#include <glib.h>

/* Process 1 has a thread for each CPU and one for the RTM. Each VM is a process of its own. */
enum {
    SYSTEM_PID = 1,
    FIRST_VM_PID = 2,
    FIRST_CPU_TID = 10,
    RTM_TID = FIRST_CPU_TID + MAX_CPUS,
    FIRST_VM_TID = 20,
    FLUSH_BYTES = 64 * 1024,
};

struct track {
    unsigned pid;
    unsigned tid;
};

struct writer {
    FILE *stream;
    const struct signals *signals;
    GString *out;
    GStringChunk *texts;
    const char *irq_names[SUBJECTS]; /* escaped for JSON, without the quotes */
    unsigned depth[MAX_CPUS];
    uint64_t edge_ns[MAX_CPUS]; /* the last B or E */
};

static struct track cpu_track(unsigned cpu)
{
    return (struct track){SYSTEM_PID, FIRST_CPU_TID + cpu};
}

static struct track owner_track(unsigned owner)
{
    return owner == OWNER_HYPERVISOR ? (struct track){SYSTEM_PID, RTM_TID}
                                     : (struct track){FIRST_VM_PID + owner, FIRST_VM_TID + owner};
}

static char *escaped(const char *text)
{
    json_auto_t *json = json_text(text);
    g_autofree char *quoted = json_dumps(json, JSON_ENCODE_ANY);
    return g_strndup(quoted + 1, strlen(quoted) - 2);
}

static void add_number(GString *out, const char *before, uint64_t value)
{
    char digits[MAX_DECIMAL_DIGITS];
    g_string_append(out, before);
    g_string_append_len(out, digits, put_decimal(digits, value) - digits);
}

/* Leaves the object open, within its name. */
static void start(struct writer *writer, char phase, struct track track, uint64_t time_ns,
                  const char *name)
{
    GString *out = writer->out;
    if (out->len >= FLUSH_BYTES) {
        fwrite(out->str, 1, out->len, writer->stream);
        g_string_truncate(out, 0);
    }
    g_string_append(out, ",\n{\"ph\":\"");
    g_string_append_c(out, phase);
    add_number(out, "\",\"pid\":", track.pid);
    add_number(out, ",\"tid\":", track.tid);
    add_number(out, ",\"ts\":", time_ns / 1000);
    add_number(out, "", 1000 + time_ns % 1000);
    out->str[out->len - 4] = '.';
    g_string_append(out, ",\"name\":\"");
    g_string_append(out, name);
}

static void finish(struct writer *writer, const char *name_ending, const char *rest)
{
    g_string_append(writer->out, name_ending);
    g_string_append_c(writer->out, '"');
    g_string_append(writer->out, rest);
    g_string_append_c(writer->out, '}');
}

static void edge(struct writer *writer, char phase, unsigned cpu, uint64_t time_ns,
                 const char *name, const char *name_ending)
{
    writer->edge_ns[cpu] = MAX(writer->edge_ns[cpu], time_ns);
    start(writer, phase, cpu_track(cpu), writer->edge_ns[cpu], name);
    finish(writer, name_ending, "");
}

static void instant(struct writer *writer, unsigned owner, uint64_t time_ns, const char *name,
                    const char *name_ending)
{
    start(writer, 'i', owner_track(owner), time_ns, name);
    finish(writer, name_ending, ",\"s\":\"t\"");
}

/* Opens and closes slices until the CPU has `depth` of them. */
static void nest(struct writer *writer, unsigned cpu, unsigned depth, uint64_t time_ns)
{
    const unsigned *handlers = writer->signals->handlers[cpu];
    while (writer->depth[cpu] > depth)
        edge(writer, 'E', cpu, time_ns, writer->irq_names[handlers[--writer->depth[cpu]]], "");
    while (writer->depth[cpu] < depth)
        edge(writer, 'B', cpu, time_ns, writer->irq_names[handlers[writer->depth[cpu]++]], "");
}

static void counter(struct writer *writer, struct signal signal, uint64_t time_ns)
{
    const char *name = signal_kind_name(signal.kind);
    if (signal.kind == SIGNAL_MASKED) {
        start(writer, 'C', owner_track(signal.subject / MAX_VM_IRQS), time_ns,
              writer->irq_names[signal.subject]);
        g_string_append_c(writer->out, ' ');
    } else if (signal.kind == SIGNAL_PARKED) {
        start(writer, 'C', cpu_track(signal.subject), time_ns, "");
        add_number(writer->out, "CPU ", signal.subject);
        g_string_append_c(writer->out, ' ');
    } else if (signal.kind >= SIGNAL_L2_LINES && signal.kind <= SIGNAL_PASSES) {
        start(writer, 'C', owner_track(signal.subject), time_ns, "");
    } else {
        return;
    }
    g_string_append(writer->out, name);
    add_number(writer->out,
               "\",\"args\":{\"value\":", writer->signals->values[signal.kind][signal.subject]);
    g_string_append(writer->out, "}}");
}

static void name_track(struct writer *writer, const char *what, struct track track,
                       const char *name)
{
    g_autofree char *text = escaped(name);
    start(writer, 'M', track, 0, what);
    g_string_append_printf(writer->out, "\",\"args\":{\"name\":\"%s\"}}", text);
}

static void open_vm(struct writer *writer, unsigned vm, uint64_t from_ns)
{
    const struct run_vm *info = &writer->signals->info->vms[vm];
    name_track(writer, "process_name", owner_track(vm), info->name);
    name_track(writer, "thread_name", owner_track(vm), "events");
    for (struct signal signal = {SIGNAL_L2_LINES, vm}; signal.kind <= SIGNAL_PASSES; signal.kind++)
        if (signal.kind == SIGNAL_MODE || writer->signals->values[signal.kind][vm] != 0)
            counter(writer, signal, from_ns);
    for (unsigned irq = 0; irq < info->irq_count; irq++) {
        struct signal masked = {SIGNAL_MASKED, irq_subject(vm, irq)};
        g_autofree char *name = g_strjoin(".", info->name, info->irqs[irq].name, NULL);
        g_autofree char *text = escaped(name);
        writer->irq_names[masked.subject] = g_string_chunk_insert(writer->texts, text);
        if (writer->signals->values[masked.kind][masked.subject] != 0)
            counter(writer, masked, from_ns);
    }
}

static void *open_writer(FILE *stream, const struct signals *signals, uint64_t from_ns)
{
    struct writer *writer = g_new(struct writer, 1);
    *writer = (struct writer){.stream = stream,
                              .signals = signals,
                              .out = g_string_new(NULL),
                              .texts = g_string_chunk_new(1024)};
    json_auto_t *header = header_json(signals->info);
    fputs("{\"displayTimeUnit\":\"ns\",\"otherData\":", stream);
    json_dumpf(header, stream, JSON_COMPACT);
    fputs(",\"traceEvents\":[", stream);
    name_track(writer, "process_name", owner_track(OWNER_HYPERVISOR), "CPUs");
    g_string_erase(writer->out, 0, 1); /* the first has no comma */
    name_track(writer, "thread_name", owner_track(OWNER_HYPERVISOR), "RTM");
    for (unsigned vm = 0; vm < signals->info->vm_count; vm++)
        open_vm(writer, vm, from_ns);
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
        g_autofree char *name = g_strdup_printf("CPU %u", cpu);
        name_track(writer, "thread_name", cpu_track(cpu), name);
        writer->edge_ns[cpu] = from_ns;
        nest(writer, cpu, signals->depth[cpu], from_ns);
        if (signals->values[SIGNAL_PARKED][cpu] != 0)
            counter(writer, (struct signal){SIGNAL_PARKED, cpu}, from_ns);
    }
    return writer;
}

static void write_marks(struct writer *writer, const struct event *event)
{
    static const char *const fates[] = {
        [EVENT_RAISE] = " raised", [EVENT_MERGE] = " merged", [EVENT_DROP] = " dropped"};
    if (event->kind <= EVENT_DROP) {
        instant(writer, event->vm, event->time_ns,
                writer->irq_names[irq_subject(event->vm, event->irq)], fates[event->kind]);
    } else if (event->kind == EVENT_EL2) {
        const char *cause = el2_cause_name((enum el2_cause)event->detail);
        edge(writer, 'B', event->cpu, el2_start_ns(event), "EL2 ", cause);
        edge(writer, 'E', event->cpu, event->time_ns, "EL2 ", cause);
    } else if (event->kind == EVENT_CONSOLE) {
        g_autofree char *text = escaped(event->text);
        instant(writer, event->vm, event->time_ns, "console: ", text);
    } else if (event->kind == EVENT_PERIOD || event->kind == EVENT_LOST) {
        char number[MAX_DECIMAL_DIGITS + 2] = " ";
        *put_decimal(number + 1, event->a) = '\0';
        instant(writer, OWNER_HYPERVISOR, event->time_ns, event_formats[event->kind].name, number);
    }
}

static void write_event(void *context, const struct event *event)
{
    struct writer *writer = context;
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
        nest(writer, cpu, writer->signals->depth[cpu], event->time_ns);
    for (unsigned i = 0; i < writer->signals->changed_count; i++)
        counter(writer, writer->signals->changed[i], event->time_ns);
    write_marks(writer, event);
}

static void close_writer(void *context, uint64_t until_ns)
{
    struct writer *writer = context;
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
        nest(writer, cpu, 0, until_ns);
    fprintf(writer->stream, "%s\n]}\n", writer->out->str);
    g_string_free(writer->out, TRUE);
    g_string_chunk_free(writer->texts);
    g_free(writer);
}

const struct exporter perfetto_exporter = {open_writer, write_event, close_writer};
