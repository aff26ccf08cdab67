#include "workload/recorded/recording.h"

#include "soc/memory/job.h"

#include <string.h>

static void free_handler(void *data)
{
    struct recorded_handler *handler = data;
    g_free(handler->name);
    g_array_unref(handler->records);
    g_free(handler);
}

struct recording *recording_new(void)
{
    struct recording *recording = g_new0(struct recording, 1);
    recording->handlers = g_ptr_array_new_with_free_func(free_handler);
    return recording;
}

void recording_free(struct recording *recording)
{
    if (recording)
        g_ptr_array_unref(recording->handlers);
    g_free(recording);
}

void recording_add(struct recording *recording, const char *name, GArray *records)
{
    struct recorded_handler *handler = g_new(struct recorded_handler, 1);
    *handler = (struct recorded_handler){g_strdup(name), records};
    g_ptr_array_add(recording->handlers, handler);
    for (unsigned i = 0; i < records->len; i++) {
        uint64_t page = record_address(g_array_index(records, uint64_t, i)) / PAGE_BYTES;
        recording->span_bytes = MAX(recording->span_bytes, (page + 1) * PAGE_BYTES);
    }
}

const struct recorded_handler *recording_find(const struct recording *recording, const char *name)
{
    for (unsigned i = 0; i < recording->handlers->len; i++) {
        const struct recorded_handler *handler = recording->handlers->pdata[i];
        if (strcmp(handler->name, name) == 0)
            return handler;
    }
    return NULL;
}
