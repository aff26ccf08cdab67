/* Keeps a CPU in the model in step with its QEMU, which is always at the end of the current batch.
 *
 * An interrupt cuts the batch where the model has got to, so its latency is exact. QEMU takes the
 * exception where it stands, and the rest of the batch is timed once it returns there. No
 * device access and no change of the mask lies in between, since each of those ends a batch. */
#include "workload/live/state.h"
#include "workload/recorded/fold.h"
#include "workload/recorded/recorder.h"

#include <glib.h>

static struct batch *top(struct vcpu *vcpu)
{
    return &vcpu->batches[vcpu->depth];
}

bool flow_start(struct live *live, struct vcpu *vcpu, uint64_t entry, uint64_t argument,
                struct fault *fault)
{
    struct qemu_boot boot = {vcpu->index, entry, argument, live->scenario->platform.timer_hz};
    vcpu->qemu = qemu_cpu_start(live->memory, &boot, fault);
    vcpu->area = shared_memory_area(live->memory, vcpu->index);
    vcpu->phase = PHASE_AWAIT;
    vcpu->depth = 0;
    for (unsigned i = 0; i < MAX_DEPTH; i++)
        path_init(&vcpu->batches[i].path, live->space, LEVEL_GUEST, 0);
    vcpu->stop = (struct stop){0};
    vcpu->watch = (struct watch){0};
    vcpu->starts_masked = true;
    return vcpu->qemu != NULL;
}

void flow_power_off(struct vcpu *vcpu)
{
    g_clear_pointer(&vcpu->qemu, qemu_cpu_destroy);
    vcpu->phase = PHASE_OFF;
    for (unsigned i = 0; i < MAX_DEPTH; i++) {
        path_free(&vcpu->batches[i].path);
        vcpu->batches[i] = (struct batch){0};
    }
}

static void choose_buffer(struct vcpu *vcpu)
{
    unsigned used = 0;
    for (unsigned i = 0; i <= vcpu->depth; i++)
        used |= 1U << vcpu->batches[i].buffer;
    vcpu->area->buffer = (uint32_t)__builtin_ctz(~used);
}

static bool answer(struct vcpu *vcpu, uint64_t value, uint64_t now_ps, struct fault *fault)
{
    choose_buffer(vcpu);
    vcpu->starts_masked = vcpu->stop.masked || vcpu->stop.kind == STOP_MASK;
    return qemu_cpu_resume(vcpu->qemu, value, now_ps / PS_PER_NS, fault);
}

bool flow_resume(struct vcpu *vcpu, uint64_t value, uint64_t now_ps, struct fault *fault)
{
    vcpu->phase = PHASE_AWAIT;
    return vcpu->answered || answer(vcpu, value, now_ps, fault);
}

static bool receive(const struct live *live, struct vcpu *vcpu, struct fault *fault)
{
    if (!qemu_cpu_await(vcpu->qemu, &vcpu->stop, fault))
        return qemu_cpu_seize(vcpu->qemu) && diagnose_hang(live, vcpu, "executes nothing", fault);
    struct batch *batch = top(vcpu);
    if (live->recorder)
        recorder_add(live->recorder, vcpu->index, vcpu->area->buffers[batch->buffer] + batch->count,
                     vcpu->stop.record_count - batch->count);
    batch->count = vcpu->stop.record_count;
    return true;
}

static bool is_in_monitor(const struct stop *stop)
{
    return stop->kind != STOP_FULL && stop->kind != STOP_LOOP;
}

static bool halt(const struct live *live, struct vcpu *vcpu, uint64_t now_ps, struct fault *fault)
{
    return is_in_monitor(&vcpu->stop) ||
           (qemu_cpu_signal(vcpu->qemu, WIRE_HALT, now_ps / PS_PER_NS, fault) &&
            receive(live, vcpu, fault));
}

/* With interrupts masked and no value to wait for, nothing in the model can change what the CPU
 * does next, so QEMU can work on the next batch while the model works on this one. CPUs that share
 * memory must take turns, or the host would decide who sees what. */
static bool can_run_on(const struct live *live, const struct stop *stop)
{
    return live->vcpu_count == 1 && stop->masked &&
           (stop->kind == STOP_FULL || stop->kind == STOP_WRITE || stop->kind == STOP_PASS);
}

static bool is_alone(const struct live *live)
{
    unsigned running = 0;
    for (unsigned i = 0; i < live->vcpu_count; i++)
        running += live->vcpus[i].phase != PHASE_OFF;
    return running == 1;
}

bool flow_await(struct live *live, struct vcpu *vcpu, const struct guest_view *view,
                struct fault *fault)
{
    struct batch *batch = top(vcpu);
    batch->masked = vcpu->starts_masked;
    if (!vcpu->stop.posted) {
        batch->buffer = vcpu->area->buffer;
        batch->count = batch->given = 0;
    }
    if (!receive(live, vcpu, fault))
        return false;

    struct watched watched = {&vcpu->stop,
                              &vcpu->area->frame,
                              vcpu->area->buffers[batch->buffer] + batch->given,
                              batch->count - batch->given,
                              view,
                              live->scenario->duration_ns * PS_PER_NS,
                              is_alone(live)};
    const char *hang = watch_for_hang(&vcpu->watch, &watched);
    if (hang && !vcpu->stop.posted)
        return halt(live, vcpu, view->now_ps, fault) && diagnose_hang(live, vcpu, hang, fault);
    batch->lead = (struct op){.kind = OP_COMPUTE, .count = watch_poll(&vcpu->watch, &watched)};
    if (vcpu->enters_vector)
        batch->lead = (struct op){.kind = OP_STALL, .count = live->scenario->platform.irq_entry_ps};
    vcpu->enters_vector = false;
    vcpu->phase = PHASE_BATCH;
    vcpu->starts_masked = vcpu->stop.masked;
    vcpu->answered = vcpu->stop.posted || can_run_on(live, &vcpu->stop);
    return !vcpu->answered || vcpu->stop.posted || answer(vcpu, 0, view->now_ps, fault);
}

static bool has_work(const struct batch *batch)
{
    return batch->unfinished || batch->given < batch->count;
}

static struct job *job_of(struct vcpu *vcpu, struct batch *batch)
{
    if (!batch->unfinished) {
        path_clear(&batch->path);
        if (batch->lead.count > 0)
            path_add(&batch->path, batch->lead);
        fold_records(&batch->path, vcpu->area->buffers[batch->buffer] + batch->given,
                     batch->count - batch->given);
        batch->lead.count = 0;
        batch->given = batch->count;
    }
    batch->unfinished = false;
    return path_job(&batch->path);
}

static bool take_irq(struct vcpu *vcpu, uint64_t now_ps, struct guest_action *action,
                     struct fault *fault)
{
    choose_buffer(vcpu);
    top(vcpu)->resume_pc = vcpu->stop.pc;
    vcpu->depth += has_work(top(vcpu));
    vcpu->starts_masked = vcpu->enters_vector = true;
    vcpu->phase = PHASE_AWAIT;
    action->kind = GUEST_TAKE_IRQ;
    return qemu_cpu_signal(vcpu->qemu, WIRE_IRQ, now_ps / PS_PER_NS, fault);
}

/* An operating system may return to another task than the one that was interrupted, whose batch
 * then waits for its turn. With no room for more to wait, one is timed out of turn. */
static void resume_batch(struct vcpu *vcpu)
{
    for (unsigned i = vcpu->depth; i-- > 0;) {
        if (vcpu->batches[i].resume_pc == vcpu->stop.pc) {
            vcpu->depth--;
            struct batch resumed = vcpu->batches[i];
            vcpu->batches[i] = *top(vcpu);
            *top(vcpu) = resumed;
            return;
        }
    }
    vcpu->depth -= vcpu->depth + 1 == MAX_DEPTH;
}

void flow_pause(struct vcpu *vcpu, enum op_kind kind, uint64_t time_ps, struct guest_action *action)
{
    vcpu->pause = (struct op){.kind = kind, .count = time_ps};
    vcpu->pause_job = (struct job){.ops = &vcpu->pause, .op_count = 1, .level = LEVEL_GUEST};
    vcpu->pauses = true;
    *action = (struct guest_action){
        .kind = GUEST_RUN, .job = &vcpu->pause_job, .interruptible = kind == OP_COMPUTE};
}

bool flow_advance(struct live *live, struct vcpu *vcpu, const struct guest_view *view,
                  struct guest_action *action, struct fault *fault)
{
    struct stop *stop = &vcpu->stop;
    if (stop->kind == STOP_RETURN && !has_work(top(vcpu))) {
        resume_batch(vcpu);
        stop->kind = STOP_STEP;
    }
    struct batch *batch = top(vcpu);
    bool open = !stop->masked && stop->kind < STOP_TRAP;
    bool interruptible = open && !batch->masked && vcpu->depth + 1 < MAX_DEPTH;
    if (view->irq && (has_work(batch) ? interruptible : open))
        return is_in_monitor(stop) ? take_irq(vcpu, view->now_ps, action, fault)
                                   : halt(live, vcpu, view->now_ps, fault);
    if (has_work(batch))
        *action = (struct guest_action){
            .kind = GUEST_RUN, .job = job_of(vcpu, batch), .interruptible = interruptible};
    else if (stop->kind == STOP_LOOP) /* only an interrupt ends it, so QEMU need not run it */
        flow_pause(vcpu, OP_COMPUTE, PS_PER_S, action);
    else
        vcpu->phase = PHASE_FINISH;
    return true;
}
