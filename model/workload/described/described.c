#include "workload/described/described.h"

#include "base/quantity.h"
#include "path/releases.h"
#include "path/sets.h"
#include "soc/gic/registers.h"
#include "workload/described/runtime.h"

enum {
    MAX_FRAMES = MAX_VM_IRQS + 2, /* the background, each handler, and a spurious interrupt */
};

struct frame {
    GArray *program;
    unsigned next;
    uint32_t acknowledged;
};

struct vcpu {
    struct runtime runtime;
    struct releases timers[2];
    struct frame frames[MAX_FRAMES];
    struct frame *top;
    uint64_t pass_start_ps;
};

struct described {
    struct guest guest;
    const struct scenario_vm *vm;
    struct replays *replays;
    struct vcpu vcpus[MAX_CPUS];
};

static struct releases *timer_of(struct vcpu *vcpu, unsigned id)
{
    return &vcpu->timers[id == GIC_ID_PHYSICAL_TIMER];
}

static struct frame handler_frame(const struct described *described, const struct vcpu *vcpu,
                                  uint32_t acknowledged)
{
    for (unsigned i = 0; i < described->vm->irq_count; i++)
        if (described->vm->irqs[i].id == (acknowledged & GIC_ID_MASK))
            return (struct frame){vcpu->runtime.handlers[i], 0, acknowledged};
    return (struct frame){vcpu->runtime.spurious, 0, 0};
}

static struct statement *next_statement(const struct described *described, struct vcpu *vcpu,
                                        const struct guest_view *view)
{
    if (view->interrupted)
        vcpu->top->next--;
    for (;;) {
        struct frame *frame = vcpu->top;
        if (frame->next < frame->program->len) {
            struct statement *statement =
                &g_array_index(frame->program, struct statement, frame->next);
            if (!view->irq || !statement->action.interruptible) {
                frame->next++;
                return statement;
            }
            *++vcpu->top = (struct frame){.program = vcpu->runtime.vector};
        } else if (frame == vcpu->frames) {
            *frame = (struct frame){.program = vcpu->runtime.background};
        } else if (frame->program == vcpu->runtime.vector) {
            *frame = handler_frame(described, vcpu, (uint32_t)view->value);
        } else {
            vcpu->top--;
        }
    }
}

/* A handler skips the releases that it has missed. */
static uint64_t next_release(struct vcpu *vcpu, unsigned id, uint64_t now_ps)
{
    struct releases *releases = timer_of(vcpu, id);
    while (vcpu->top != vcpu->frames && releases->next_ps <= now_ps)
        releases_advance(releases);
    return releases->next_ticks;
}

static bool next(struct guest *guest, const struct guest_view *view, struct guest_action *action,
                 struct fault *fault)
{
    (void)fault;
    struct described *described = (struct described *)guest;
    struct vcpu *vcpu = &described->vcpus[view->vcpu];
    struct statement *statement = next_statement(described, vcpu, view);
    *action = statement->action;
    if (action->kind == GUEST_RUN) {
        action->job = path_job(&statement->path);
    } else if (action->kind == GUEST_PASS) {
        action->pass_ps = view->now_ps - vcpu->pass_start_ps;
        vcpu->pass_start_ps = view->now_ps;
    } else if (statement->operand == OPERAND_NEXT_RELEASE) {
        action->access.value = next_release(vcpu, action->id, view->now_ps);
    } else if (statement->operand == OPERAND_ACKNOWLEDGED) {
        action->access.value = vcpu->top->acknowledged;
    }
    return true;
}

static void destroy(struct guest *guest)
{
    struct described *described = (struct described *)guest;
    for (unsigned i = 0; i < MAX_CPUS; i++)
        runtime_free(&described->vcpus[i].runtime);
    replays_destroy(described->replays);
    g_free(described);
}

/* Each buffer starts on a page. Gives the end of the last. */
static uint64_t place_buffers(const struct scenario_vm *vm, uint64_t address, uint64_t *addresses)
{
    for (unsigned i = 0; i < vm->buffer_count; i++) {
        addresses[i] = address;
        address += (vm->buffer_bytes[i] + PAGE_BYTES - 1) / PAGE_BYTES * PAGE_BYTES;
    }
    return address;
}

static bool load(struct described *described, const struct guest_setup *setup, struct fault *fault)
{
    const struct scenario_vm *vm = described->vm;
    g_autofree uint64_t *addresses = g_new0(uint64_t, vm->buffer_count + 1);
    struct image image = {.platform = &setup->scenario->platform,
                          .vm = vm,
                          .buffer_addresses = addresses,
                          .replays = described->replays};
    /* Half a page in, or its code would share its L1I sets with Bao's by construction. */
    struct layout layout = {.code_bytes = PAGE_BYTES / 2};
    runtime_place(&image, &layout);
    uint64_t address = layout_data_base(&layout, set_size(vm->cpus));
    uint64_t size_bytes = address + set_size(vm->cpus) * place_buffers(vm, 0, addresses);
    image.space = cluster_allocate(setup->cluster, setup->vm, size_bytes, setup->colors);
    if (!image.space)
        return fault_at(fault, vm->place,
                        "VM '%s' needs %s, more than the DRAM that is left in its colors; give it "
                        "smaller buffers or more colors",
                        vm->name, quantity_rounded(QUANTITY_BYTES, (double)size_bytes).text);
    FOR_EACH_MEMBER (cpu, vm->cpus) {
        struct vcpu *vcpu = &described->vcpus[vcpu_of(vm->cpus, cpu)];
        image.cpu = cpu;
        image.data_base = layout_data_base(&layout, vcpu_of(vm->cpus, cpu));
        address = place_buffers(vm, address, addresses);
        if (!runtime_build(&vcpu->runtime, &image, fault))
            return false;
        vcpu->top = vcpu->frames;
        vcpu->top->program = vcpu->runtime.start;
        for (unsigned i = 0; i < vm->irq_count; i++)
            if (vm->irqs[i].source == SOURCE_TIMER && vm->irqs[i].cpus >> cpu & 1)
                releases_init(timer_of(vcpu, vm->irqs[i].id), setup->scenario, &vm->irqs[i], cpu);
    }
    return true;
}

struct guest *described_guest_create(const struct guest_setup *setup, struct fault *fault)
{
    struct described *described = g_new0(struct described, 1);
    described->guest = (struct guest){next, destroy};
    described->vm = &setup->scenario->vms[setup->vm];
    described->replays = replays_create(setup);
    if (load(described, setup, fault))
        return &described->guest;
    destroy(&described->guest);
    return NULL;
}
