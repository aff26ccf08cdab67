/* What must not outlive this process when SIGINT, SIGTERM, SIGHUP or a closed standard output ends
 * it. A forked child starts with nothing to clean up. */
#ifndef IRQSIM_BASE_CLEANUP_H
#define IRQSIM_BASE_CLEANUP_H

#include <sys/types.h>

/* Takes those signals. A write to any other closed pipe or socket then fails with EPIPE, and one
 * past the limit on file size with EFBIG. Adding a path or a process calls this too. */
void cleanup_install(void);

/* A file, or a directory with all that is in it. The path is copied. */
void cleanup_add_path(const char *path);
void cleanup_forget_path(const char *path);

/* Removes it now, and forgets it. */
void cleanup_remove_path(const char *path);

/* A child, which gets SIGTERM. Forget it once it has been waited for. */
void cleanup_add_process(pid_t process);
void cleanup_forget_process(pid_t process);

#endif
