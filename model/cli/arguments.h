/* Parses the command line against a command's definition. */
#ifndef IRQSIM_CLI_ARGUMENTS_H
#define IRQSIM_CLI_ARGUMENTS_H

#include "cli/cli.h"

/* Whether the words after the command's name ask for its help, whatever else they say. */
bool arguments_want_help(char *const *words);

/* The words end with NULL. Call arguments_clear afterwards, also after a failure. */
bool arguments_parse(const struct command *command, char *const *words, struct arguments *arguments,
                     struct fault *fault);
void arguments_clear(struct arguments *arguments);

#endif
