/* What each task of a Slurm job array runs. Users do not call it. */
#include "cli/cli.h"
#include "explore/design/trial.h"
#include "explore/runner/task.h"

static const struct probe *const probes[] = {&experiment_probe, NULL};

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    uint64_t task;
    if (!quantity_parse(QUANTITY_COUNT, arguments->operands[1], &task, fault) ||
        !task_work(arguments->operands[0], task, probes, fault))
        return fault->status;
    return STATUS_DONE;
}

const struct command cmd_worker = {
    .name = "worker",
    .operands = "DIR TASK",
    .description = "Runs one task of a job array that --slurm has submitted.",
    .least_operands = 2,
    .most_operands = 2,
    .run = run,
};
