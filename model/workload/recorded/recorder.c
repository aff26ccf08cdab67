#include "workload/recorded/recorder.h"

#include "base/quantity.h"

enum {
    MAX_LEVELS = 33, /* the background, and a handler for each of the GIC's priorities */
};

struct level_of_cpu {
    unsigned id;
    const char *name;
    GArray *records; /* NULL unless this run is being kept */
};

struct cpu_stack {
    struct level_of_cpu levels[MAX_LEVELS];
    unsigned depth;
};

struct recorder {
    const struct scenario_vm *vm;
    uint64_t warmup_ps;
    struct recording *recording;
    size_t held; /* records, also of runs that have not ended */
    const char *overflowed_in;
    struct cpu_stack cpus[MAX_CPUS];
};

struct recorder *recorder_create(const struct scenario *scenario, const struct scenario_vm *vm)
{
    struct recorder *recorder = g_new0(struct recorder, 1);
    recorder->vm = vm;
    recorder->warmup_ps = scenario->warmup_ns * PS_PER_NS;
    recorder->recording = recording_new();
    return recorder;
}

static void drop(struct recorder *recorder, struct level_of_cpu *level)
{
    recorder->held -= level->records ? level->records->len : 0;
    g_clear_pointer(&level->records, g_array_unref);
}

void recorder_destroy(struct recorder *recorder)
{
    for (unsigned vcpu = 0; vcpu < MAX_CPUS; vcpu++)
        for (unsigned i = 0; i < MAX_LEVELS; i++)
            drop(recorder, &recorder->cpus[vcpu].levels[i]);
    recording_free(recorder->recording);
    g_free(recorder);
}

const struct scenario_vm *recorder_vm(const struct recorder *recorder)
{
    return recorder->vm;
}

static void begin(const struct recorder *recorder, struct level_of_cpu *level, const char *name,
                  uint64_t now_ps)
{
    level->name = name;
    if (name && now_ps >= recorder->warmup_ps && !recording_find(recorder->recording, name))
        level->records = g_array_new(false, false, sizeof(uint64_t));
}

static void end(struct recorder *recorder, struct level_of_cpu *level)
{
    if (level->records && !recording_find(recorder->recording, level->name))
        recording_add(recorder->recording, level->name, g_steal_pointer(&level->records));
    drop(recorder, level);
}

void recorder_add(struct recorder *recorder, unsigned vcpu, const uint64_t *records, size_t count)
{
    struct cpu_stack *cpu = &recorder->cpus[vcpu];
    struct level_of_cpu *level = &cpu->levels[cpu->depth];
    if (!level->records)
        return;
    if (recorder->held + count > RECORDING_MAX_RECORDS) {
        recorder->overflowed_in = level->name;
        return;
    }
    g_array_append_vals(level->records, records, (unsigned)count);
    recorder->held += count;
}

void recorder_enter(struct recorder *recorder, unsigned vcpu, unsigned id, uint64_t now_ps)
{
    struct cpu_stack *cpu = &recorder->cpus[vcpu];
    const char *name = NULL;
    for (unsigned i = 0; i < recorder->vm->irq_count; i++)
        if (recorder->vm->irqs[i].id == id)
            name = recorder->vm->irqs[i].name;
    if (cpu->depth + 1 == MAX_LEVELS)
        return;
    cpu->levels[++cpu->depth].id = id;
    begin(recorder, &cpu->levels[cpu->depth], name, now_ps);
}

void recorder_exit(struct recorder *recorder, unsigned vcpu, unsigned id)
{
    struct cpu_stack *cpu = &recorder->cpus[vcpu];
    if (cpu->depth > 0 && cpu->levels[cpu->depth].id == id)
        end(recorder, &cpu->levels[cpu->depth--]);
}

void recorder_pass(struct recorder *recorder, unsigned vcpu, uint64_t now_ps)
{
    struct level_of_cpu *background = &recorder->cpus[vcpu].levels[0];
    end(recorder, background);
    begin(recorder, background, RECORDING_BACKGROUND, now_ps);
}

bool recorder_is_done(const struct recorder *recorder)
{
    return recorder->overflowed_in || recorder->recording->handlers->len > recorder->vm->irq_count;
}

const struct recording *recorder_result(const struct recorder *recorder, struct fault *fault)
{
    const struct scenario_vm *vm = recorder->vm;
    if (recorder->overflowed_in)
        fault_at(fault, vm->place,
                 "'%s' takes the recording of VM '%s' past its limit of %s accesses; run this "
                 "guest live",
                 recorder->overflowed_in, vm->name,
                 quantity_rounded(QUANTITY_COUNT, RECORDING_MAX_RECORDS).text);
    else if (recorder->recording->handlers->len == 0)
        fault_at(fault, vm->place,
                 "no handler or pass of VM '%s' ran whole after the warm-up; name its interrupts "
                 "in 'irqs', lengthen 'duration', or pick a policy that does not mask them",
                 vm->name);
    else
        return recorder->recording;
    return NULL;
}
