/* The files that this process reads, so that no output replaces one under any of its names. */
#ifndef IRQSIM_BASE_INPUTS_H
#define IRQSIM_BASE_INPUTS_H

#include "base/fault.h"

/* base/text.h and base/lines.h do this themselves. Anything but a regular file is ignored. */
void inputs_note(const char *path);

/* Refuses the path as an output if it is an input. */
bool inputs_protect(const char *path, struct fault *fault);

#endif
