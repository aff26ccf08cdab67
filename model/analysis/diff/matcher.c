#include "analysis/diff/matcher.h"

#include "analysis/diff/window.h"
#include "analysis/summary/figures.h"
#include "base/json.h"
#include "trace/format.h"

#include <glib.h>

/* Bounds the memory that a long tolerance takes: with the context, this fits a ring of 2^18. */
enum {
    MAX_WAITING_EVENTS = 250000
};

enum reason {
    REASON_NONE,
    REASON_CONTENT,
    REASON_TIME,
    REASON_PERIOD,
    REASON_UNPAIRED,
    REASON_CUT,
    REASON_TOO_FAR,
};

struct side {
    const struct run_info *info;
    struct window window;
    uint64_t time_ns;
    uint64_t periods;
    bool whole; /* it had its EVENT_END */
    bool over;
    /* Once they have parted: the entry that differs, or before which one is missing. */
    uint64_t place;
    bool differs;
};

struct matcher {
    const struct diff_options *options;
    struct numbering numbering;
    struct side sides[SIDES];
    uint64_t pairs;
    enum reason reason;
};

struct matcher *matcher_new(const struct run_info *const infos[SIDES],
                            const struct diff_options *options)
{
    struct matcher *matcher = g_new0(struct matcher, 1);
    matcher->options = options;
    numbering_init(&matcher->numbering, infos);
    for (unsigned side = 0; side < SIDES; side++) {
        matcher->sides[side].info = infos[side];
        window_init(&matcher->sides[side].window);
    }
    return matcher;
}

void matcher_free(struct matcher *matcher)
{
    for (unsigned side = 0; side < SIDES; side++)
        window_clear(&matcher->sides[side].window);
    g_free(matcher);
}

static bool is_timed(const struct matcher *matcher)
{
    return matcher->options->tolerance_ns != NEVER;
}

static bool is_compared(const struct matcher *matcher, enum event_kind kind)
{
    if (matcher->options->decisions_only)
        return event_is_decision(kind) || kind == EVENT_LOST;
    /* Running totals change with any change of timing, which is what a tolerance allows. */
    return matcher->options->tolerance_ns == 0 || kind < EVENT_COUNTER || kind > EVENT_EVICTIONS;
}

static uint64_t distance(uint64_t a, uint64_t b)
{
    return MAX(a, b) - MIN(a, b);
}

static enum reason judge(const struct matcher *matcher, const struct entry *first,
                         const struct entry *second)
{
    uint64_t tolerance_ns = matcher->options->tolerance_ns;
    struct event a = renumbered(&matcher->numbering, 0, &first->event);
    struct event b = renumbered(&matcher->numbering, 1, &second->event);
    /* These two hold lengths of time. */
    uint64_t slack_a = a.kind == EVENT_EL2 ? tolerance_ns : 0;
    uint64_t slack_b = a.kind == EVENT_PASS ? tolerance_ns * PS_PER_NS : slack_a;
    if (a.kind != b.kind || a.vm != b.vm || a.irq != b.irq || a.cpu != b.cpu ||
        a.detail != b.detail || first->text_hash != second->text_hash ||
        distance(a.a, b.a) > slack_a || distance(a.b, b.b) > slack_b)
        return REASON_CONTENT;
    if (!is_timed(matcher))
        return first->period == second->period ? REASON_NONE : REASON_PERIOD;
    return distance(a.time_ns, b.time_ns) > tolerance_ns ? REASON_TIME : REASON_NONE;
}

static unsigned lane_in(const struct matcher *matcher, unsigned side, const struct event *event)
{
    struct event common = renumbered(&matcher->numbering, side, event);
    return lane_of(&common);
}

static void pair_heads(struct matcher *matcher, unsigned lane)
{
    struct window *a = &matcher->sides[0].window;
    struct window *b = &matcher->sides[1].window;
    if (a->heads[lane] == NEVER || b->heads[lane] == NEVER)
        return;
    matcher->reason = judge(matcher, window_at(a, a->heads[lane]), window_at(b, b->heads[lane]));
    matcher->pairs += matcher->reason == REASON_NONE;
    for (struct side *side = matcher->sides; side < matcher->sides + SIDES; side++) {
        side->place = side->window.heads[lane];
        side->differs = true;
        if (matcher->reason == REASON_NONE)
            window_pair(&side->window, lane);
    }
}

static enum reason overdue(const struct matcher *matcher, const struct entry *entry, unsigned side)
{
    const struct side *other = &matcher->sides[!side];
    const struct window *window = &matcher->sides[side].window;
    if (is_timed(matcher) ? other->time_ns > entry->event.time_ns + matcher->options->tolerance_ns
                          : other->periods > entry->period)
        return REASON_UNPAIRED;
    if (other->over)
        return other->time_ns <= entry->event.time_ns ? REASON_CUT : REASON_UNPAIRED;
    bool too_far = window->end - window->waiting > MAX_WAITING_EVENTS ||
                   other->window.end - entry->opposite > MAX_WAITING_EVENTS;
    return too_far ? REASON_TOO_FAR : REASON_NONE;
}

/* Its counterpart may have been due just after the other run ended. */
static bool is_excused(const struct matcher *matcher, const struct event *event,
                       const struct side *other)
{
    uint64_t tolerance_ns = matcher->options->tolerance_ns;
    return other->whole && is_timed(matcher) &&
           distance(event->time_ns, other->time_ns) < tolerance_ns;
}

static void check_waiting(struct matcher *matcher, unsigned side)
{
    struct side *own = &matcher->sides[side];
    struct side *other = &matcher->sides[!side];
    while (matcher->reason == REASON_NONE && own->window.waiting < own->window.end) {
        const struct entry *entry = window_at(&own->window, own->window.waiting);
        if (is_excused(matcher, &entry->event, other)) {
            window_pair(&own->window, lane_in(matcher, side, &entry->event));
            continue;
        }
        matcher->reason = overdue(matcher, entry, side);
        if (matcher->reason == REASON_NONE)
            return;
        own->place = own->window.waiting;
        own->differs = true;
        other->place = entry->opposite;
        other->differs = false;
        while (other->place < other->window.end &&
               window_at(&other->window, other->place)->paired &&
               window_at(&other->window, other->place)->event.time_ns <= entry->event.time_ns)
            other->place++;
    }
}

/* The oldest entry that a parting could still show. */
static uint64_t oldest_needed(const struct matcher *matcher, unsigned side)
{
    const struct window *other = &matcher->sides[!side].window;
    uint64_t oldest = matcher->sides[side].window.waiting;
    if (matcher->reason != REASON_NONE)
        return 0;
    if (other->waiting < other->end)
        oldest = MIN(oldest, window_at(other, other->waiting)->opposite);
    return oldest - MIN(oldest, matcher->options->context);
}

static bool needs_more(const struct matcher *matcher, unsigned side)
{
    const struct side *own = &matcher->sides[side];
    return !own->over && (matcher->reason == REASON_NONE ||
                          own->window.end <= own->place + matcher->options->context);
}

void matcher_add(struct matcher *matcher, unsigned side, const struct event *event,
                 unsigned long line)
{
    if (!needs_more(matcher, side))
        return;
    struct side *own = &matcher->sides[side];
    own->time_ns = event->time_ns;
    own->periods += event->kind == EVENT_PERIOD;
    own->whole = event->kind == EVENT_END;
    if (is_compared(matcher, event->kind)) {
        struct entry entry = {.event = *event,
                              .period = own->periods,
                              .opposite = matcher->sides[!side].window.end,
                              .line = line};
        unsigned lane = lane_in(matcher, side, event);
        window_add(&own->window, &entry, lane, oldest_needed(matcher, side));
        if (matcher->reason == REASON_NONE)
            pair_heads(matcher, lane);
    }
    check_waiting(matcher, !side);
    check_waiting(matcher, side);
}

void matcher_end(struct matcher *matcher, unsigned side)
{
    matcher->sides[side].over = true;
    check_waiting(matcher, !side);
}

unsigned matcher_wants(const struct matcher *matcher)
{
    const struct side *a = &matcher->sides[0];
    const struct side *b = &matcher->sides[1];
    if (!needs_more(matcher, 0))
        return needs_more(matcher, 1) ? 1 : SIDES;
    if (!needs_more(matcher, 1))
        return 0;
    if (!is_timed(matcher) && a->periods != b->periods)
        return a->periods > b->periods;
    return a->time_ns != b->time_ns ? a->time_ns > b->time_ns : a->window.end > b->window.end;
}

uint64_t matcher_pairs(const struct matcher *matcher)
{
    return matcher->pairs;
}

static json_t *explanation(const struct matcher *matcher, const uint64_t times_ns[SIDES])
{
    unsigned first = times_ns[1] < times_ns[0];
    char has = first == 0 ? 'A' : 'B';
    char lacks = first == 0 ? 'B' : 'A';
    switch (matcher->reason) {
    case REASON_CONTENT:
        return json_string("the events differ");
    case REASON_TIME:
        return json_sprintf("the event comes %s later in %c",
                            show_time((double)distance(times_ns[0], times_ns[1])).text, lacks);
    case REASON_PERIOD:
        return json_string("the decision falls in different periods");
    case REASON_CUT:
        return json_sprintf("%c ends here, and %c goes on", lacks, has);
    case REASON_TOO_FAR:
        return json_sprintf("%c has an event that %c does not have within %s events", has, lacks,
                            show_count(MAX_WAITING_EVENTS).text);
    default:
        return json_sprintf("%c has an event that %c does not have %s", has, lacks,
                            is_timed(matcher) ? "at that time" : "in that period");
    }
}

json_t *matcher_parting_json(const struct matcher *matcher)
{
    static const char *const reasons[] = {
        [REASON_CONTENT] = "content",   [REASON_TIME] = "time", [REASON_PERIOD] = "period",
        [REASON_UNPAIRED] = "unpaired", [REASON_CUT] = "ended", [REASON_TOO_FAR] = "unpaired"};
    if (matcher->reason == REASON_NONE)
        return json_null();
    uint64_t times_ns[SIDES];
    for (unsigned i = 0; i < SIDES; i++) {
        const struct side *side = &matcher->sides[i];
        times_ns[i] = side->differs ? window_at(&side->window, side->place)->event.time_ns : NEVER;
    }
    json_t *json =
        json_pack("{so ss so}", "time_ns", json_count(MIN(times_ns[0], times_ns[1])), "reason",
                  reasons[matcher->reason], "text", explanation(matcher, times_ns));
    for (unsigned i = 0; i < SIDES; i++) {
        const struct side *side = &matcher->sides[i];
        put(json, SIDE_KEY(i),
            window_json(&side->window, side->info, side->place, side->differs,
                        matcher->options->context));
    }
    return json;
}
