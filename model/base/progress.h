/* A progress bar with the time left, on standard error.
 *
 * It shows only on a terminal, only once the work has taken half a second, and leaves no trace. */
#ifndef IRQSIM_BASE_PROGRESS_H
#define IRQSIM_BASE_PROGRESS_H

struct progress;

/* NULL when standard error is not a terminal; the other functions accept that. */
struct progress *progress_start(const char *label);

/* `fraction` is from 0 to 1. A call costs one look at the clock. */
void progress_update(struct progress *progress, double fraction);

/* Wipes the bar so that a message can be printed. The next update draws it again. */
void progress_clear(struct progress *progress);

/* Wipes the bar and frees it. */
void progress_finish(struct progress *progress);

#endif
