#include "cli/runner_options.h"

enum {
    MOST_OF_EITHER = 1000000
};

bool runner_from_options(const struct arguments *arguments, struct runner *runner,
                         struct fault *fault)
{
    uint64_t batch = 0;
    uint64_t tasks = 0;
    if (!cli_quantity(arguments, "slurm-batch", QUANTITY_COUNT, 1, MOST_OF_EITHER, &batch, fault) ||
        !cli_quantity(arguments, "slurm-tasks", QUANTITY_COUNT, 1, MOST_OF_EITHER, &tasks, fault))
        return false;
    runner->slurm = cli_flag(arguments, "slurm");
    runner->slurm_options = cli_list(arguments, "slurm-option");
    runner->slurm_batch = (unsigned)batch;
    runner->jobs = runner->slurm ? (unsigned)tasks : arguments->jobs;
    if (!runner->slurm && (batch || tasks || runner->slurm_options[0]))
        return fault_set(fault, STATUS_INPUT,
                         "--slurm-option, --slurm-batch and --slurm-tasks need --slurm; add it");
    for (const char *const *option = runner->slurm_options; *option; option++)
        if ((*option)[0] != '-')
            return fault_set(fault, STATUS_INPUT,
                             "--slurm-option %s: give each of sbatch's options as one word with "
                             "its dashes, as in --slurm-option=--time=30",
                             *option);
    return true;
}
