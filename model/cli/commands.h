/* Every command of the program, and every option that one takes. */
#ifndef IRQSIM_CLI_COMMANDS_H
#define IRQSIM_CLI_COMMANDS_H

#include "cli/cli.h"

#include <glib.h>

/* Made by the build, in the order of their names. Ends with NULL. */
extern const struct command *const cli_commands[];

/* Its own, then the shared ones, then --help. The caller frees the array. */
GPtrArray *command_options(const struct command *command);

/* "irqsim design SCENARIO -o OUT.scn [options]". The caller frees it. */
char *command_usage(const struct command *command);

/* "-o, --output FILE". The caller frees it. */
char *option_usage(const struct command_option *option);

/* The words that an option takes, or NULL if its value is free. The caller frees them. */
GStrv option_choices(const struct command_option *option);

/* What each exit status means, by its number. */
extern const char *const status_meanings[STATUS_ENVIRONMENT + 1];

extern const char program_description[];

#endif
