/* irqsim record: keeps a real guest's accesses, to be replayed with no QEMU. */
#include "base/json.h"
#include "base/output.h"
#include "base/table.h"
#include "cli/cli.h"
#include "soc/memory/job.h"
#include "systemc/simulation.h"
#include "workload/recorded/recorder.h"

#include <string.h>

static const struct scenario_vm *choose_vm(const struct scenario *scenario, const char *name,
                                           struct fault *fault)
{
    g_autoptr(GString) names = g_string_new(NULL);
    const struct scenario_vm *chosen = NULL;
    unsigned matches = 0;
    for (const struct scenario_vm *vm = scenario->vms; vm < scenario->vms + scenario->vm_count;
         vm++) {
        if (!vm->guest)
            continue;
        g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", vm->name);
        if (!name || strcmp(name, vm->name) == 0) {
            chosen = vm;
            matches++;
        }
    }
    if (matches == 1)
        return chosen;
    if (names->len == 0)
        fault_set(fault, STATUS_INPUT, "%s: there is no program to record; give a VM a 'guest'",
                  scenario->path);
    else
        fault_set(fault, STATUS_INPUT, "%s: give --vm one of the VMs that have a guest: %s",
                  scenario->path, names->str);
    return NULL;
}

static void on_begin(void *recorder, const struct run_info *info)
{
    (void)recorder;
    (void)info;
}

static bool on_event(void *recorder, const struct event *event)
{
    (void)event;
    return !recorder_is_done(recorder);
}

static json_t *describe_handler(const struct recorded_handler *handler)
{
    g_autoptr(GHashTable) lines = g_hash_table_new(NULL, NULL);
    uint64_t counts[RECORD_STORE + 1] = {0};
    uint64_t instructions = 0;
    for (unsigned i = 0; i < handler->records->len; i++) {
        uint64_t record = g_array_index(handler->records, uint64_t, i);
        instructions += record_instructions(record);
        if (record_kind_of(record) <= RECORD_STORE) {
            counts[record_kind_of(record)]++;
            g_hash_table_add(lines, (void *)(record_address(record) / LINE_BYTES));
        }
    }
    return json_pack("{sosososo}", "instructions", json_count(instructions), "loads",
                     json_count(counts[RECORD_LOAD]), "stores", json_count(counts[RECORD_STORE]),
                     "footprint_bytes",
                     json_count((uint64_t)g_hash_table_size(lines) * LINE_BYTES));
}

static json_t *describe(const struct recording *recording)
{
    json_t *handlers = json_object();
    for (unsigned i = 0; i < recording->handlers->len; i++) {
        const struct recorded_handler *handler = recording->handlers->pdata[i];
        json_object_set_new(handlers, handler->name, describe_handler(handler));
    }
    return handlers;
}

static void print_table(json_t *handlers, FILE *stream)
{
    static const char *const counts[] = {"instructions", "loads", "stores"};
    struct table *table =
        table_new("Handler", ">Instructions", ">Loads", ">Stores", ">Footprint", NULL);
    const char *name;
    json_t *handler;
    json_object_foreach (handlers, name, handler) {
        table_cell(table, "%s", name);
        for (size_t i = 0; i < G_N_ELEMENTS(counts); i++)
            table_cell(table, "%s",
                       quantity_rounded(QUANTITY_COUNT,
                                        json_number_value(json_object_get(handler, counts[i])))
                           .text);
        table_cell(table, "%s",
                   quantity_rounded(QUANTITY_BYTES,
                                    json_number_value(json_object_get(handler, "footprint_bytes")))
                       .text);
    }
    table_finish(table, stream, 0);
}

static void report(const struct arguments *arguments, const struct scenario_vm *vm,
                   const struct recording *recording, size_t size_bytes)
{
    const char *path = cli_text(arguments, "output");
    FILE *stream = output_is_stdout(path) ? stderr : stdout;
    json_auto_t *handlers = describe(recording);
    for (unsigned i = 0; i < vm->irq_count; i++)
        if (!recording_find(recording, vm->irqs[i].name))
            fprintf(stderr,
                    "warning: '%s' is left out: its handler never ran whole after the warm-up\n",
                    vm->irqs[i].name);
    if (arguments->json) {
        json_print(json_pack("{sisososO}", "format", RECORDING_FORMAT, "vm", json_text(vm->name),
                             "size_bytes", json_count(size_bytes), "handlers", handlers),
                   stream);
        return;
    }
    print_table(handlers, stream);
    fprintf(stream,
            "\nWrote %s (%s). To replay it, remove the VM's guest and give each handler\n"
            "  work: [{op: replay, file: %s}]\n",
            path, quantity_rounded(QUANTITY_BYTES, (double)size_bytes).text, path);
}

static bool record(const struct arguments *arguments, const struct simulation *simulation,
                   struct fault *fault)
{
    struct output *output = output_open(cli_text(arguments, "output"), fault);
    const struct recording *recording = output && simulation_run(simulation, fault)
                                            ? recorder_result(simulation->recorder, fault)
                                            : NULL;
    if (!recording) {
        output_discard(output);
        return false;
    }
    g_autoptr(GBytes) bytes = recording_encode(recording);
    fwrite(g_bytes_get_data(bytes, NULL), 1, g_bytes_get_size(bytes), output_stream(output));
    if (!output_commit(output, fault))
        return false;
    report(arguments, recorder_vm(simulation->recorder), recording, g_bytes_get_size(bytes));
    return true;
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    struct scenario *scenario = scenario_load(arguments->operands[0], arguments->overrides, fault);
    if (!scenario)
        return fault->status;
    const struct policy *policy = scenario_policy(scenario, arguments->policy, fault);
    const struct scenario_vm *vm =
        policy ? choose_vm(scenario, cli_text(arguments, "vm"), fault) : NULL;
    bool worked = vm != NULL;
    if (worked) {
        struct recorder *recorder = recorder_create(scenario, vm);
        struct simulation simulation = {.scenario = scenario,
                                        .policy = policy,
                                        .sink = {recorder, on_begin, on_event},
                                        .recorder = recorder};
        worked = record(arguments, &simulation, fault);
        recorder_destroy(recorder);
    }
    scenario_free(scenario);
    return worked ? STATUS_DONE : fault->status;
}

static const struct command_option options[] = {
    {.name = "output",
     .letter = 'o',
     .value = "OUT.rec",
     .help = "Write the recording here",
     .required = true},
    {.name = "vm", .value = "NAME", .help = "The VM to record, if several have a guest"},
    {0},
};

const struct command cmd_record = {
    .name = "record",
    .summary = "Record a real guest's accesses, to replay them with no QEMU",
    .operands = "SCENARIO",
    .description =
        "Co-simulates the scenario and keeps the fetches, loads and stores of one run of each of a "
        "guest's handlers, the first after the warm-up, and of one pass of its background.\n"
        "The step {op: replay, file: OUT.rec} then does that work in any scenario, at the speed of "
        "described work.",
    .examples = "irqsim record scenarios/cosim-degradation.scn --vm qm -o qm.rec",
    .least_operands = 1,
    .most_operands = 1,
    .shared_options = OPTION_JSON | OPTION_SET | OPTION_SEED | OPTION_POLICY,
    .options = options,
    .run = run,
};
