/* Finds the files that come with the program, in the build tree or wherever it is installed.
 *
 * They are under share/irqsim and lib/irqsim in the nearest directory above the program that has a
 * share/irqsim. The caller frees the results with g_free. */
#ifndef IRQSIM_BASE_DATA_H
#define IRQSIM_BASE_DATA_H

#include "base/fault.h"

/* Such as "platforms/zcu104.yaml". A file or directory that is missing is STATUS_ENVIRONMENT. */
char *data_path(const char *relative, struct fault *fault);

/* The same under lib/irqsim, for what is built for one machine. */
char *data_library_path(const char *relative, struct fault *fault);

/* The running program, for starting workers. */
char *data_program_path(void);

#endif
