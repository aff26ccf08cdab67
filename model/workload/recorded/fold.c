#include "workload/recorded/fold.h"

enum {
    SHORTEST_RUN = 32,
    /* Past these, a loop's pace would be that of the core's data path, which records leave out. */
    LEAST_INSTRUCTIONS = 4,
    WIDEST_BYTES = 16,
};

/* Two records differ only in their address exactly when their difference is such a record. */
static bool is_loop(uint64_t first, uint64_t step)
{
    uint64_t stride_bytes = record_address(step);
    uint64_t width_bytes = UINT64_C(1) << record_size_bits(first);
    return step == record_make(RECORD_LOAD, stride_bytes, 0, 0) && stride_bytes > 0 &&
           stride_bytes <= INT32_MAX && stride_bytes % LINE_BYTES == 0 &&
           record_kind_of(first) <= RECORD_STORE && width_bytes <= WIDEST_BYTES &&
           record_instructions(first) >= LEAST_INSTRUCTIONS &&
           record_address(first) % LINE_BYTES + width_bytes <= LINE_BYTES;
}

static void add_records(struct path *path, const uint64_t *from, const uint64_t *to)
{
    if (from < to)
        path_add(path,
                 (struct op){.kind = OP_RECORDS, .count = (uint64_t)(to - from), .records = from});
}

static void add_loop(struct path *path, const uint64_t *from, const uint64_t *to)
{
    path_add(path, (struct op){.kind = record_kind_of(*from) == RECORD_STORE ? OP_WRITE : OP_READ,
                               .stride_bytes = (uint32_t)record_address(from[1] - from[0]),
                               .width_bytes = 1U << record_size_bits(*from),
                               .instructions = record_instructions(*from),
                               .count = (uint64_t)(to - from),
                               .address = record_address(*from)});
}

/* Every run that is twice the shortest holds a whole stretch of those that are tried. */
void fold_records(struct path *path, const uint64_t *records, size_t count)
{
    const uint64_t *end = records + count;
    const uint64_t *added = records;
    for (const uint64_t *from = records; end - from >= SHORTEST_RUN;) {
        uint64_t step = from[1] - from[0];
        const uint64_t *to = from + 1;
        if (is_loop(*from, step))
            while (to < end && to[0] - to[-1] == step)
                to++;
        if (to - from < SHORTEST_RUN) {
            from += SHORTEST_RUN;
            continue;
        }
        while (from > added && from[0] - from[-1] == step)
            from--;
        add_records(path, added, from);
        add_loop(path, from, to);
        added = from = to;
    }
    add_records(path, added, end);
}
