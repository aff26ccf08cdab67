/* The build runs this to make the bash completion. */
#include "cli/commands.h"

#include <stdio.h>
#include <string.h>

/* Arguments for compgen that complete an option's value. */
static char *completer(const struct command_option *option)
{
    g_auto(GStrv) choices = option_choices(option);
    if (choices != NULL) {
        g_autofree char *words = g_strjoinv(" ", choices);
        return g_strdup_printf("-W '%s'", words);
    }
    if (strcmp(option->value, "DIR") == 0)
        return g_strdup("-d");
    const char *dot = strrchr(option->value, '.');
    bool file = strcmp(option->value, "FILE") == 0 || (dot != NULL && g_ascii_islower(dot[1]));
    return g_strdup(file ? "-f" : "-W ''");
}

static void complete_command(const struct command *command)
{
    g_autoptr(GPtrArray) options = command_options(command);
    g_autoptr(GString) names = g_string_new(NULL);
    printf("    %s)\n        case $previous in\n", command->name);
    for (unsigned i = 0; i < options->len; i++) {
        const struct command_option *option = options->pdata[i];
        g_string_append_printf(names, "%s--%s", i > 0 ? " " : "", option->name);
        if (option->value == NULL)
            continue;
        g_autofree char *how = completer(option);
        printf("        --%s", option->name);
        if (option->letter != 0)
            printf(" | -%c", option->letter);
        printf(") how=(%s) ;;\n", how);
    }
    printf("        *) [[ $word == -* ]] && how=(-W '%s') ;;\n        esac\n        ;;\n",
           names->str);
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    (void)arguments, (void)fault;
    puts("# Bash completion for irqsim.\n"
         "_irqsim() {\n"
         "    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
         "    local how=(-f)\n"
         "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
         "    [[ $word == = ]] && word=\n"
         "    case ${COMP_WORDS[1]} in");
    g_autoptr(GString) names = g_string_new("--help --version");
    for (const struct command *const *command = cli_commands; *command != NULL; command++) {
        if ((*command)->summary != NULL) {
            complete_command(*command);
            g_string_append_printf(names, " %s", (*command)->name);
        }
    }
    printf("    esac\n"
           "    [[ $COMP_CWORD == 1 || $previous == help ]] && how=(-W '%s')\n"
           "    mapfile -t COMPREPLY < <(compgen \"${how[@]}\" -- \"$word\")\n"
           "}\n"
           "complete -o filenames -F _irqsim irqsim\n",
           names->str);
    return STATUS_DONE;
}

const struct command cmd_completion = {
    .name = "completion",
    .description = "Prints the completion script for bash.",
    .run = run,
};
