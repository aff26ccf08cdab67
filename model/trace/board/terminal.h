/* Takes out of a captured line what a terminal, or the program that logged it, has put in. */
#ifndef IRQSIM_TRACE_BOARD_TERMINAL_H
#define IRQSIM_TRACE_BOARD_TERMINAL_H

#include <stddef.h>

/* Removes escape sequences and control characters but for tabs, in place. */
void terminal_strip(char *text);

/* The length of a leading timestamp in brackets, as "[2024-05-01 10:11:12.345]"; or 0. */
size_t terminal_bracketed_stamp(const char *text);

/* The same for one without, as "May 01 10:11:12 " or "10:11:12.345 -> ". It may also be data. */
size_t terminal_bare_stamp(const char *text);

#endif
