#include "base/json.h"
#include "cli/cli.h"
#include "generate/generate.h"

#include <glib.h>
#include <inttypes.h>
#include <stdio.h>

enum {
    DEFAULT_RECORDS = 16384,
    DEFAULT_HANDLERS = 4096,
    MOST_RECORDS = 1 << 20,
    MOST_HANDLERS = 1 << 20,
};

static bool read_options(const struct arguments *arguments, struct generate_options *options,
                         struct fault *fault)
{
    unsigned target = TARGET_ZCU104;
    uint64_t records = DEFAULT_RECORDS;
    uint64_t handlers = DEFAULT_HANDLERS;
    bool done =
        cli_choice(arguments, "target", &target, fault) &&
        cli_quantity(arguments, "records", QUANTITY_COUNT, 1, MOST_RECORDS, &records, fault) &&
        cli_quantity(arguments, "handlers", QUANTITY_COUNT, 1, MOST_HANDLERS, &handlers, fault);
    *options =
        (struct generate_options){(enum generate_target)target, cli_flag(arguments, "endless"),
                                  (uint32_t)records, (uint32_t)handlers};
    return done;
}

static void print_result(const struct arguments *arguments, const struct policy *policy,
                         const struct generated *generated)
{
    g_autofree char *path = g_canonicalize_filename(cli_text(arguments, "output"), NULL);
    g_autofree char *parent = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *hash = g_strdup_printf("%08" PRIx32, generated->table_hash);
    if (strpbrk(path, " \t\n#$%:;=&()<>|'\"\\`*?[,") != NULL)
        fprintf(stderr,
                "warning: make cannot use a path with spaces or punctuation; move %s before "
                "building Bao with it\n",
                path);
    if (arguments->json) {
        json_print(json_pack("{sisososssssI}", "format", 1, "directory", json_text(path), "policy",
                             json_text(policy->name), "table_hash", hash, "bao_platform",
                             generated->bao_platform, "idle_guests",
                             (json_int_t)generated->idle_guests),
                   stdout);
        return;
    }
    printf("Wrote %s: policy %s, table %s, %u idle guest%s added.\n"
           "Bao v2.0.0 takes it as PLATFORM=%s CONFIG_REPO=%s CONFIG=%s\n",
           cli_text(arguments, "output"), policy->name, hash, generated->idle_guests,
           generated->idle_guests == 1 ? "" : "s", generated->bao_platform, parent, name);
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    struct generate_options options;
    if (!read_options(arguments, &options, fault))
        return fault->status;
    struct scenario *scenario = scenario_load(arguments->operands[0], arguments->overrides, fault);
    if (scenario == NULL)
        return fault->status;
    const struct policy *policy = scenario_policy(scenario, arguments->policy, fault);
    struct generated generated;
    bool done = policy != NULL && generate(scenario, policy, &options,
                                           cli_text(arguments, "output"), &generated, fault);
    if (done)
        print_result(arguments, policy, &generated);
    scenario_free(scenario);
    return done ? STATUS_DONE : fault->status;
}

const struct command cmd_generate = {
    .name = "generate",
    .summary = "Write the RTM's table and a Bao configuration, as C",
    .operands = "SCENARIO",
    .description =
        "Writes a directory that Bao v2.0.0 takes as a configuration: the RTM's sources and table, "
        "the VMs with their CPUs, colors and interrupts, and guests that do the scenario's work.\n"
        "An image built from it runs for the scenario's duration, and then prints its trace on the "
        "console, for irqsim crosscheck.",
    .examples = "irqsim generate steering.scn --policy graded -o configs/steering\n"
                "irqsim generate steering.scn --policy graded --target virt -o configs/trial",
    .least_operands = 1,
    .most_operands = 1,
    .shared_options = OPTION_JSON | OPTION_SET | OPTION_SEED | OPTION_POLICY,
    .options =
        (const struct command_option[]){
            {"output", 'o', "DIR", "The directory to write", .required = true},
            {"target", 0, "zcu104|zcu102|virt",
             .help = "The board (default), or QEMU's machine xlnx-zcu102 or virt"},
            {"records", 0, "N", .help = "Room in the RTM's trace (default 16384)"},
            {"handlers", 0, "N", .help = "Handlers that each CPU times (default 4096)"},
            {"endless", .help = "Regulate for ever, and print no trace"},
            {0},
        },
    .run = run,
};
