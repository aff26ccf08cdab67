#include "path/path.h"

#include <glib.h>

enum {
    SCATTER_BYTES = 17 * LINE_BYTES, /* further than any prefetcher follows */
    WORD_BYTES = 8,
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

static inline void touch(struct path *path, enum op_kind kind, uint64_t address, uint64_t lines,
                         uint32_t stride_bytes)
{
    if (lines > 0)
        *append(path) = (struct op){.kind = kind,
                                    .stride_bytes = stride_bytes,
                                    .width_bytes = WORD_BYTES,
                                    .instructions = 1,
                                    .count = lines,
                                    .address = address};
}

static uint32_t less(uint64_t total, uint64_t part)
{
    return (uint32_t)(total - MIN(total, part));
}

/* Loads lie between runs of code, so the eviction that one causes is over before the next. */
static void run_piece(struct path *path, const struct routine *piece, uint64_t write_address,
                      uint64_t read_address, uint64_t code_end)
{
    uint64_t touches = piece->read_lines + piece->written_lines;
    *append(path) = (struct op){.kind = OP_CODE,
                                .stride_bytes = LINE_BYTES,
                                .instructions = less(piece->instructions, touches),
                                .accesses = less(piece->accesses, touches),
                                .count = piece->code_lines,
                                .address = piece->code_address,
                                .destination = code_end};
    touch(path, OP_READ, read_address, piece->read_lines, SCATTER_BYTES);
    touch(path, OP_WRITE, write_address, piece->written_lines, LINE_BYTES);
}

void path_run(struct path *path, const struct routine *routine, unsigned times)
{
    if (times == 0)
        return;
    struct routine rest = *routine;
    rest.instructions *= times;
    rest.accesses *= times;
    uint64_t code_address = routine->code_address;
    uint64_t code_end = code_address + routine->code_lines * LINE_BYTES;
    uint64_t write_address = path->data_base + routine->data_address;
    uint64_t read_address = write_address + routine->written_lines * LINE_BYTES;
    for (unsigned left =
             (unsigned)CLAMP(MAX(rest.read_lines, rest.written_lines), 1, rest.code_lines);
         left > 0; left--) {
        struct routine piece = routine_split(&rest, 1, left);
        piece.code_address = code_address;
        run_piece(path, &piece, write_address, read_address, code_end);
        code_address += piece.code_lines * LINE_BYTES;
        write_address += piece.written_lines * LINE_BYTES;
        read_address += piece.read_lines * SCATTER_BYTES;
    }
}

struct job *path_job(struct path *path)
{
    if (path->stall_ps > 0)
        *append(path) = (struct op){.kind = OP_STALL, .count = path->stall_ps};
    path->stall_ps = 0;
    path->job.ops = path->ops;
    return &path->job;
}
