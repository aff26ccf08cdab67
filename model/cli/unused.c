#include "cli/unused.h"

#include "cli/cli.h"
#include "lint/lint.h"

#include <glib.h>

/* The figures show what the other kinds of warning are about. This kind they would hide. */
static void report_unused(void *context, const struct warning *warning)
{
    (void)context;
    if (strcmp(warning->kind, "unused") != 0)
        return;
    struct fault line;
    fault_at(&line, warning->place, "warning: %s", warning->text);
    cli_report(&line);
}

void warn_of_unused(const struct scenario *scenario, const char *const *policies)
{
    g_autofree struct policy *running = g_new(struct policy, scenario->policy_count);
    struct scenario narrowed = *scenario;
    narrowed.policies = running;
    narrowed.policy_count = 0;
    for (size_t i = 0; i < scenario->policy_count; i++)
        if (!policies[0] || g_strv_contains(policies, scenario->policies[i].name))
            running[narrowed.policy_count++] = scenario->policies[i];
    struct fault refusal; /* the simulation reports it */
    lint_scenario(&narrowed, report_unused, NULL, &refusal);
}
