/* Runs a batch in a pool of processes on this machine. */
#include "explore/runner/batch.h"
#include "explore/runner/pool.h"
#include "explore/runner/wire.h"

#include <string.h>

static bool inputs_changed(const struct batch_item *item)
{
    struct store_key now;
    struct fault ignored;
    return !store_key(item->point, &now, &ignored) || strcmp(now.hex, item->key.hex) != 0;
}

static json_t *simulate(void *context, size_t task, bool *go_on)
{
    const struct batch *batch = context;
    const struct batch_item *item = &batch->items[task];
    struct point_result result;
    point_simulate(item->point, &result);
    /* Otherwise the result of an edited file would be stored as that of the old one. */
    if (batch->store && result.summary && inputs_changed(item))
        fault_set(&result.fault, STATUS_ENVIRONMENT,
                  "%s: a file that it needs changed during the run; run the command again",
                  item->point->path);
    if (!result.summary)
        *go_on = false; /* whatever the failure left behind must not reach the next point */
    json_t *answer = wire_from_result(&result);
    point_result_clear(&result);
    return answer;
}

static bool receive(void *context, size_t task, json_t *answer, const char *death,
                    struct fault *fault)
{
    struct batch *batch = context;
    const struct batch_item *item = &batch->items[task];
    struct point_result result;
    if (!wire_to_result(answer, &result))
        fault_set(&result.fault, STATUS_ENVIRONMENT, "%s: the simulation %s", item->point->path,
                  death);
    json_decref(answer);
    if (batch->store && result.summary && !store_put(batch->store, &item->key, &result, fault)) {
        point_result_clear(&result);
        return false;
    }
    batch_deliver(batch, task, &result);
    return true;
}

bool batch_run_locally(struct batch *batch, struct fault *fault)
{
    struct pool pool = {batch->runner->jobs, batch, simulate, receive};
    return pool_run(&pool, batch->count, fault);
}
