/* Turns records into a job's operations. A long run of one access that steps through whole lines
 * becomes a loop, which the cluster times just as it would the records, but several times faster.
 */
#ifndef IRQSIM_WORKLOAD_FOLD_H
#define IRQSIM_WORKLOAD_FOLD_H

#include "path/path.h"

/* Adds to the path. The records must outlive its job. */
void fold_records(struct path *path, const uint64_t *records, size_t count);

#endif
