#include "trace/board/log.h"

#include "trace/board/terminal.h"

struct reading {
    GPtrArray *boots;
    struct boot *boot; /* the last, or NULL */
    struct console_line last;
    uint64_t damaged; /* since the last whole line */
    uint64_t whole;
};

static bool is_repeat(const struct console_line *a, const struct console_line *b)
{
    return a->number == b->number && a->table_hash == b->table_hash && a->kind == b->kind &&
           memcmp(a->fields, b->fields, sizeof a->fields) == 0;
}

static bool continues(const struct boot *boot, const struct console_line *line)
{
    return boot && !boot->ended && line->table_hash == boot->table_hash &&
           line->number >= boot->next_number;
}

/* Damage that no later number accounts for belongs to the boot that it cut short. */
static void close_boot(struct reading *reading)
{
    if (!reading->boot || reading->boot->ended)
        return;
    reading->boot->damaged_lines += reading->damaged;
    reading->damaged = 0;
}

static bool add_line(struct reading *reading, const struct console_line *line, struct place place,
                     struct fault *fault)
{
    /* Some loggers write a line twice. */
    if (reading->boot && is_repeat(line, &reading->last))
        return true;
    reading->last = *line;
    if (++reading->whole > MAX_LOG_LINES)
        return fault_at(fault, place, "more than %d lines; split the log", MAX_LOG_LINES);
    if (!continues(reading->boot, line)) {
        if (reading->boots->len == MAX_BOOTS)
            return fault_at(fault, place, "more than %d boots; split the log", MAX_BOOTS);
        close_boot(reading);
        reading->boot = boot_new(place, line->table_hash);
        g_ptr_array_add(reading->boots, reading->boot);
    }
    uint64_t damaged = reading->damaged;
    reading->damaged = 0;
    return boot_add(reading->boot, line, place, damaged, fault);
}

static bool scan(struct reading *reading, const char *text, struct place place, struct fault *fault)
{
    place.column = 1;
    for (struct console_line line;;) {
        switch (console_line_find(&text, &line)) {
        case CONSOLE_NONE:
            return true;
        case CONSOLE_DAMAGED:
            reading->damaged++;
            break;
        case CONSOLE_NEWER:
            return fault_at(fault, place, "the log is in a format newer than %d; upgrade irqsim",
                            RTM_CONSOLE_VERSION);
        case CONSOLE_MALFORMED:
            return fault_at(fault, place,
                            "the checksum is right, but the fields are not; remove the line");
        case CONSOLE_WHOLE:
            if (!add_line(reading, &line, place, fault))
                return false;
            break;
        }
    }
}

static void free_boot(void *boot)
{
    boot_free(boot);
}

GPtrArray *log_read(struct lines *lines, struct fault *fault)
{
    g_autoptr(GPtrArray) boots = g_ptr_array_new_with_free_func(free_boot);
    struct reading reading = {.boots = boots};
    for (struct line line; lines_next(lines, &line, fault);) {
        terminal_strip(line.text);
        if (!scan(&reading, line.text, line.place, fault))
            return NULL;
    }
    close_boot(&reading);
    return fault->status == STATUS_DONE ? g_steal_pointer(&boots) : NULL;
}
