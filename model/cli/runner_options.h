/* The options of every command that can run on a cluster. Such a command also has OPTION_JOBS. */
#ifndef IRQSIM_CLI_RUNNER_OPTIONS_H
#define IRQSIM_CLI_RUNNER_OPTIONS_H

#include "cli/cli.h"
#include "explore/runner/runner.h"

/* Rows for a command's list of options. */
/* clang-format off */
#define RUNNER_OPTIONS                                                                             \
    {.name = "slurm", .help = "Simulate in Slurm job arrays, not on this machine"},                \
    {.name = "slurm-option", .value = "OPTION", .repeats = true,                                   \
     .help = "Pass this to sbatch, as in --slurm-option=--partition=short"},                       \
    {.name = "slurm-batch", .value = "N", .help = "Simulations for each task of an array"},        \
    {.name = "slurm-tasks", .value = "N", .help = "Run no more tasks than this at once"}
/* clang-format on */

/* Fills in all but the runner's progress label and store. */
bool runner_from_options(const struct arguments *arguments, struct runner *runner,
                         struct fault *fault);

#endif
