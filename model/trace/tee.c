#include "trace/tee.h"

#include <glib.h>

void tee_add(struct tee *tee, struct event_sink sink)
{
    g_assert(tee->count < TEE_SINKS);
    tee->sinks[tee->count++] = sink;
}

static void begin_each(void *context, const struct run_info *info)
{
    const struct tee *tee = context;
    for (unsigned i = 0; i < tee->count; i++)
        tee->sinks[i].begin(tee->sinks[i].context, info);
}

static bool tell_each(void *context, const struct event *event)
{
    const struct tee *tee = context;
    bool go_on = true;
    for (unsigned i = 0; i < tee->count; i++)
        go_on &= tee->sinks[i].event(tee->sinks[i].context, event);
    return go_on;
}

struct event_sink tee_sink(struct tee *tee)
{
    return (struct event_sink){tee, begin_each, tell_each};
}
