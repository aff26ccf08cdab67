#include "base/json.h"
#include "cli/runner_options.h"
#include "explore/sweep/sweep.h"

static enum status run_grid(const struct arguments *arguments, const struct grid *grid,
                            struct runner runner, struct fault *fault)
{
    struct sweep sweep;
    bool ok = sweep_run(&sweep, grid, cli_text(arguments, "output"), cli_flag(arguments, "service"),
                        runner, fault);
    if (ok) {
        sweep_print_failures(&sweep, stderr);
        if (arguments->json)
            json_print(sweep_json(&sweep), stdout);
        else
            sweep_print(&sweep, stdout);
    }
    sweep_clear(&sweep);
    return ok ? sweep.status : fault->status;
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    struct runner runner = {.progress = "sweep"};
    struct grid_request request = {.overrides = arguments->overrides,
                                   .varied = cli_list(arguments, "vary"),
                                   .policy = arguments->policy,
                                   .all_policies = cli_flag(arguments, "all-policies")};
    if (!runner_from_options(arguments, &runner, fault) ||
        !cli_quantity(arguments, "seeds", QUANTITY_COUNT, 1, SWEEP_MAX_POINTS, &request.seeds,
                      fault))
        return fault->status;
    struct scenario *scenario = scenario_load(arguments->operands[0], arguments->overrides, fault);
    if (!scenario)
        return fault->status;
    request.scenario = scenario;
    struct grid *grid = grid_new(&request, fault);
    enum status status = grid ? run_grid(arguments, grid, runner, fault) : fault->status;
    if (grid)
        grid_free(grid);
    scenario_free(scenario);
    return status;
}

static const struct command_option options[] = {
    {.name = "vary",
     .value = "KEY=VALUES",
     .repeats = true,
     .help = "Try each of A,B,C or of a range: 1..8, 1ms..5ms:500us, 64KiB..1MiB:x2"},
    {.name = "output",
     .letter = 'o',
     .value = "DIR",
     .required = true,
     .help = "Where results.csv and the finished points go"},
    {.name = "all-policies", .help = "Try each of the scenario's policies"},
    {.name = "seeds", .value = "N", .help = "Try N seeds, from the scenario's on"},
    {.name = "service", .help = "Also run with no policy, and add the service kept"},
    RUNNER_OPTIONS,
    {0},
};

const struct command cmd_sweep = {
    .name = "sweep",
    .summary = "Run every combination of some values, here or on a cluster",
    .operands = "SCENARIO",
    .description = "Simulates the product of the --vary lists and writes DIR/results.csv, with one "
                   "row for each point in a fixed order. KEY is any key that --set takes, or "
                   "'policy'.\n"
                   "Each finished point is kept in DIR under a hash of its inputs, so the same "
                   "command resumes a sweep that was cut short. A point that fails is reported, "
                   "and the rest still run.",
    .examples = "irqsim sweep ecu.scn --vary policies.graded.period=1ms..8ms:x2 --seeds 5 -o out\n"
                "irqsim sweep ecu.scn --vary policy=none,graded --vary vms.qm.colors=[7],[6,7] -o "
                "out --slurm",
    .least_operands = 1,
    .most_operands = 1,
    .shared_options = OPTION_JSON | OPTION_SET | OPTION_SEED | OPTION_POLICY | OPTION_JOBS,
    .options = options,
    .run = run,
};
