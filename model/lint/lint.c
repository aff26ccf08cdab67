#include "lint/lint.h"

#include "base/quantity.h"
#include "lint/rules.h"
#include "table/generator_plan.h"
#include "table/table.h"

#include <glib.h>
#include <stdarg.h>

enum {
    IDLE_PRIORITY = 0xf8 /* no priority mask of five bits lets it through */
};

void lint_warn(const struct lint *lint, const char *kind, struct place place, const char *format,
               ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    lint->handler(lint->context, &(struct warning){kind, place, text});
}

static void lint_irq(const struct lint *lint, const struct scenario_irq *irq)
{
    uint64_t first_ns = irq->storm_count > 0 ? irq->storms[0].start_ns : NEVER;
    if (irq->period_ns != 0 || irq->storm_count == 0)
        first_ns = MIN(first_ns, irq->offset_ns);
    if (first_ns >= lint->scenario->duration_ns)
        lint_warn(lint, "never-raised", irq->place,
                  "'%s' is first raised at %s, when the run has ended; lengthen the duration",
                  irq->name, quantity_exact(QUANTITY_NS, first_ns).text);
    if (irq->priority >= IDLE_PRIORITY)
        lint_warn(lint, "starved", irq->place,
                  "'%s' is starved: the GIC never signals priority 0x%02x; give one below 0x%02x",
                  irq->name, irq->priority, IDLE_PRIORITY);
}

static void lint_vm(const struct lint *lint, const struct scenario_vm *vm)
{
    size_t steps = vm->background.count;
    for (unsigned i = 0; i < vm->irq_count; i++) {
        lint_irq(lint, &vm->irqs[i]);
        steps += vm->irqs[i].work.count;
    }
    if (vm->guest != NULL && steps > 0)
        lint_warn(lint, "unused", vm->place,
                  "VM '%s' runs its guest, so its described work is not used; remove one of them",
                  vm->name);
    lint_load(lint, vm);
}

static void lint_masks(const struct lint *lint, const struct policy *policy, unsigned index)
{
    const struct scenario_vm *vm = &lint->scenario->vms[index];
    uint32_t masked = policy->vms[index].mask;
    for (unsigned mode = 0; mode < policy->vms[index].mode_count; mode++)
        masked |= policy->vms[index].modes[mode].mask;
    for (unsigned i = 0; i < vm->irq_count; i++)
        if ((masked >> i & 1) && !vm->irqs[i].maskable)
            lint_warn(lint, "unmaskable", policy->place,
                      "policy '%s' masks '%s' of VM '%s', which has 'maskable: false'; take it out "
                      "of the mask",
                      policy->name, vm->irqs[i].name, vm->name);
}

static void lint_policy(const struct lint *lint, const struct policy *policy)
{
    const struct scenario *scenario = lint->scenario;
    if (policy->kind != POLICY_NONE && !scenario->has_hypervisor) {
        lint_warn(lint, "unused", policy->place,
                  "policy '%s' does nothing, as no RTM runs without a hypervisor; set "
                  "hypervisor.kind to bao",
                  policy->name);
        return;
    }
    if (policy->period_ns > scenario->duration_ns)
        lint_warn(lint, "short-run", policy->place,
                  "the run ends before the first period of policy '%s' does; make the duration "
                  "several times %s",
                  policy->name, quantity_exact(QUANTITY_NS, policy->period_ns).text);
    for (unsigned vm = 0; vm < scenario->vm_count; vm++) {
        lint_masks(lint, policy, vm);
        if (policy->kind == POLICY_IRQ_COLORING)
            lint_modes(lint, policy, vm);
    }
}

static bool can_run(const struct scenario *scenario, struct fault *fault)
{
    for (const struct scenario_vm *vm = scenario->vms; vm < scenario->vms + scenario->vm_count;
         vm++)
        for (const struct scenario_irq *irq = vm->irqs; irq < vm->irqs + vm->irq_count; irq++)
            if (irq->source == SOURCE_PL &&
                !generator_plan(scenario, vm, irq, &(struct generator_setup){0}, fault))
                return false;
    for (size_t i = 0; i < scenario->policy_count; i++)
        if (!table_build(scenario, &scenario->policies[i], &(struct rtm_table){0}, fault))
            return false;
    return true;
}

bool lint_scenario(const struct scenario *scenario, warning_handler *handler, void *context,
                   struct fault *fault)
{
    if (!can_run(scenario, fault))
        return false;
    struct lint lint = {scenario, handler, context};
    for (unsigned vm = 0; vm < scenario->vm_count; vm++)
        lint_vm(&lint, &scenario->vms[vm]);
    for (size_t i = 0; i < scenario->policy_count; i++)
        lint_policy(&lint, &scenario->policies[i]);
    return true;
}
