/* Picks the command, runs it, and turns what happened into a message and an exit status. */
#include "base/cleanup.h"
#include "base/suggest.h"
#include "base/text.h"
#include "base/version.h"
#include "cli/arguments.h"
#include "cli/commands.h"
#include "cli/help.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Debian's SystemC library has a main of its own, which needs this to link. Ours runs instead. */
int sc_main(int argc, char *argv[]);
int sc_main(int argc, char *argv[])
{
    (void)argc, (void)argv;
    return STATUS_ENVIRONMENT;
}

/* Gives the cause of the first flush that failed, which stdio forgets; or 0. */
static int flush_results(void)
{
    static int error;
    if (fflush(stdout) != 0 && error == 0)
        error = errno;
    return error;
}

void cli_report(const struct fault *fault)
{
    flush_results();
    g_auto(GStrv) lines = g_strsplit(fault->text, "\n", 0);
    for (char **line = lines; *line != NULL; line++) {
        g_autofree char *printable = text_printable(*line);
        fprintf(stderr, "%s\n", printable);
    }
}

static const struct command *find_command(const char *name, struct fault *fault)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (const struct command *const *command = cli_commands; *command != NULL; command++) {
        if (strcmp((*command)->name, name) == 0)
            return *command;
        if ((*command)->summary != NULL)
            g_strv_builder_add(builder, (*command)->name);
    }
    g_auto(GStrv) names = g_strv_builder_end(builder);
    if (name[0] == '-')
        fault_set(fault, STATUS_INPUT,
                  "irqsim: unknown option '%.60s'; a command comes first: see irqsim --help", name);
    else
        fault_set(fault, STATUS_INPUT, "irqsim: unknown command '%.60s'; %s", name,
                  suggest(name, (const char *const *)names).text);
    return NULL;
}

static enum status run_command(const struct command *command, char *const *words,
                               struct fault *fault)
{
    struct arguments arguments;
    enum status status = STATUS_INPUT;
    if (arguments_parse(command, words, &arguments, fault)) {
        status = command->run(&arguments, fault);
    } else {
        g_autofree char *usage = command_usage(command);
        fault_set(fault, STATUS_INPUT, "irqsim %s: %s\nUsage: %s\nSee irqsim %s --help.",
                  command->name, fault->text, usage, command->name);
    }
    arguments_clear(&arguments);
    return status;
}

static enum status dispatch(char *const *words, struct fault *fault)
{
    if (words[0] == NULL) {
        help_program(stderr);
        return STATUS_INPUT;
    }
    if (strcmp(words[0], "--version") == 0 || strcmp(words[0], "-V") == 0) {
        printf("irqsim %s\n", irqsim_version());
        return STATUS_DONE;
    }
    bool help = g_strv_contains((const char *[]){"help", "--help", "-h", NULL}, words[0]);
    if (help && (words[1] == NULL || words[1][0] == '-')) {
        help_program(stdout);
        return STATUS_DONE;
    }
    const struct command *command = find_command(words[help], fault);
    if (command == NULL)
        return fault->status;
    if (help || arguments_want_help(words + 1)) {
        help_command(command, stdout);
        return STATUS_DONE;
    }
    return run_command(command, words + 1, fault);
}

/* If one were closed, the first file opened would take its number, and get our messages. */
static void hold_standard_descriptors(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0)
            return;
}

int main(int argc, char *argv[])
{
    hold_standard_descriptors();
    cleanup_install();
    setenv("SC_COPYRIGHT_MESSAGE", "DISABLE", 0);
    struct fault fault = {STATUS_DONE, ""};
    enum status status = dispatch(argv + (argc > 0), &fault);
    int error = flush_results();
    if (status != STATUS_DONE)
        cli_report(&fault);
    if (ferror(stdout)) {
        fprintf(stderr, "standard output: cannot write: %s\n", strerror(error != 0 ? error : EIO));
        return STATUS_ENVIRONMENT;
    }
    return (int)status;
}
