/* The options with which crosscheck captures a live run, in place of reading a log. */
#ifndef IRQSIM_CLI_CAPTURE_OPTIONS_H
#define IRQSIM_CLI_CAPTURE_OPTIONS_H

#include "cli/cli.h"

/* Rows for the command's list of options. */
/* clang-format off */
#define CAPTURE_OPTIONS                                                                            \
    {.name = "save", .value = "OUT.log", .help = "Keep a live capture here (default: by date)"},   \
    {.name = "baud", .value = "RATE", .help = "The serial device's speed (default 115200)"},       \
    {.name = "send", .value = "TEXT", .help = "Type this to the board first; \\r is Enter"},       \
    {.name = "timeout", .value = "TIME", .help = "End a live capture after this (default 1800s)"}, \
    {.name = "quiet", .value = "TIME",                                                             \
     .help = "With --column, end it after this much silence (default 5s)"}
/* clang-format on */

/* The path of the log to read, to be freed with g_free: `source` itself, or if that is a serial
 * device, the file in which a run has been captured. `column` is the first --column, or NULL. */
char *log_from_options(const struct arguments *arguments, const char *source, const char *column,
                       struct fault *fault);

#endif
