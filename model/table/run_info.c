#include "table/run_info.h"

#include "base/version.h"
#include "scenario/grammar.h"
#include "soc/memory/job.h"

#include <string.h>

static void fill_vm(struct run_vm *to, const struct scenario_vm *vm, const struct policy_vm *rules)
{
    *to = (struct run_vm){
        .name = vm->name,
        .criticality = criticality_names[vm->criticality],
        .cpus = vm->cpus,
        .colors = rules->colors,
        .mode_count = rules->mode_count + 1,
        .irq_count = vm->irq_count,
    };
    for (unsigned i = 0; i < vm->irq_count; i++) {
        const struct scenario_irq *irq = &vm->irqs[i];
        to->irqs[i] =
            (struct run_irq){irq->name, irq->id, irq->priority, irq->value, irq->deadline_ns};
    }
}

void run_info_fill(struct run_info *info, const struct scenario *scenario,
                   const struct policy *policy)
{
    const char *slash = strrchr(scenario->path, '/');
    *info = (struct run_info){
        .origin = "model",
        .version = irqsim_version(),
        .scenario = slash ? slash + 1 : scenario->path,
        .description = scenario->description ? scenario->description : "",
        .platform = scenario->platform_name,
        .policy = policy->name,
        .policy_kind = policy_kind_names[policy_row(policy)],
        .seed = scenario->seed,
        .duration_ns = scenario->duration_ns,
        .warmup_ns = scenario->warmup_ns,
        .l2_lines = scenario->platform.l2_bytes / LINE_BYTES,
        .vm_count = scenario->vm_count,
        .critical_vm = scenario->critical_vm,
    };
    for (unsigned vm = 0; vm < scenario->vm_count; vm++) {
        fill_vm(&info->vms[vm], &scenario->vms[vm], &policy->vms[vm]);
        if (scenario->vms[vm].guest)
            info->origin = "cosim";
    }
}
