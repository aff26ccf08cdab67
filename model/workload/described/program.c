#include "workload/described/program.h"

#include "path/sets.h"
#include "soc/generator/registers.h"
#include "soc/gic/registers.h"

enum {
    MAX_STALLS = 256,
};

static void clear_statement(void *statement)
{
    path_free(&((struct statement *)statement)->path);
}

GArray *program_new(void)
{
    GArray *program = g_array_new(false, true, sizeof(struct statement));
    g_array_set_clear_func(program, clear_statement);
    return program;
}

struct statement *program_add(GArray *program, struct guest_action action)
{
    g_array_set_size(program, program->len + 1);
    struct statement *statement = &g_array_index(program, struct statement, program->len - 1);
    statement->action = action;
    return statement;
}

struct statement *program_write(GArray *program, enum device device, uint32_t offset,
                                uint64_t value)
{
    struct register_access access = {device, offset, device == DEVICE_TIMER ? 8 : 4, value};
    return program_add(program, (struct guest_action){.kind = GUEST_WRITE, .access = access});
}

struct path *program_run(GArray *program, const struct image *image)
{
    struct path *path = &program_add(program, (struct guest_action){.kind = GUEST_RUN})->path;
    path_init(path, image->space, LEVEL_GUEST, image->data_base);
    return path;
}

struct statement *program_send_sgi(GArray *program, const struct image *image, unsigned id,
                                   unsigned cpus)
{
    return program_write(program, DEVICE_DISTRIBUTOR, GICD_SGIR,
                         vcpus_of(image->vm->cpus, cpus) << GICD_SGIR_TARGETS_SHIFT | id);
}

static void add_raise(GArray *program, const struct image *image, uint32_t irqs)
{
    unsigned lines = 0;
    FOR_EACH_MEMBER (index, irqs) {
        const struct scenario_irq *irq = &image->vm->irqs[index];
        if (irq->source == SOURCE_SGI)
            program_send_sgi(program, image, irq->id, irq->cpus);
        else
            lines |= 1U << irq->line;
    }
    if (lines != 0)
        program_write(program, DEVICE_GENERATOR,
                      set_lowest(lines) * GENERATOR_PAGE_BYTES + GENERATOR_TRIGGER, lines);
}

static struct op loop_of(const struct image *image, const struct step *step, enum op_kind kind)
{
    uint64_t address = image->buffer_addresses[step->buffer];
    return (struct op){
        .kind = kind,
        .stride_bytes = step->stride_bytes,
        .width_bytes = step->width_bytes,
        .instructions = step->instructions,
        .count = (step->size_bytes - step->width_bytes) / step->stride_bytes + 1,
        .address = address,
        .destination =
            kind == OP_COPY ? address + image->vm->buffer_bytes[step->buffer] / 2 : address,
    };
}

static struct op op_of(const struct image *image, const struct step *step)
{
    switch (step->op) {
    case STEP_READ:
        return loop_of(image, step, OP_READ);
    case STEP_WRITE:
        return loop_of(image, step, OP_WRITE);
    case STEP_MODIFY:
        return loop_of(image, step, OP_MODIFY);
    case STEP_COPY:
        return loop_of(image, step, OP_COPY);
    case STEP_CHASE:
        return loop_of(image, step, OP_CHASE);
    case STEP_COMPUTE:
        return (struct op){.kind = OP_COMPUTE, .count = step->time_ns * PS_PER_NS};
    default:
        return (struct op){.kind = OP_INVALIDATE_ICACHE};
    }
}

/* Nothing interrupts a stall. So each access is one, up to a number that bounds the job's size. */
static void add_accesses(struct path *path, uint32_t count, uint64_t each_ps)
{
    for (uint32_t stalls = MIN(count, MAX_STALLS); stalls > 0; stalls--) {
        uint32_t share = count / stalls;
        path_add(path, (struct op){.kind = OP_STALL, .count = share * each_ps});
        count -= share;
    }
}

/* Steps in a row that need nothing but the core make one job. */
bool program_add_work(GArray *program, const struct image *image, const struct work *work,
                      struct fault *fault)
{
    unsigned first = program->len;
    struct path *path = NULL;
    for (size_t i = 0; i < work->count; i++) {
        const struct step *step = &work->steps[i];
        if (step->op == STEP_REPLAY) {
            if (!replays_prepare(image->replays, step, image->cpu, program_run(program, image),
                                 fault))
                return false;
            path = NULL;
            continue;
        }
        if (step->op == STEP_RAISE) {
            add_raise(program, image, step->irqs);
            path = NULL;
            continue;
        }
        if (!path)
            path = program_run(program, image);
        if (step->op == STEP_DEVICE) {
            add_accesses(path, step->reads, image->platform->generator_read_ps);
            add_accesses(path, step->writes, image->platform->generator_write_ps);
        } else {
            path_add(path, op_of(image, step));
        }
    }
    for (unsigned i = first; i < program->len; i++)
        g_array_index(program, struct statement, i).action.interruptible = true;
    return true;
}
