#include "workload/described/runtime.h"

#include "soc/generator/registers.h"
#include "soc/gic/registers.h"
#include "soc/timer/timer.h"

/* The code is in thirds. The vector saves registers, which is most of the stack; the dispatch looks
 * the handler up; the other data is the handler's own, and so does not delay its entry. */
void runtime_place(struct image *image, struct layout *layout)
{
    const struct platform *platform = image->platform;
    struct routine rest = {
        .instructions = platform->guest_instructions,
        .accesses = platform->guest_accesses,
        .code_lines = platform->guest_code_lines,
    };
    struct routine vector = routine_split(&rest, 1, 3);
    struct routine dispatch = routine_split(&rest, 1, 2);
    vector.written_lines = platform->guest_written_lines * 2 / 3;
    dispatch.read_lines = platform->guest_read_lines / 2;
    rest.written_lines = platform->guest_written_lines - vector.written_lines;
    rest.read_lines = platform->guest_read_lines - dispatch.read_lines;
    image->vector = routine_place(layout, vector);
    image->dispatch = routine_place(layout, dispatch);
    image->leave = routine_place(layout, rest);
}

static void tell(GArray *program, enum guest_action_kind kind, unsigned id)
{
    program_add(program, (struct guest_action){.kind = kind, .id = id});
}

static void set_compare(GArray *program, const struct scenario_irq *irq)
{
    struct statement *statement = program_write(
        program, DEVICE_TIMER, irq->id == GIC_ID_VIRTUAL_TIMER ? CNTV_CVAL_EL0 : CNTP_CVAL_EL0, 0);
    statement->operand = OPERAND_NEXT_RELEASE;
    statement->action.id = irq->id;
}

static void write_line(GArray *program, const struct scenario_irq *irq, enum generator_register reg)
{
    program_write(program, DEVICE_GENERATOR, irq->line * GENERATOR_PAGE_BYTES + reg,
                  1U << irq->line);
}

static bool build_handler(GArray *program, const struct image *image,
                          const struct scenario_irq *irq, struct fault *fault)
{
    path_run(program_run(program, image), &image->dispatch, 1);
    tell(program, GUEST_ENTER, irq->id);
    if (irq->source == SOURCE_TIMER)
        set_compare(program, irq);
    if (irq->level)
        write_line(program, irq, GENERATOR_ACK);
    if (irq->group != 0)
        write_line(program, irq, GENERATOR_CLAIM);
    if (!program_add_work(program, image, &irq->work, fault))
        return false;
    tell(program, GUEST_EXIT, irq->id);
    if (irq->group != 0)
        write_line(program, irq, GENERATOR_DONE);
    if (irq->repeats)
        program_send_sgi(program, image, irq->id, 1U << image->cpu);
    program_write(program, DEVICE_CPU_INTERFACE, GICC_EOIR, 0)->operand = OPERAND_ACKNOWLEDGED;
    path_run(program_run(program, image), &image->leave, 1);
    return true;
}

static void build_vector(GArray *program, const struct image *image)
{
    tell(program, GUEST_TAKE_IRQ, 0);
    struct path *path = program_run(program, image);
    path_run(path, &image->vector, 1);
    path_stall(path, image->platform->irq_entry_ps);
    program_add(program, (struct guest_action){.kind = GUEST_READ,
                                               .access = {DEVICE_CPU_INTERFACE, GICC_IAR, 4, 0}});
}

/* Work that is one job is repeated by the cluster, which is faster than coming back for it. */
static bool build_background(GArray *program, const struct image *image, struct fault *fault)
{
    if (!program_add_work(program, image, &image->vm->background, fault))
        return false;
    if (program->len == 0)
        program_add(program, (struct guest_action){.kind = GUEST_WAIT, .interruptible = true});
    else if (program->len == 1 && g_array_index(program, struct statement, 0).path.ops)
        g_array_index(program, struct statement, 0).path.job.repeats = true;
    else
        tell(program, GUEST_PASS, 0);
    return true;
}

bool runtime_build(struct runtime *runtime, const struct image *image, struct fault *fault)
{
    *runtime = (struct runtime){program_new(), program_new(), program_new(), program_new(), {0}};
    build_vector(runtime->vector, image);
    path_run(program_run(runtime->spurious, image), &image->leave, 1);
    for (unsigned i = 0; i < image->vm->irq_count; i++) {
        const struct scenario_irq *irq = &image->vm->irqs[i];
        if (!(irq->cpus >> image->cpu & 1))
            continue;
        if (irq->source == SOURCE_TIMER) {
            set_compare(runtime->start, irq);
            program_write(runtime->start, DEVICE_TIMER,
                          irq->id == GIC_ID_VIRTUAL_TIMER ? CNTV_CTL_EL0 : CNTP_CTL_EL0,
                          CNT_CTL_ENABLE);
        }
        runtime->handlers[i] = program_new();
        if (!build_handler(runtime->handlers[i], image, irq, fault))
            return false;
    }
    return build_background(runtime->background, image, fault);
}

void runtime_free(struct runtime *runtime)
{
    g_clear_pointer(&runtime->start, g_array_unref);
    g_clear_pointer(&runtime->background, g_array_unref);
    g_clear_pointer(&runtime->vector, g_array_unref);
    g_clear_pointer(&runtime->spurious, g_array_unref);
    for (unsigned i = 0; i < MAX_VM_IRQS; i++)
        g_clear_pointer(&runtime->handlers[i], g_array_unref);
}
