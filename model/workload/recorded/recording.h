/* One run of each of a real guest's handlers, as records (soc/memory/job.h), and its file.
 * docs/cosimulation.md gives the format. */
#ifndef IRQSIM_WORKLOAD_RECORDING_H
#define IRQSIM_WORKLOAD_RECORDING_H

#include "base/fault.h"

#include <glib.h>
#include <stdint.h>

#define RECORDING_BACKGROUND "background"

enum {
    RECORDING_FORMAT = 1,
    RECORDING_MAX_RECORDS = 1 << 25, /* in all */
};

struct recorded_handler {
    char *name;
    GArray *records; /* of uint64_t */
};

/* It owns its handlers. */
struct recording {
    GPtrArray *handlers;
    uint64_t span_bytes; /* every address is below this */
};

struct recording *recording_new(void);
void recording_free(struct recording *recording);

/* Takes over `records`. */
void recording_add(struct recording *recording, const char *name, GArray *records);
const struct recorded_handler *recording_find(const struct recording *recording, const char *name);

/* The caller unrefs the bytes. */
GBytes *recording_encode(const struct recording *recording);

/* `name` stands for the bytes in messages. */
struct recording *recording_decode(const char *name, const uint8_t *bytes, size_t size_bytes,
                                   struct fault *fault);
struct recording *recording_load(const char *path, struct fault *fault);

#endif
