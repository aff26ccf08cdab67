/* The recent events of one trace, numbered from 0, and which of them still wait in each lane. */
#ifndef IRQSIM_ANALYSIS_DIFF_WINDOW_H
#define IRQSIM_ANALYSIS_DIFF_WINDOW_H

#include "analysis/diff/lanes.h"

#include <jansson.h>

enum {
    MAX_SHOWN_TEXT_BYTES = 120,
};

struct entry {
    struct event event;
    char *text; /* the window's copy of the event's, which may be cut short */
    uint64_t text_hash;
    uint64_t period;   /* how many had begun */
    uint64_t opposite; /* how many entries the other window had had */
    uint64_t next;     /* in its lane, or NEVER */
    unsigned long line;
    bool paired;
};

struct window {
    struct entry *ring;
    uint64_t capacity;
    uint64_t first;   /* the oldest that is kept */
    uint64_t waiting; /* the oldest that is not paired, or `end` */
    uint64_t end;
    uint64_t heads[LANES]; /* or NEVER */
    uint64_t tails[LANES];
};

void window_init(struct window *window);
void window_clear(struct window *window);

static inline struct entry *window_at(const struct window *window, uint64_t number)
{
    return &window->ring[number & (window->capacity - 1)];
}

/* Copies the entry, and lets it wait in the lane. Those before `keep` may be forgotten. */
void window_add(struct window *window, const struct entry *entry, unsigned lane, uint64_t keep);

/* Marks the head of the lane as paired. */
void window_pair(struct window *window, unsigned lane);

/* [{line, time_ns, event, differs}, ...] for `context` entries on each side of `middle`. */
json_t *window_json(const struct window *window, const struct run_info *info, uint64_t middle,
                    bool differs, unsigned context);

#endif
