/* What --help prints. */
#ifndef IRQSIM_CLI_HELP_H
#define IRQSIM_CLI_HELP_H

#include "cli/cli.h"

#include <stdio.h>

void help_program(FILE *stream);
void help_command(const struct command *command, FILE *stream);

#endif
