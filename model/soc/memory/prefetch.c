#include "soc/memory/prefetch.h"

#include "soc/memory/fill.h"

#include <stdlib.h>

static void run_ahead(struct cluster *cluster, struct core *core, const struct stream *stream)
{
    struct window *fills = &core->prefetcher.fills;
    uint32_t line = stream->line;
    for (unsigned ahead = 0; ahead < fills->size; ahead++) {
        line += (uint32_t)stream->stride;
        if (line / LINES_PER_PAGE != stream->line / LINES_PER_PAGE)
            return;
        struct whereabouts *where = l2_locate(&cluster->l2, line);
        if (where->l1)
            continue;
        if (window_opens_ps(fills) > core->now_ps)
            return;
        window_add(fills, fill_line(cluster, core, line, where, FILL_FOR_PREFETCH));
    }
}

void prefetch_train(struct cluster *cluster, struct core *core, uint32_t line)
{
    const struct platform *platform = &cluster->platform;
    struct prefetcher *prefetcher = &core->prefetcher;
    if (platform->prefetch_streams == 0)
        return;
    for (unsigned i = 0; i < platform->prefetch_streams; i++) {
        struct stream *stream = &prefetcher->streams[i];
        int32_t stride = (int32_t)line - (int32_t)stream->line;
        if (stride == 0 || (uint64_t)abs(stride) > platform->prefetch_stride)
            continue;
        unsigned repeats = stride == stream->stride ? stream->repeats + 1 : 1;
        *stream = (struct stream){line, stride, MIN(repeats, (unsigned)platform->prefetch_trigger)};
        if (stream->repeats == platform->prefetch_trigger)
            run_ahead(cluster, core, stream);
        return;
    }
    prefetcher->streams[prefetcher->next_stream] = (struct stream){.line = line};
    if (++prefetcher->next_stream == platform->prefetch_streams)
        prefetcher->next_stream = 0;
}
