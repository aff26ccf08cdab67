#include "cli/help.h"

#include "cli/commands.h"

#include <string.h>

enum {
    WIDTH = 80,
    COMMAND_COLUMN = 14,
    OPTION_COLUMN = 28,
    STATUS_COLUMN = 5,
};

/* Prints a paragraph from column `indent` on, where the line is already. */
static void wrap(FILE *stream, const char *text, int indent)
{
    g_auto(GStrv) words = g_strsplit(text, " ", 0);
    int column = indent;
    for (char **word = words; *word != NULL; word++) {
        if (column > indent && column + 1 + (int)strlen(*word) > WIDTH)
            column = fprintf(stream, "\n%*s", indent, "") - 1;
        column += fprintf(stream, "%s%s", column > indent ? " " : "", *word);
    }
    putc('\n', stream);
}

static void define(FILE *stream, const char *term, const char *meaning, int column)
{
    int used = fprintf(stream, "  %s", term);
    if (used + 2 > column)
        fprintf(stream, "\n%*s", column, "");
    else
        fprintf(stream, "%*s", column - used, "");
    wrap(stream, meaning, column);
}

void help_program(FILE *stream)
{
    fputs("Usage: irqsim COMMAND [arguments]\n\n", stream);
    wrap(stream, program_description, 0);
    fputs("\nCommands:\n", stream);
    for (const struct command *const *command = cli_commands; *command != NULL; command++)
        if ((*command)->summary != NULL)
            define(stream, (*command)->name, (*command)->summary, COMMAND_COLUMN);
    fputs("\nOptions:\n", stream);
    define(stream, "-h, --help", "Show this help; after a command, show that command's",
           COMMAND_COLUMN);
    define(stream, "--version", "Show the version", COMMAND_COLUMN);
    fputs("\nExit status:\n", stream);
    for (unsigned i = 0; i < G_N_ELEMENTS(status_meanings); i++)
        define(stream, (char[]){(char)('0' + i), '\0'}, status_meanings[i], STATUS_COLUMN);
    fputs("\nTo start:\n  irqsim init first.scn\n  irqsim compare first.scn\n", stream);
}

void help_command(const struct command *command, FILE *stream)
{
    g_autofree char *usage = command_usage(command);
    fprintf(stream, "Usage: %s\n", usage);
    g_auto(GStrv) paragraphs =
        g_strsplit(command->description ? command->description : "", "\n", 0);
    for (char **paragraph = paragraphs; *paragraph != NULL; paragraph++) {
        if (**paragraph == '\0')
            continue;
        putc('\n', stream);
        wrap(stream, *paragraph, 0);
    }

    fputs("\nOptions:\n", stream);
    g_autoptr(GPtrArray) options = command_options(command);
    for (unsigned i = 0; i < options->len; i++) {
        const struct command_option *option = options->pdata[i];
        g_autofree char *term = option_usage(option);
        g_autofree char *aligned = g_strconcat(option->letter != 0 ? "" : "    ", term, NULL);
        define(stream, aligned, option->help, OPTION_COLUMN);
    }

    if (command->examples == NULL)
        return;
    fputs("\nExamples:\n", stream);
    g_auto(GStrv) examples = g_strsplit(command->examples, "\n", 0);
    for (char **example = examples; *example != NULL; example++)
        if (**example != '\0')
            fprintf(stream, "  %s\n", *example);
}
