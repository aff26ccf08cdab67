#include "explore/measure/record.h"

#include "document/emit.h"
#include "document/fields.h"
#include "explore/measure/set.h"

/* A response is the sum of two other figures, and a count is settled by the policy. */
static bool is_worth_fitting(const struct crosscheck *check, const struct comparison *row)
{
    bool is_judged = row->judgement == JUDGED_WITHIN || row->judgement == JUDGED_OUTSIDE;
    return is_judged && row->board.mean > 0 && row->model.count > 0 &&
           row->subject.figure != FIGURE_DELIVERED &&
           (row->subject.figure != FIGURE_RESPONSE || !check->boot);
}

static void write_text(FILE *stream, const char *lead, const char *text)
{
    g_autofree char *scalar = emit_scalar(text);
    fprintf(stream, "%s%s\n", lead, scalar);
}

static bool is_set_again(const char *const *override)
{
    size_t length = strcspn(*override, "=") + 1;
    for (const char *const *later = override + 1; *later; later++)
        if (strncmp(*later, *override, length) == 0)
            return true;
    return false;
}

static void write_run(const struct crosscheck *check, const char *const *overrides,
                      const char *path, FILE *stream)
{
    g_autofree char *scenario = path_relative(path, check->scenario->path);
    fputs("runs:\n  board:\n", stream);
    write_text(stream, "    scenario: ", scenario);
    write_text(stream, "    policy: ", check->policy->name);
    if (*overrides)
        fputs("    set:\n", stream);
    for (; *overrides; overrides++) {
        if (is_set_again(overrides))
            continue;
        g_auto(GStrv) parts = g_strsplit(*overrides, "=", 2);
        g_autofree char *key = emit_scalar(parts[0]);
        fprintf(stream, "      %s: %s\n", key, g_strdelimit(parts[1], "\r\n", ' '));
    }
}

static char *metric_of(const struct run_info *info, struct subject subject)
{
    const struct run_vm *vm = &info->vms[subject.vm];
    GString *path = g_string_new("vms.");
    metric_append_name(path, vm->name);
    if (subject.figure == FIGURE_PASS) {
        g_string_append(path, ".background");
    } else {
        g_string_append(path, ".irqs.");
        metric_append_name(path, vm->irqs[subject.irq].name);
    }
    if (subject.mode != SUMMARY_ANY_MODE)
        g_string_append_printf(path, ".by_mode.%s", subject_mode(subject));
    g_string_append_printf(path, ".%s_ns.mean", figure_names[subject.figure]);
    return g_string_free(path, FALSE);
}

static void write_measurement(const struct crosscheck *check, const struct comparison *row,
                              FILE *stream)
{
    g_autofree char *subject = subject_name(&check->info, row->subject);
    g_autofree char *name = row->subject.mode == SUMMARY_ANY_MODE
                                ? g_strdup(subject)
                                : g_strconcat(subject, ".", subject_mode(row->subject), NULL);
    g_autofree char *key = emit_scalar(name);
    g_autofree char *metric = metric_of(&check->info, row->subject);
    fprintf(stream, "  %s:\n    source: log\n    use: fit\n    board: %.3fns\n", key,
            row->board.mean);
    write_text(stream, "    metric: ", metric);
    fprintf(stream, "    bound: %.10g%%\n    note: the mean of %" G_GUINT64_FORMAT " samples\n",
            check->tolerance * 100, row->board.count);
}

bool measurements_record(const struct crosscheck *check, const char *const *overrides,
                         const char *path, FILE *stream, struct fault *fault)
{
    size_t count = 0;
    for (size_t i = 0; i < check->comparisons->len; i++)
        count += is_worth_fitting(check, crosscheck_at(check, i));
    const char *refusal = check->boot && check->boot->under_qemu ? "QEMU's times are not a board's"
                          : check->logic.verdict == LOGIC_DIFFERENT
                              ? "the board ran another RTM than the model does"
                          : count == 0 ? "no time has enough samples on both sides"
                                       : NULL;
    if (refusal)
        return fault_set(fault, STATUS_INPUT,
                         "%s: nothing to calibrate to, since %s; leave out "
                         "--measurements",
                         check->log_name, refusal);
    fprintf(stream, "format: %d\nsources:\n", MEASUREMENTS_FORMAT);
    write_text(stream, "  log: ", check->log_name);
    write_run(check, overrides, path, stream);
    fputs("measurements:\n", stream);
    for (size_t i = 0; i < check->comparisons->len; i++)
        if (is_worth_fitting(check, crosscheck_at(check, i)))
            write_measurement(check, crosscheck_at(check, i), stream);
    return true;
}
