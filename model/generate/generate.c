#include "generate/generate.h"

#include "base/data.h"
#include "base/output_directory.h"
#include "generate/plan.h"
#include "path/sets.h"
#include "table/table.h"

#include <string.h>

static const struct target targets[] = {
    [TARGET_ZCU104] = {"zcu104", 0xff000000, false, false},
    [TARGET_QEMU_ZCU102] = {"zcu104", 0xff000000, true, false},
    [TARGET_QEMU_VIRT] = {"qemu-aarch64-virt", 0x09000000, true, true},
};

struct writer {
    const struct plan *plan;
    struct output_directory *directory;
    GString *text;
    struct fault *fault;
};

/* Writes out the text so far, and starts anew. */
static bool emit(struct writer *writer, const char *name)
{
    bool done = output_directory_write(writer->directory, name, writer->text->str,
                                       writer->text->len, writer->fault);
    g_string_truncate(writer->text, 0);
    return done;
}

static bool suits(const struct target *target, const char *name)
{
    if (target->is_qemu)
        return strcmp(name, "machine/board.c") != 0;
    return !g_str_has_prefix(name, "machine/qemu");
}

/* A file or a tree of the program's own data. */
static bool copy(struct writer *writer, const char *path, const char *name)
{
    g_autoptr(GDir) entries = g_dir_open(path, 0, NULL);
    if (entries == NULL) {
        g_autofree char *bytes = NULL;
        g_autoptr(GError) error = NULL;
        size_t size_bytes = 0;
        if (!g_file_get_contents(path, &bytes, &size_bytes, &error))
            return fault_set(writer->fault, STATUS_ENVIRONMENT, "%s", error->message);
        return !suits(writer->plan->target, name) ||
               output_directory_write(writer->directory, name, bytes, size_bytes, writer->fault);
    }
    for (const char *entry; (entry = g_dir_read_name(entries)) != NULL;) {
        g_autofree char *inner_path = g_build_filename(path, entry, NULL);
        g_autofree char *inner_name = g_build_filename(name, entry, NULL);
        if (!copy(writer, inner_path, inner_name))
            return false;
    }
    return true;
}

static bool copy_data(struct writer *writer, const char *data, const char *name)
{
    g_autofree char *path = data_path(data, writer->fault);
    return path != NULL && copy(writer, path, name);
}

static bool emit_guest(struct writer *writer, unsigned index)
{
    const struct scenario_vm *vm = &writer->plan->scenario->vms[index];
    if (vm->guest != NULL) {
        g_autofree char *name = g_strdup_printf("guests/own%u.bin", index);
        return write_image(vm, writer->text, writer->fault) && emit(writer, name);
    }
    g_autofree char *name = g_strdup_printf("guests/described%u.c", index);
    return write_program(writer->plan, index, writer->text, writer->fault) && emit(writer, name);
}

static bool emit_all(struct writer *writer)
{
    static const struct {
        const char *name;
        void (*write)(const struct plan *plan, GString *text);
    } files[] = {
        {"config.c", write_config},
        {"config.mk", write_config_make},
        {"guests/Makefile", write_guests_make},
    };
    if (!write_table(writer->plan, writer->text, writer->fault) || !emit(writer, "table.c"))
        return false;
    for (unsigned vm = 0; vm < writer->plan->scenario->vm_count; vm++)
        if (!emit_guest(writer, vm))
            return false;
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        files[i].write(writer->plan, writer->text);
        if (!emit(writer, files[i].name))
            return false;
    }
    return copy_data(writer, "rtm", "rtm") && copy_data(writer, "generate", "") &&
           copy_data(writer, "guests/runtime", "guests/runtime");
}

/* Each of these would build, and then hang or regulate nothing without a word. */
static bool check_target(const struct plan *plan, struct fault *fault)
{
    const struct policy *policy = plan->policy;
    if (!plan->scenario->has_hypervisor)
        return fault_at(fault, (struct place){.file = plan->scenario->path},
                        "with 'hypervisor.kind: none' there is no Bao to configure; add "
                        "--set hypervisor.kind=bao");
    if (plan->scenario->hypervisor_colors != ALL_COLORS)
        return fault_at(fault, (struct place){.file = plan->scenario->path},
                        "Bao v2.0.0 hangs at boot when it colors its own memory; remove "
                        "hypervisor.colors, or add --set hypervisor.colors=null");
    if (plan->target->is_qemu && (plan->table.flags & RTM_COUNTS_EVENT) != 0 &&
        policy->event != COUNTER_CYCLES && policy->event != COUNTER_INSTRUCTIONS)
        return fault_at(fault, policy->place,
                        "policy '%s' counts %s, which QEMU's PMU does not; use cpu_cycles or "
                        "inst_retired there, or --target zcu104",
                        policy->name, counter_name(policy->event));
    return true;
}

bool generate(const struct scenario *scenario, const struct policy *policy,
              const struct generate_options *options, const char *directory,
              struct generated *generated, struct fault *fault)
{
    struct plan plan = {.scenario = scenario,
                        .policy = policy,
                        .options = options,
                        .target = &targets[options->target],
                        .idle_cpus = (1U << MAX_CPUS) - 1};
    for (unsigned vm = 0; vm < scenario->vm_count; vm++)
        plan.idle_cpus &= ~scenario->vms[vm].cpus;
    if (!table_build(scenario, policy, &plan.table, fault) || !check_target(&plan, fault))
        return false;
    *generated = (struct generated){rtm_table_hash(&plan.table), plan.target->bao_platform,
                                    set_size(plan.idle_cpus)};

    g_autoptr(GString) text = g_string_new(NULL);
    struct writer writer = {&plan, output_directory_open(directory, fault), text, fault};
    if (writer.directory != NULL && emit_all(&writer))
        return output_directory_commit(writer.directory, fault);
    output_directory_discard(writer.directory);
    return false;
}
