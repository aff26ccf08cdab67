/* What a reader of the figures must not overlook, in sentences. */
#include "analysis/summary/figures.h"
#include "analysis/summary/tables.h"

#define REMARK(remarks, ...) g_ptr_array_add(remarks, g_strdup_printf(__VA_ARGS__))

static void remark_on_misses(GPtrArray *remarks, const struct irq_walk *at)
{
    static const char *const kinds[][2] = {
        {"late", "late"}, {"lost", "merged or dropped"}, {"unfinished", "never finished"}};
    g_autoptr(GString) parts = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
        double count = NUMBER_AT(at->irq, "missed", kinds[i][0]);
        if (count > 0)
            g_string_append_printf(parts, "%s%s %s", parts->len > 0 ? ", " : "",
                                   show_count(count).text, kinds[i][1]);
    }
    REMARK(
        remarks, "%s.%s missed its deadline of %s in %s of %s jobs (%s); the worst took %s.",
        at->vm, at->name, show_time(NUMBER_AT(at->irq, "deadline_ns")).text,
        show_count(NUMBER_AT(at->irq, "deadline_misses")).text,
        show_count(MAX(NUMBER_AT(at->irq, "raised"), NUMBER_AT(at->irq, "deadline_misses"))).text,
        parts->str, show_time(NUMBER_AT(at->irq, "worst_response_ns")).text);
}

static void remark_on_deadlines(GPtrArray *remarks, const json_t *summary)
{
    for (struct irq_walk at = {.summary = summary}; next_irq(&at);)
        if (NUMBER_AT(at.irq, "deadline_misses") > 0)
            remark_on_misses(remarks, &at);
    if (NUMBER_AT(summary, "deadline_misses") > 0 || !has_deadlines(summary))
        return;
    if (NUMBER_AT(summary, "spread", "deadline_misses", "max") > 0)
        REMARK(remarks, "Every deadline was met with the first seed, but not with every seed.");
    else
        REMARK(remarks, "Every deadline was met.");
}

GPtrArray *summary_remarks(const json_t *summary)
{
    GPtrArray *remarks = g_ptr_array_new_with_free_func(g_free);
    if (NUMBER_AT(summary, "lost_records") > 0)
        REMARK(remarks, "%s records were lost, so these figures are incomplete.",
               show_count(NUMBER_AT(summary, "lost_records")).text);
    else if (!json_is_true(AT(summary, "complete")))
        REMARK(remarks, "The run is cut short: these figures end at %s.",
               show_time(NUMBER_AT(summary, "simulated_ns")).text);
    if (NUMBER_AT(summary, "periods") > 0)
        REMARK(remarks, "The RTM ran %s periods with %s fail-safe entries, and took %s of a CPU.",
               show_count(NUMBER_AT(summary, "periods")).text,
               show_count(NUMBER_AT(summary, "fail_safe_entries")).text,
               show_share(NUMBER_AT(summary, "rtm_overhead")).text);
    for (struct irq_walk at = {.summary = summary}; next_irq(&at);) {
        if (lacks_raises(at.irq))
            REMARK(remarks,
                   "Raises of %s.%s were not recorded, so those jobs are timed from their entry.",
                   at.vm, at.name);
        if (AT(at.irq, "never_delivered"))
            REMARK(remarks, "%s.%s never arrived: %s.", at.vm, at.name,
                   TEXT_AT(at.irq, "never_delivered", "text"));
    }
    remark_on_deadlines(remarks, summary);
    return remarks;
}
