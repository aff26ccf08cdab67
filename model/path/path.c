#include "path/path.h"

#include <glib.h>

enum {
    SCATTER_BYTES = 17 * LINE_BYTES, /* further than any prefetcher follows */
    WORD_BITS = 3,
};

static uint64_t take(uint64_t *whole, unsigned parts, unsigned of_parts)
{
    uint64_t share = (*whole * parts + of_parts / 2) / of_parts;
    *whole -= share;
    return share;
}

struct routine routine_split(struct routine *whole, unsigned parts, unsigned of_parts)
{
    struct routine share = {0};
    share.instructions = take(&whole->instructions, parts, of_parts);
    share.accesses = take(&whole->accesses, parts, of_parts);
    share.code_lines = take(&whole->code_lines, parts, of_parts);
    share.read_lines = take(&whole->read_lines, parts, of_parts);
    share.written_lines = take(&whole->written_lines, parts, of_parts);
    return share;
}

/* Code that is longer than its model is taken to loop over no more lines. */
struct routine routine_like(const struct routine *model, uint64_t instructions)
{
    uint64_t straight = MIN(instructions, model->instructions);
    return (struct routine){
        .instructions = instructions,
        .accesses = model->accesses * instructions / model->instructions,
        .code_lines = MAX(1, model->code_lines * straight / model->instructions),
        .read_lines = model->read_lines * straight / model->instructions,
    };
}

struct routine routine_place(struct layout *layout, struct routine routine)
{
    routine.index = layout->routine_count++;
    routine.code_address = layout->code_bytes;
    routine.data_address = layout->data_bytes;
    layout->code_bytes += routine.code_lines * LINE_BYTES + PAGE_BYTES;
    layout->data_bytes += routine.written_lines * LINE_BYTES + routine.read_lines * SCATTER_BYTES;
    return routine;
}

static uint64_t whole_pages(uint64_t bytes)
{
    return (bytes + PAGE_BYTES - 1) / PAGE_BYTES * PAGE_BYTES;
}

uint64_t layout_data_base(const struct layout *layout, unsigned cpu_index)
{
    return whole_pages(layout->code_bytes) + cpu_index * whole_pages(layout->data_bytes);
}

void path_init(struct path *path, const struct space *space, enum level level, uint64_t data_base)
{
    *path = (struct path){.job = {.space = space, .level = level}, .data_base = data_base};
}

void path_free(struct path *path)
{
    g_free(path->ops);
    for (unsigned i = 0; i < MAX_ROUTINES; i++)
        g_free(path->records[i]);
}

void path_clear(struct path *path)
{
    path->job.op_count = 0;
    path->stall_ps = 0;
}

bool path_is_empty(const struct path *path)
{
    return path->job.op_count == 0 && path->stall_ps == 0;
}

static inline struct op *append(struct path *path)
{
    if (path->job.op_count == path->capacity) {
        path->capacity = MAX(4, 2 * path->capacity);
        path->ops = g_renew(struct op, path->ops, path->capacity);
    }
    return &path->ops[path->job.op_count++];
}

void path_add(struct path *path, struct op op)
{
    *append(path) = op;
}

static uint32_t less(uint64_t total, uint64_t part)
{
    return (uint32_t)(total - MIN(total, part));
}

/* Loads and stores lie between lines of code, so that the eviction that one causes can be over
 * before the next. */
static uint64_t *write_records(const struct routine *routine, uint64_t data_base)
{
    uint64_t touches = routine->read_lines + routine->written_lines;
    uint64_t *records = g_new(uint64_t, routine->code_lines + touches);
    uint64_t *record = records;
    uint64_t write_address = data_base + routine->data_address;
    uint64_t read_address = write_address + routine->written_lines * LINE_BYTES;
    struct routine rest = *routine;
    rest.instructions = less(rest.instructions, touches);
    uint64_t code_address = routine->code_address;
    for (unsigned left = (unsigned)rest.code_lines; left > 0; left--, code_address += LINE_BYTES) {
        struct routine piece = routine_split(&rest, 1, left);
        *record++ = record_make(RECORD_FETCH, code_address, left > 1, (unsigned)piece.instructions);
        for (; piece.read_lines > 0; piece.read_lines--, read_address += SCATTER_BYTES)
            *record++ = record_make(RECORD_LOAD, read_address, WORD_BITS, 1);
        for (; piece.written_lines > 0; piece.written_lines--, write_address += LINE_BYTES)
            *record++ = record_make(RECORD_STORE, write_address, WORD_BITS, 1);
    }
    return records;
}

void path_run(struct path *path, const struct routine *routine, unsigned times)
{
    if (times == 0)
        return;
    uint64_t **records = &path->records[routine->index];
    if (!*records)
        *records = write_records(routine, path->data_base);
    uint64_t touches = routine->read_lines + routine->written_lines;
    *append(path) = (struct op){.kind = OP_CODE,
                                .instructions = (uint32_t)routine->instructions * (times - 1),
                                .accesses = less(routine->accesses * times, touches),
                                .count = routine->code_lines + touches,
                                .records = *records};
}

struct job *path_job(struct path *path)
{
    if (path->stall_ps > 0)
        *append(path) = (struct op){.kind = OP_STALL, .count = path->stall_ps};
    path->stall_ps = 0;
    path->job.ops = path->ops;
    return &path->job;
}
