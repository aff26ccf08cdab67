#include "analysis/diff/window.h"

#include "base/json.h"
#include "trace/describe.h"

#include <glib.h>

void window_init(struct window *window)
{
    *window = (struct window){.capacity = 64};
    window->ring = g_new(struct entry, window->capacity);
    for (unsigned lane = 0; lane < LANES; lane++)
        window->heads[lane] = NEVER;
}

static void forget_before(struct window *window, uint64_t number)
{
    for (; window->first < number; window->first++)
        g_free(window_at(window, window->first)->text);
}

void window_clear(struct window *window)
{
    forget_before(window, window->end);
    g_free(window->ring);
}

static void grow(struct window *window)
{
    struct entry *ring = g_new(struct entry, 2 * window->capacity);
    for (uint64_t number = window->first; number < window->end; number++)
        ring[number & (2 * window->capacity - 1)] = *window_at(window, number);
    g_free(window->ring);
    window->ring = ring;
    window->capacity *= 2;
}

void window_add(struct window *window, const struct entry *entry, unsigned lane, uint64_t keep)
{
    forget_before(window, keep);
    if (window->end - window->first == window->capacity)
        grow(window);
    struct entry *kept = window_at(window, window->end);
    *kept = *entry;
    kept->next = NEVER;
    if (entry->event.text) {
        kept->event.text = kept->text = g_strndup(entry->event.text, MAX_SHOWN_TEXT_BYTES);
        /* FNV-1a, of the whole line. */
        kept->text_hash = UINT64_C(0xcbf29ce484222325);
        for (const char *c = entry->event.text; *c != '\0'; c++)
            kept->text_hash = (kept->text_hash ^ (unsigned char)*c) * UINT64_C(0x100000001b3);
    }
    if (window->heads[lane] == NEVER)
        window->heads[lane] = window->end;
    else
        window_at(window, window->tails[lane])->next = window->end;
    window->tails[lane] = window->end++;
}

void window_pair(struct window *window, unsigned lane)
{
    struct entry *head = window_at(window, window->heads[lane]);
    head->paired = true;
    window->heads[lane] = head->next;
    while (window->waiting < window->end && window_at(window, window->waiting)->paired)
        window->waiting++;
}

json_t *window_json(const struct window *window, const struct run_info *info, uint64_t middle,
                    bool differs, unsigned context)
{
    json_t *list = json_array();
    uint64_t end = MIN(middle + context + differs, window->end);
    for (uint64_t at = MAX(middle - MIN(middle, context), window->first); at < end; at++) {
        const struct entry *entry = window_at(window, at);
        g_autofree char *text = event_describe(info, &entry->event);
        json_array_append_new(list, json_pack("{so so so sb}", "line", json_count(entry->line),
                                              "time_ns", json_count(entry->event.time_ns), "event",
                                              json_text(text), "differs", differs && at == middle));
    }
    return list;
}
