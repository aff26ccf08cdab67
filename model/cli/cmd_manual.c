/* The build runs this to make the man page. */
#include "base/version.h"
#include "cli/commands.h"

#include <stdio.h>
#include <string.h>

/* One line of text, after `macro`, with nothing in it that roff would act on. */
static void line(const char *macro, const char *text)
{
    printf("%s\\&", macro);
    for (; *text != '\0'; text++) {
        if (*text == '-')
            fputs("\\-", stdout);
        else if (*text == '\\')
            fputs("\\e", stdout);
        else if (*text == '\'')
            fputs("\\(aq", stdout);
        else if (*text == '"')
            fputs("\\(dq", stdout);
        else
            putchar(*text);
    }
    putchar('\n');
}

static void lines(const char *macro, const char *text)
{
    g_auto(GStrv) parts = g_strsplit(text != NULL ? text : "", "\n", 0);
    for (char **part = parts; *part != NULL; part++)
        if (**part != '\0')
            line(macro, *part);
}

static void define(const char *term, const char *meaning)
{
    line(".TP\n.B ", term);
    line("", meaning);
}

static void describe(const struct command *command)
{
    g_autofree char *usage = command_usage(command);
    line(".SS ", usage);
    lines(".PP\n", command->description);
    g_autoptr(GPtrArray) options = command_options(command);
    for (unsigned i = 0; i < options->len; i++) {
        const struct command_option *option = options->pdata[i];
        g_autofree char *term = option_usage(option);
        if (strcmp(option->name, "help") != 0)
            define(term, option->help);
    }
    if (command->examples != NULL) {
        puts(".PP\n.RS\n.EX");
        lines("", command->examples);
        puts(".EE\n.RE");
    }
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    (void)arguments, (void)fault;
    printf(".TH IRQSIM 1 \"\" \"irqsim %s\" \"User Commands\"\n.nh\n.ad l\n", irqsim_version());
    puts(".SH NAME\nirqsim \\- simulate IRQ coloring on the ZCU104");
    puts(".SH SYNOPSIS\n.B irqsim\n.I command\n.RI [ arguments ]");
    line(".SH DESCRIPTION\n", program_description);
    puts(".SH OPTIONS");
    define("-h, --help", "List the commands; after a command, show that command's help");
    define("--version", "Show the version");
    puts(".SH COMMANDS");
    for (const struct command *const *command = cli_commands; *command != NULL; command++)
        if ((*command)->summary != NULL)
            describe(*command);
    puts(".SH EXIT STATUS");
    for (unsigned i = 0; i < G_N_ELEMENTS(status_meanings); i++)
        define((char[]){(char)('0' + i), '\0'}, status_meanings[i]);
    puts(".SH FILES\nUnder the directory that irqsim is installed in, such as /usr:");
    define("share/irqsim/scenarios", "Example scenarios");
    define("share/irqsim/platforms/zcu104.yaml", "The board as data");
    define("share/irqsim/schema/scenario.json", "The JSON Schema of scenarios, for editors");
    define("share/doc/irqsim", "The manual");
    return STATUS_DONE;
}

const struct command cmd_manual = {
    .name = "manual",
    .description = "Prints the man page.",
    .run = run,
};
