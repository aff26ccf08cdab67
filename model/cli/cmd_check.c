#include "base/json.h"
#include "base/text.h"
#include "cli/cli.h"
#include "lint/lint.h"
#include "workload/files/files.h"

#include <glib.h>

static void collect(void *warnings, const struct warning *warning)
{
    json_array_append_new(warnings, json_pack("{sssosisiso}", "kind", warning->kind, "file",
                                              json_text(warning->place.file), "line",
                                              warning->place.line, "column", warning->place.column,
                                              "message", json_text(warning->text)));
    struct fault line;
    fault_at(&line, warning->place, "warning: %s", warning->text);
    cli_report(&line);
}

static void print_count(size_t count, const char *one, const char *many, const char *after)
{
    printf("%zu %s%s", count, count == 1 ? one : many, after);
}

static void print_verdict(const struct scenario *scenario, size_t warnings)
{
    size_t irqs = 0;
    for (unsigned vm = 0; vm < scenario->vm_count; vm++)
        irqs += scenario->vms[vm].irq_count;
    g_autofree char *path = text_printable(scenario->path);
    printf("%s: valid: ", path);
    print_count(scenario->vm_count, "VM", "VMs", ", ");
    print_count(irqs, "interrupt", "interrupts", ", ");
    print_count(scenario->policy_count, "policy", "policies", warnings > 0 ? "; " : "\n");
    if (warnings > 0)
        print_count(warnings, "warning", "warnings", "\n");
}

static enum status check_file(const struct arguments *arguments, const char *path, json_t *results)
{
    struct fault fault = {STATUS_DONE, ""};
    json_t *warnings = json_array();
    struct scenario *scenario = scenario_load(path, arguments->overrides, &fault);
    bool valid = scenario != NULL && workload_check_files(scenario, &fault) &&
                 lint_scenario(scenario, collect, warnings, &fault);
    size_t count = json_array_size(warnings);
    if (!valid)
        cli_report(&fault);
    else if (!arguments->json)
        print_verdict(scenario, count);
    scenario_free(scenario);
    json_array_append_new(results,
                          json_pack("{sosbsoso}", "path", json_text(path), "valid", valid, "error",
                                    json_text(valid ? NULL : fault.text), "warnings", warnings));
    if (!valid)
        return fault.status;
    return count > 0 && cli_flag(arguments, "fail-on-warning") ? STATUS_NO : STATUS_DONE;
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    (void)fault;
    enum status worst = STATUS_DONE;
    json_t *results = json_array();
    for (const char *const *path = arguments->operands; *path != NULL; path++) {
        enum status status = check_file(arguments, *path, results);
        worst = MAX(worst, status);
    }
    if (arguments->json)
        json_print(json_pack("{sisO}", "format", 1, "scenarios", results), stdout);
    json_decref(results);
    return worst;
}

const struct command cmd_check = {
    .name = "check",
    .summary = "Validate scenarios and warn, without running them",
    .operands = "SCENARIO...",
    .description = "Reads each scenario and reports its first fault. For a valid one, warns of "
                   "modes that cannot be reached, starved interrupts, overloaded CPUs and "
                   "deadlines that no policy can meet.\nWarnings rest on the least time that the "
                   "work can take, so a scenario without any can still miss its deadlines.",
    .examples = "irqsim check scenarios/*.scn",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .shared_options = OPTION_JSON | OPTION_SET | OPTION_SEED,
    .options =
        (const struct command_option[]){
            {.name = "fail-on-warning", .help = "Exit with status 1 if there is a warning"},
            {0},
        },
    .run = run,
};
