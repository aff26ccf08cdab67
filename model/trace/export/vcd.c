/* A value change dump (IEEE 1364, clause 18), for GTKWave. */
#include "base/text.h"
#include "trace/export/exporter.h"
#include "trace/format.h"

#include <glib.h>

/* Times in a dump never go back, but a stretch at EL2 is only told when it ends. So this many
 * changes are held back, and its start is put in among them. */
enum {
    HELD_CHANGES = 4096
};

struct change {
    uint64_t time_ns;
    uint64_t value;
    struct signal signal;
};

struct dump {
    FILE *stream;
    const struct signals *signals;
    uint64_t written_ns;
    uint64_t el2_ended_ns[MAX_CPUS];
    struct change held[HELD_CHANGES];
    uint64_t first;
    uint64_t end;
};

static const unsigned bits[SIGNAL_KINDS] = {
    [SIGNAL_PERIOD] = 64, [SIGNAL_L2_LINES] = 32, [SIGNAL_MODE] = 5,   [SIGNAL_FAIL_SAFE] = 1,
    [SIGNAL_PASSES] = 64, [SIGNAL_EL2] = 1,       [SIGNAL_PARKED] = 1, [SIGNAL_RAISED] = 64,
    [SIGNAL_PENDING] = 1, [SIGNAL_ACTIVE] = 1,    [SIGNAL_MASKED] = 1};

static char *put_code(char *at, struct signal signal)
{
    *at++ = (char)('A' + signal.kind);
    return put_decimal(at, signal.subject);
}

static void write_value(FILE *stream, struct signal signal, uint64_t value)
{
    char line[96];
    char *at = line;
    if (bits[signal.kind] == 1) {
        *at++ = value != 0 ? '1' : '0';
    } else {
        value = MIN(value, UINT64_MAX >> (64 - bits[signal.kind]));
        *at++ = 'b';
        for (int bit = 63 - __builtin_clzll(value | 1); bit >= 0; bit--)
            *at++ = value >> bit & 1 ? '1' : '0';
        *at++ = ' ';
    }
    at = put_code(at, signal);
    *at++ = '\n';
    fwrite(line, 1, (size_t)(at - line), stream);
}

static void declare(const struct dump *dump, GArray *declared, enum signal_kind first,
                    enum signal_kind last, unsigned subject)
{
    for (struct signal signal = {first, subject}; signal.kind <= last; signal.kind++) {
        char code[8];
        *put_code(code, signal) = '\0';
        fprintf(dump->stream, "$var %s %u %s %s $end\n",
                bits[signal.kind] == 1 ? "wire" : "integer", bits[signal.kind], code,
                signal_kind_name(signal.kind));
        g_array_append_val(declared, signal);
    }
}

/* A name must be an identifier, and differ from the others in its scope. */
static void open_scope(FILE *stream, GHashTable *taken, const char *name)
{
    GString *scope = g_string_new(g_ascii_isalpha(*name) ? "" : "_");
    for (const char *c = name; *c != '\0'; c = text_next(c))
        g_string_append_c(scope, g_ascii_isalnum(*c) ? *c : '_');
    while (g_hash_table_contains(taken, scope->str))
        g_string_append_c(scope, '_');
    fprintf(stream, "$scope module %s $end\n", scope->str);
    g_hash_table_add(taken, g_string_free(scope, FALSE));
}

static void close_scope(FILE *stream)
{
    fputs("$upscope $end\n", stream);
}

static GHashTable *new_names(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static void declare_vm(const struct dump *dump, GArray *declared, unsigned vm)
{
    const struct run_vm *info = &dump->signals->info->vms[vm];
    g_autoptr(GHashTable) taken = new_names();
    declare(dump, declared, SIGNAL_L2_LINES, SIGNAL_PASSES, vm);
    for (unsigned irq = 0; irq < info->irq_count; irq++) {
        open_scope(dump->stream, taken, info->irqs[irq].name);
        declare(dump, declared, SIGNAL_RAISED, SIGNAL_MASKED, irq_subject(vm, irq));
        close_scope(dump->stream);
    }
}

static void declare_all(const struct dump *dump, GArray *declared)
{
    const struct run_info *info = dump->signals->info;
    g_autoptr(GHashTable) taken = new_names();
    fputs("$version irqsim $end\n$timescale 1ns $end\n$scope module irqsim $end\n", dump->stream);
    declare(dump, declared, SIGNAL_PERIOD, SIGNAL_PERIOD, 0);
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
        g_autofree char *name = g_strdup_printf("cpu%u", cpu);
        open_scope(dump->stream, taken, name);
        declare(dump, declared, SIGNAL_EL2, SIGNAL_PARKED, cpu);
        close_scope(dump->stream);
    }
    open_scope(dump->stream, taken, TRACE_HYPERVISOR);
    declare(dump, declared, SIGNAL_L2_LINES, SIGNAL_L2_LINES, OWNER_HYPERVISOR);
    close_scope(dump->stream);
    for (unsigned vm = 0; vm < info->vm_count; vm++) {
        open_scope(dump->stream, taken, info->vms[vm].name);
        declare_vm(dump, declared, vm);
        close_scope(dump->stream);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", dump->stream);
}

static void write_time(struct dump *dump, uint64_t time_ns)
{
    char line[MAX_DECIMAL_DIGITS + 2] = "#";
    char *end = put_decimal(line + 1, time_ns);
    *end++ = '\n';
    fwrite(line, 1, (size_t)(end - line), dump->stream);
    dump->written_ns = time_ns;
}

static void *open_dump(FILE *stream, const struct signals *signals, uint64_t from_ns)
{
    struct dump *dump = g_new0(struct dump, 1);
    dump->stream = stream;
    dump->signals = signals;
    g_autoptr(GArray) declared = g_array_new(FALSE, FALSE, sizeof(struct signal));
    declare_all(dump, declared);
    write_time(dump, from_ns);
    fputs("$dumpvars\n", stream);
    for (unsigned i = 0; i < declared->len; i++) {
        struct signal signal = g_array_index(declared, struct signal, i);
        write_value(stream, signal, signals->values[signal.kind][signal.subject]);
    }
    fputs("$end\n", stream);
    return dump;
}

static struct change *held_at(struct dump *dump, uint64_t number)
{
    return &dump->held[number % HELD_CHANGES];
}

static void write_oldest(struct dump *dump)
{
    const struct change *change = held_at(dump, dump->first++);
    if (change->time_ns > dump->written_ns)
        write_time(dump, change->time_ns);
    write_value(dump->stream, change->signal, change->value);
}

static void hold(struct dump *dump, uint64_t time_ns, struct signal signal, uint64_t value)
{
    if (dump->end - dump->first == HELD_CHANGES)
        write_oldest(dump);
    uint64_t place = dump->end++;
    for (; place > dump->first && held_at(dump, place - 1)->time_ns > time_ns; place--)
        *held_at(dump, place) = *held_at(dump, place - 1);
    *held_at(dump, place) = (struct change){time_ns, value, signal};
}

static void take_event(void *context, const struct event *event)
{
    struct dump *dump = context;
    const struct signals *signals = dump->signals;
    for (unsigned i = 0; i < signals->changed_count; i++) {
        struct signal signal = signals->changed[i];
        hold(dump, event->time_ns, signal, signals->values[signal.kind][signal.subject]);
    }
    if (event->kind != EVENT_EL2)
        return;
    struct signal el2 = {SIGNAL_EL2, event->cpu};
    hold(dump, MAX(el2_start_ns(event), dump->el2_ended_ns[event->cpu]), el2, 1);
    hold(dump, event->time_ns, el2, 0);
    dump->el2_ended_ns[event->cpu] = event->time_ns;
}

static void close_dump(void *context, uint64_t until_ns)
{
    struct dump *dump = context;
    while (dump->first < dump->end)
        write_oldest(dump);
    if (until_ns > dump->written_ns)
        write_time(dump, until_ns);
    g_free(dump);
}

const struct exporter vcd_exporter = {open_dump, take_event, close_dump};
