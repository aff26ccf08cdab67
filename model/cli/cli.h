/* What a command is. The file cmd_NAME.c defines `const struct command cmd_NAME`, and the build
 * finds it. Parsing, --help, the man page and completion all come from that one definition. */
#ifndef IRQSIM_CLI_CLI_H
#define IRQSIM_CLI_CLI_H

#include "base/fault.h"
#include "base/quantity.h"
#include "scenario/scenario.h"

#include <stddef.h>

struct command_option {
    const char *name; /* without dashes */
    char letter;      /* or 0 */
    /* What it takes, or NULL for a flag. Completion offers files for FILE and for a word with a
     * dot (OUT.scn), directories for DIR, and the words themselves for a|b|c. */
    const char *value;
    const char *help; /* a phrase with a capital and no full stop */
    bool repeats;
    bool required;
};

/* Options that mean the same in every command that has them. */
enum {
    OPTION_JSON = 1 << 0,
    OPTION_SET = 1 << 1,
    OPTION_SEED = 1 << 2,
    OPTION_POLICY = 1 << 3,
    OPTION_JOBS = 1 << 4,
};

enum {
    ANY_NUMBER = 1 << 30
};

/* The command line, checked against the command. All of it lives until the command returns. */
struct arguments {
    const char *const *operands; /* ends with NULL; those that are files are noted as inputs */
    size_t operand_count;
    bool json;
    const char *const *overrides; /* --set and --seed, for scenario_load; ends with NULL */
    const char *policy;           /* or NULL */
    unsigned jobs;                /* -j, or else the number of processors */
    struct given_options *given;
};

struct command {
    const char *name;
    const char *summary;     /* a phrase for the list of commands; NULL hides the command */
    const char *operands;    /* for the usage line, such as "SCENARIO..."; or NULL */
    const char *description; /* sentences, wrapped when shown; "\n" starts a paragraph */
    const char *examples;    /* a command on each line; or NULL */
    size_t least_operands;
    size_t most_operands;
    unsigned shared_options;
    const struct command_option *options; /* ends with {0}; or NULL */
    /* Gives the exit status. If it has filled in the fault, main prints that. main also checks
     * that standard output was written. */
    enum status (*run)(const struct arguments *arguments, struct fault *fault);
};

/* A command's own options, by name. */
bool cli_flag(const struct arguments *arguments, const char *name);
const char *cli_text(const struct arguments *arguments, const char *name);        /* or NULL */
const char *const *cli_list(const struct arguments *arguments, const char *name); /* to a NULL */

/* These two leave `*value` as it is if the option was not given. cli_choice gives the index of the
 * word among the a|b|c of the option's `value`. */
bool cli_quantity(const struct arguments *arguments, const char *name, enum quantity quantity,
                  uint64_t least, uint64_t most, uint64_t *value, struct fault *fault);
bool cli_choice(const struct arguments *arguments, const char *name, unsigned *value,
                struct fault *fault);

/* Prints a fault on standard error, for a command that goes on after it. */
void cli_report(const struct fault *fault);

#endif
