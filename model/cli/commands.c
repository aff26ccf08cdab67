#include "cli/commands.h"

#include <string.h>

const char program_description[] =
    "irqsim simulates IRQ coloring: the run-time mechanism of the Bao hypervisor, against a timing "
    "model of the ZCU104. A scenario, which is a YAML file, describes the virtual machines, their "
    "interrupts and the policies to try.";

const char *const status_meanings[] = {
    [STATUS_DONE] = "Done",
    [STATUS_NO] = ("The answer is no: traces differ, a figure is out of tolerance, a deadline is "
                   "missed under --fail-on-miss, or no design exists"),
    [STATUS_INPUT] = "Bad usage or input",
    [STATUS_ENVIRONMENT] = "The environment failed: no QEMU, a full disk",
};

/* In the order of their bits. */
static const struct command_option shared_options[] = {
    {.name = "json", .help = "Print the results, and nothing else, as JSON"},
    {.name = "set",
     .value = "KEY=VALUE",
     .help = "Change a key of the scenario, such as vms.qm.irqs.video.period=1ms",
     .repeats = true},
    {.name = "seed", .value = "N", .help = "Use this seed in place of the scenario's"},
    {.name = "policy", .value = "NAME", .help = "Use this policy in place of the scenario's first"},
    {.name = "jobs",
     .letter = 'j',
     .value = "N",
     .help = "Run this many simulations at once (default: one for each processor)"},
};

static const struct command_option help_option = {
    .name = "help", .letter = 'h', .help = "Show this help"};

GPtrArray *command_options(const struct command *command)
{
    GPtrArray *options = g_ptr_array_new_with_free_func(g_free);
    for (const struct command_option *own = command->options; own && own->name; own++)
        g_ptr_array_add(options, g_memdup2(own, sizeof *own));
    for (unsigned i = 0; i < G_N_ELEMENTS(shared_options); i++)
        if (command->shared_options >> i & 1)
            g_ptr_array_add(options, g_memdup2(&shared_options[i], sizeof shared_options[i]));
    g_ptr_array_add(options, g_memdup2(&help_option, sizeof help_option));
    return options;
}

char *command_usage(const struct command *command)
{
    GString *usage = g_string_new(NULL);
    g_string_printf(usage, "irqsim %s", command->name);
    if (command->operands != NULL)
        g_string_append_printf(usage, " %s", command->operands);
    for (const struct command_option *own = command->options; own && own->name; own++) {
        if (own->required && own->letter != 0)
            g_string_append_printf(usage, " -%c %s", own->letter, own->value);
        else if (own->required)
            g_string_append_printf(usage, " --%s %s", own->name, own->value);
    }
    return g_string_free(g_string_append(usage, " [options]"), FALSE);
}

char *option_usage(const struct command_option *option)
{
    GString *usage = g_string_new(NULL);
    if (option->letter != 0)
        g_string_printf(usage, "-%c, ", option->letter);
    g_string_append_printf(usage, "--%s", option->name);
    if (option->value != NULL)
        g_string_append_printf(usage, " %s", option->value);
    return g_string_free(usage, FALSE);
}

GStrv option_choices(const struct command_option *option)
{
    if (option->value == NULL || strchr(option->value, '|') == NULL)
        return NULL;
    return g_strsplit(option->value, "|", 0);
}
