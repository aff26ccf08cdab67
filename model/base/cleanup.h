/* Files that must not outlive this process when SIGINT, SIGTERM, SIGHUP or a closed standard output
 * ends it. A forked child starts with nothing to clean up. */
#ifndef IRQSIM_BASE_CLEANUP_H
#define IRQSIM_BASE_CLEANUP_H

/* Takes those signals. A write to any other closed pipe or socket then fails with EPIPE, and one
 * past the limit on file size with EFBIG. Adding a path calls this too. */
void cleanup_install(void);

/* A file, or a directory with all that is in it. The path is copied. */
void cleanup_add_path(const char *path);
void cleanup_forget_path(const char *path);

/* Removes it now, and forgets it. */
void cleanup_remove_path(const char *path);

#endif
