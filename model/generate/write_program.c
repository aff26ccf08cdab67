/* A VM's described work as C, for guests/handlers.c. */
#include "generate/plan.h"
#include "path/sets.h"

#include <inttypes.h>

enum {
    PAGE = 4096,
    JOB_BYTES = 32,
};

#define BLOCK_BYTES (UINT64_C(2) << 20)        /* for the code and stacks, and to round RAM up to */
#define MOST_MEMORY_BYTES UINT64_C(0x60000000) /* the runtime maps no memory past 2 GiB */

static uint64_t round_up(uint64_t value, uint64_t unit)
{
    return (value + unit - 1) / unit * unit;
}

/* Each buffer starts a page. */
static uint64_t buffer_offset(const struct scenario_vm *vm, unsigned buffer)
{
    uint64_t offset = 0;
    for (unsigned i = 0; i < buffer; i++)
        offset += round_up(vm->buffer_bytes[i], PAGE);
    return offset;
}

uint64_t program_memory_bytes(const struct plan *plan, unsigned index)
{
    const struct scenario_vm *vm = &plan->scenario->vms[index];
    uint64_t cpu_bytes =
        buffer_offset(vm, vm->buffer_count) + (uint64_t)plan->options->jobs * JOB_BYTES;
    return BLOCK_BYTES + round_up(cpu_bytes * set_size(vm->cpus), BLOCK_BYTES);
}

static void put_loop(const struct plan *plan, GString *text, const struct scenario_vm *vm,
                     const struct step *step)
{
    static const char *const names[] = {[STEP_READ] = "read",
                                        [STEP_WRITE] = "write",
                                        [STEP_MODIFY] = "modify",
                                        [STEP_COPY] = "copy",
                                        [STEP_CHASE] = "chase"};
    uint64_t instructions =
        step->instructions != 0 ? step->instructions : plan->scenario->platform.loop_instructions;
    put(text,
        "    work_%s(buffers + %" PRIu64 ", %" PRIu64 ", %" PRIu64 ", %u, %u, %" PRIu64 ");\n",
        names[step->op], buffer_offset(vm, step->buffer),
        step->op == STEP_COPY ? vm->buffer_bytes[step->buffer] / 2 : 0,
        (step->size_bytes - step->width_bytes) / step->stride_bytes + 1, step->stride_bytes,
        step->width_bytes, instructions);
}

static void put_raise(GString *text, const struct scenario_vm *vm, uint32_t irqs)
{
    unsigned lines = 0;
    FOR_EACH_MEMBER (index, irqs) {
        const struct scenario_irq *irq = &vm->irqs[index];
        if (irq->source == SOURCE_PL)
            lines |= 1U << irq->line;
        else
            put(text, "    guest_send_sgi(%u, 0x%x);\n", irq->id, vcpus_of(vm->cpus, irq->cpus));
    }
    if (lines != 0)
        put(text, "    work_raise_lines(0x%x);\n", lines);
}

static bool put_work(const struct plan *plan, GString *text, const struct scenario_vm *vm,
                     const char *function, const struct work *work, struct fault *fault)
{
    put(text, "static void %s(uint8_t *buffers)\n{\n    (void)buffers;\n", function);
    for (size_t i = 0; i < work->count; i++) {
        const struct step *step = &work->steps[i];
        switch (step->op) {
        case STEP_COMPUTE:
            put(text, "    work_compute(%" PRIu64 ");\n", step->time_ns);
            break;
        case STEP_INVALIDATE_ICACHE:
            put(text, "    work_invalidate_icache();\n");
            break;
        case STEP_DEVICE:
            put(text, "    work_device(%u, %u, %u);\n", set_lowest(plan_pages(vm)), step->reads,
                step->writes);
            break;
        case STEP_RAISE:
            put_raise(text, vm, step->irqs);
            break;
        case STEP_REPLAY:
            return fault_at(fault, step->place,
                            "a recording runs only in the model; give VM '%s' the program that was "
                            "recorded, with 'guest: FILE'",
                            vm->name);
        default:
            put_loop(plan, text, vm, step);
        }
    }
    put(text, "}\n\n");
    return true;
}

static void put_irq(const struct plan *plan, GString *text, unsigned index, unsigned i)
{
    const struct scenario_vm *vm = &plan->scenario->vms[index];
    const struct scenario_irq *irq = &vm->irqs[i];
    bool matters = irq->deadline_ns != 0 || index == plan->scenario->critical_vm;
    g_autofree char *name = plan_name(irq->name);
    put(text,
        "    { /* %s */\n"
        "        .work = irq%u, .id = %u, .vcpus = 0x%x, .line = %u, .priority = 0x%x,\n"
        "        .level = %d, .grouped = %d, .repeats = %d, .asks_when = %d,\n",
        name, i, irq->id, vcpus_of(vm->cpus, irq->cpus), irq->line, irq->priority, irq->level,
        irq->group != 0, irq->repeats, irq->source == SOURCE_PL && matters);
    if (irq->source == SOURCE_TIMER) {
        put(text, "        .arrivals = ");
        plan_arrivals(plan, text, irq);
        put(text, ",\n");
    }
    put(text, "    },\n");
}

static void put_program(const struct plan *plan, GString *text, unsigned index)
{
    const struct scenario *scenario = plan->scenario;
    const struct scenario_vm *vm = &scenario->vms[index];
    unsigned vcpus = set_size(vm->cpus);
    uint64_t buffer_bytes = buffer_offset(vm, vm->buffer_count);
    put(text,
        "static uint8_t all_buffers[%" PRIu64 "] GUEST_BUFFER;\n"
        "static struct program_job jobs[%u] GUEST_BUFFER;\n\n"
        "const struct program program = {\n"
        "    .vm = %u,\n    .vcpu_count = %u,\n    .warmup_ns = %" PRIu64 ",\n"
        "    .generator_hz = %" PRIu64 ",\n    .background = %s,\n"
        "    .irqs = %s,\n    .irq_count = %u,\n"
        "    .buffers = all_buffers,\n    .buffer_bytes = %" PRIu64 ",\n"
        "    .jobs = jobs,\n    .job_capacity = %u,\n};\n",
        MAX(buffer_bytes * vcpus, 1), plan->options->jobs * vcpus, index, vcpus,
        scenario->warmup_ns, scenario->platform.generator_hz,
        vm->background.count != 0 ? "background" : "NULL", vm->irq_count != 0 ? "irqs" : "NULL",
        vm->irq_count, buffer_bytes, plan->options->jobs);
}

bool write_program(const struct plan *plan, unsigned index, GString *text, struct fault *fault)
{
    const struct scenario_vm *vm = &plan->scenario->vms[index];
    if (program_memory_bytes(plan, index) > MOST_MEMORY_BYTES)
        return fault_at(fault, vm->place,
                        "VM '%s' needs more than the 1536MiB that a guest can address; shrink or "
                        "share its buffers",
                        vm->name);
    plan_heading(plan, text, "/*", " */");
    put(text, "#include \"program.h\"\n#include \"work.h\"\n\n"
              "/* A loop's arguments: where, how far to copy, accesses, stride, width, "
              "instructions. */\n");
    if (vm->background.count != 0 &&
        !put_work(plan, text, vm, "background", &vm->background, fault))
        return false;
    for (unsigned i = 0; i < vm->irq_count; i++) {
        g_autofree char *function = g_strdup_printf("irq%u", i);
        if (!put_work(plan, text, vm, function, &vm->irqs[i].work, fault))
            return false;
    }
    if (vm->irq_count != 0) {
        put(text, "static const struct program_irq irqs[] = {\n");
        for (unsigned i = 0; i < vm->irq_count; i++)
            put_irq(plan, text, index, i);
        put(text, "};\n\n");
    }
    put_program(plan, text, index);
    return true;
}
