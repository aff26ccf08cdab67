#include "scenario/policy_text.h"

#include "document/emit.h"
#include "scenario/grammar.h"

#include <glib.h>

/* Writes what a policy says of one VM under one key, or nothing. Every item of a list or a map
 * ends with a comma, which YAML allows. */
typedef void write_rule(GString *to, const struct scenario_vm *vm, const struct policy_vm *rules);

static void write_name(GString *to, const char *name, const char *after)
{
    g_autofree char *scalar = emit_scalar(name);
    g_string_append_printf(to, "%s%s", scalar, after);
}

static void write_irqs(GString *to, const struct scenario_vm *vm, uint32_t set)
{
    g_string_append_c(to, '[');
    for (unsigned i = 0; i < vm->irq_count; i++)
        if (set >> i & 1)
            write_name(to, vm->irqs[i].name, ", ");
    g_string_append_c(to, ']');
}

static void write_mask(GString *to, const struct scenario_vm *vm, const struct policy_vm *rules)
{
    if (rules->mask != 0)
        write_irqs(to, vm, rules->mask);
}

static void write_colors(GString *to, const struct scenario_vm *vm, const struct policy_vm *rules)
{
    if (rules->colors == vm->colors || rules->colors == 0)
        return;
    g_string_append_c(to, '[');
    for (unsigned color = 0; color < COLORS; color++)
        if (rules->colors >> color & 1)
            g_string_append_printf(to, "%u, ", color);
    g_string_append_c(to, ']');
}

static void write_modes(GString *to, const struct scenario_vm *vm, const struct policy_vm *rules)
{
    for (unsigned i = 0; i < rules->mode_count; i++) {
        g_string_append(to, i == 0 ? "[{" : "{");
        if (rules->modes[i].budget != 0)
            g_string_append_printf(to, "budget: %u, ", rules->modes[i].budget);
        g_string_append(to, "mask: ");
        write_irqs(to, vm, rules->modes[i].mask);
        g_string_append(to, i + 1 < rules->mode_count ? "}, " : "}]");
    }
}

static void write_weights(GString *to, const struct scenario_vm *vm, const struct policy_vm *rules)
{
    for (unsigned i = 0; i < vm->irq_count; i++) {
        if (rules->weights[i] == 0)
            continue;
        g_string_append(to, to->len == 0 ? "{" : "");
        write_name(to, vm->irqs[i].name, ": ");
        g_string_append_printf(to, "%u, ", rules->weights[i]);
    }
    g_string_append(to, to->len > 0 ? "}" : "");
}

static void write_budget(GString *to, const struct scenario_vm *vm, const struct policy_vm *rules)
{
    (void)vm;
    if (rules->budget != 0)
        g_string_append_printf(to, "%u", rules->budget);
}

struct writer {
    GString *text;
    const struct scenario *scenario;
    const struct policy *policy;
};

static void write_by_vm(const struct writer *writer, const char *key, write_rule *write,
                        bool needed)
{
    g_autoptr(GString) entries = g_string_new(NULL);
    for (unsigned i = 0; i < writer->scenario->vm_count; i++) {
        g_autoptr(GString) value = g_string_new(NULL);
        write(value, &writer->scenario->vms[i], &writer->policy->vms[i]);
        if (value->len == 0)
            continue;
        write_name(entries, writer->scenario->vms[i].name, ": ");
        g_string_append_printf(entries, "%s, ", value->str);
    }
    if (needed || entries->len > 0)
        g_string_append_printf(writer->text, ", %s: {%s}", key, entries->str);
}

static void write_value(const struct writer *writer, const char *key, const char *value)
{
    g_string_append_printf(writer->text, ", %s: ", key);
    write_name(writer->text, value, "");
}

static void write_qos(const struct writer *writer)
{
    const struct policy_qos *qos = &writer->policy->qos;
    const struct scenario_vm *critical = &writer->scenario->vms[writer->scenario->critical_vm];
    if (qos->watches_job)
        write_value(writer, "job", critical->irqs[qos->irq].name);
    else
        write_value(writer, "event", counter_name(writer->policy->event));
    write_value(
        writer, "reference",
        quantity_exact(qos->watches_job ? QUANTITY_NS : QUANTITY_COUNT, qos->reference).text);
    g_string_append_printf(
        writer->text, ", degrade_below: %u%%, restore_above: %u%%, restore_after: %u",
        qos->degrade_below_percent, qos->restore_above_percent, qos->restore_after_periods);
}

char *policy_text(const struct scenario *scenario, const struct policy *policy)
{
    struct writer writer = {g_string_new(NULL), scenario, policy};
    g_string_printf(writer.text, "{kind: %s", policy_kind_names[policy_row(policy)]);
    if (policy->kind != POLICY_NONE && policy->kind != POLICY_STATIC)
        write_value(&writer, "period", quantity_exact(QUANTITY_NS, policy->period_ns).text);
    if (policy->kind == POLICY_IRQ_COLORING) {
        if (policy->counts_event)
            write_value(&writer, "count", counter_name(policy->event));
        write_value(&writer, "fail_safe", fail_safe_names[policy->fail_safe]);
        write_by_vm(&writer, "weights", write_weights, false);
    } else if (policy->kind == POLICY_QOS_FEEDBACK) {
        write_qos(&writer);
    } else if (policy->kind == POLICY_MEMGUARD) {
        write_value(&writer, "event", counter_name(policy->event));
        write_value(&writer, "per", per_names[policy->budget_per_cpu]);
        write_by_vm(&writer, "budgets", write_budget, true);
    }
    write_by_vm(&writer, "mask", write_mask, false);
    if (policy->kind == POLICY_IRQ_COLORING || policy->kind == POLICY_QOS_FEEDBACK) {
        write_value(&writer, "masked", masked_names[policy->drops]);
        write_by_vm(&writer, "modes", write_modes, true);
    }
    write_by_vm(&writer, "colors", write_colors, false);
    return g_string_free(g_string_append_c(writer.text, '}'), FALSE);
}
