#include "scenario/reader.h"
#include "soc/generator/registers.h"

#include <string.h>

enum {
    DEFAULT_PRIORITY = 0xa0,
    DEFAULT_BURST_GAP_NS = 1000,
    SGIS = 16,
};

/* The virtual timer, and then the physical one. */
static const unsigned timer_ids[] = {27, 30};

static bool claim_line(const struct reader *reader, struct scenario_irq *irq,
                       const struct node *node)
{
    irq->line = (unsigned)map_quantity(node, "line", QUANTITY_COUNT, 0);
    irq->id = GENERATOR_GIC_ID(irq->line);
    const struct scenario *scenario = reader->scenario;
    for (const struct scenario_vm *vm = scenario->vms; vm < scenario->vms + scenario->vm_count;
         vm++)
        for (const struct scenario_irq *other = vm->irqs; other < vm->irqs + vm->irq_count; other++)
            if (other != irq && other->id == irq->id)
                return node_fault(map_get(node, "line"), reader->fault,
                                  "line %u is given twice: '%s' of VM '%s' has it already; give "
                                  "each interrupt a line of its own, from 0 to %d",
                                  irq->line, other->name, vm->name, PL_LINES - 1);
    return true;
}

static bool assign_id(const struct reader *reader, const struct scenario_vm *vm,
                      struct scenario_irq *irq, const struct node *node)
{
    if (irq->source == SOURCE_PL)
        return claim_line(reader, irq, node);
    unsigned earlier = 0;
    for (const struct scenario_irq *other = vm->irqs; other != irq; other++)
        earlier += other->source == irq->source;
    bool is_timer = irq->source == SOURCE_TIMER;
    if (earlier >= (is_timer ? G_N_ELEMENTS(timer_ids) : SGIS))
        return node_fault(map_get(node, "source"), reader->fault,
                          "a VM has only %u %s; use 'source: pl' with a free line", earlier,
                          is_timer ? "timers" : "SGIs");
    irq->id = is_timer ? timer_ids[earlier] : earlier;
    return true;
}

static bool read_target(const struct reader *reader, const struct scenario_vm *vm,
                        struct scenario_irq *irq, const struct node *node)
{
    irq->cpus = irq->source == SOURCE_PL ? vm->cpus & -vm->cpus : vm->cpus;
    const struct node *cpu = map_get(node, "cpu");
    if (cpu != NULL)
        irq->cpus = 1U << map_quantity(node, "cpu", QUANTITY_COUNT, 0);
    return (irq->cpus & vm->cpus) != 0 ||
           node_fault(cpu, reader->fault, "VM '%s' does not have CPU %d; give one of its cpus",
                      vm->name, __builtin_ctz(irq->cpus));
}

static bool read_arrivals(const struct reader *reader, struct scenario_irq *irq,
                          const struct node *node)
{
    irq->period_ns = map_quantity(node, "period", QUANTITY_NS, 0);
    irq->offset_ns = map_quantity(node, "offset", QUANTITY_NS, 0);
    irq->jitter_ns = map_quantity(node, "jitter", QUANTITY_NS, 0);
    irq->burst = (uint32_t)map_quantity(node, "burst", QUANTITY_COUNT, 1);
    if (irq->burst > 1)
        irq->burst_gap_ns = map_quantity(node, "burst_gap", QUANTITY_NS, DEFAULT_BURST_GAP_NS);
    uint64_t span_ns = irq->jitter_ns + (irq->burst - 1) * irq->burst_gap_ns;
    if (irq->period_ns == 0 || span_ns < irq->period_ns ||
        (irq->burst == 1 && span_ns == irq->period_ns))
        return true;
    return node_fault(map_get(node, irq->burst > 1 ? "burst" : "jitter"), reader->fault,
                      "a period's last raise can come %s late, which is in the next period of %s; "
                      "shorten the jitter or the burst, or lengthen the period",
                      quantity_exact(QUANTITY_NS, span_ns).text,
                      quantity_exact(QUANTITY_NS, irq->period_ns).text);
}

static bool read_storms(const struct reader *reader, struct scenario_irq *irq,
                        const struct node *list)
{
    irq->storm_count = node_count(list);
    irq->storms = reader_array(reader, irq->storm_count, sizeof *irq->storms);
    for (size_t i = 0; i < irq->storm_count; i++) {
        const struct node *node = list->items[i];
        struct storm *storm = &irq->storms[i];
        storm->start_ns = map_quantity(node, "start", QUANTITY_NS, 0);
        storm->period_ns = map_quantity(node, "period", QUANTITY_NS, 0);
        storm->stop_ns =
            map_quantity(node, "stop", QUANTITY_NS,
                         MAX(reader->scenario->duration_ns, storm->start_ns + storm->period_ns));
        if (storm->stop_ns <= storm->start_ns)
            return node_fault(map_get(node, "stop"), reader->fault,
                              "the storm stops before it has started; give a time after %s",
                              quantity_exact(QUANTITY_NS, storm->start_ns).text);
        if (i > 0 && storm->start_ns < storm[-1].stop_ns)
            return node_fault(node, reader->fault,
                              "this storm starts before the one above stops, at %s; list them in "
                              "order, with no overlap",
                              quantity_exact(QUANTITY_NS, storm[-1].stop_ns).text);
    }
    return true;
}

/* A group's name is its VM's own. Its number is one more than the line of its first member. */
static unsigned group_of(const struct scenario_vm *vm, const struct node *irqs, size_t index)
{
    const struct node *group = map_get(irqs->items[index], "group");
    for (size_t i = 0; group != NULL && i <= index; i++) {
        const struct node *other = map_get(irqs->items[i], "group");
        if (other != NULL && strcmp(other->text, group->text) == 0)
            return vm->irqs[i].line + 1;
    }
    return 0;
}

bool read_irqs(const struct reader *reader, struct scenario_vm *vm, const struct node *node)
{
    const struct node *irqs = map_get(node, "irqs");
    for (size_t i = 0; i < node_count(irqs); i++) {
        const struct node *item = irqs->items[i];
        struct scenario_irq *irq = &vm->irqs[vm->irq_count++];
        *irq = (struct scenario_irq){
            .name = reader_copy(reader, irqs->keys[i]->text),
            .place = irqs->keys[i]->place,
            .source = map_keyword(item, "source", irq_source_names),
            .level = map_keyword(item, "trigger", trigger_names) != 0,
            .priority = (uint8_t)map_quantity(item, "priority", QUANTITY_COUNT, DEFAULT_PRIORITY),
            .weight = (uint32_t)map_quantity(item, "weight", QUANTITY_COUNT, 1),
            .deadline_ns = map_quantity(item, "deadline", QUANTITY_NS, 0),
            .value = (uint32_t)map_quantity(item, "value", QUANTITY_COUNT, 1),
            .min_rate_hz = map_quantity(item, "min_rate", QUANTITY_HZ, 0),
            .maskable = map_flag(item, "maskable", true),
        };
        if (!assign_id(reader, vm, irq, item) || !read_target(reader, vm, irq, item) ||
            !read_arrivals(reader, irq, item) || !read_storms(reader, irq, map_get(item, "storms")))
            return false;
        irq->group = group_of(vm, irqs, i);
    }
    return true;
}

static uint32_t raised_by(const struct work *work)
{
    uint32_t irqs = 0;
    for (size_t i = 0; i < work->count; i++)
        irqs |= work->steps[i].irqs;
    return irqs;
}

uint32_t scenario_raised_by_steps(const struct scenario_vm *vm)
{
    uint32_t raised = raised_by(&vm->background);
    for (unsigned i = 0; i < vm->irq_count; i++)
        raised |= raised_by(&vm->irqs[i].work);
    return raised;
}

bool settle_irqs(const struct reader *reader, struct scenario_vm *vm, const struct node *node)
{
    uint32_t raised = scenario_raised_by_steps(vm);
    for (unsigned i = 0; vm->guest == NULL && i < vm->irq_count; i++) {
        struct scenario_irq *irq = &vm->irqs[i];
        if (irq->period_ns != 0 || irq->group != 0 || irq->storm_count != 0 || (raised >> i & 1))
            continue;
        if (irq->source != SOURCE_SGI)
            return map_needs(map_get(node, "irqs")->items[i], "period", "1ms", reader->fault);
        irq->repeats = true;
    }
    return true;
}
