#include "explore/runner/batch.h"

#include "base/progress.h"

void batch_deliver(struct batch *batch, size_t item, struct point_result *result)
{
    batch->sink.take(batch->sink.context, batch->items[item].index, result, false);
    progress_update(batch->progress, (double)++batch->delivered / (double)batch->count);
}
