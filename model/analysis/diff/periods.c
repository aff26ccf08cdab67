#include "analysis/diff/periods.h"

#include "analysis/summary/figures.h"
#include "analysis/summary/timeline.h"
#include "base/json.h"

#include <glib.h>

enum {
    MAX_STEPS_BYTES = 160, /* far more than a VM's modes, parks and fail-safe can take */
    MAX_WAITING_PERIODS = 10000,
};

struct period {
    uint64_t number;
    char modes[]; /* "logger 0>1>2>fail-safe, other 0>parked", or "all in mode 0" */
};

struct side {
    const struct run_info *info;
    unsigned order[MAX_VMS]; /* by name */
    bool in_period;
    bool over;
    uint64_t number;
    uint64_t start_ns;
    uint64_t modes[MAX_VMS];
    GString *steps[MAX_VMS];
    GQueue ended;
};

struct periods {
    struct side sides[SIDES];
    unsigned room[2]; /* for rows that differ, and for rows that agree */
    uint64_t compared;
    uint64_t different;
    uint64_t listed;
    json_t *rows;
};

struct periods *periods_new(const struct run_info *const infos[SIDES], unsigned rows)
{
    struct periods *periods = g_new0(struct periods, 1);
    periods->room[0] = periods->room[1] = rows;
    periods->rows = json_array();
    for (unsigned i = 0; i < SIDES; i++) {
        struct side *side = &periods->sides[i];
        side->info = infos[i];
        for (unsigned vm = 0; vm < infos[i]->vm_count; vm++) {
            side->steps[vm] = g_string_new(NULL);
            unsigned rank = 0;
            for (unsigned other = 0; other < infos[i]->vm_count; other++)
                rank += strcmp(infos[i]->vms[other].name, infos[i]->vms[vm].name) < 0;
            side->order[rank] = vm;
        }
    }
    return periods;
}

void periods_free(struct periods *periods)
{
    for (struct side *side = periods->sides; side < periods->sides + SIDES; side++) {
        g_queue_clear_full(&side->ended, g_free);
        for (unsigned vm = 0; vm < side->info->vm_count; vm++)
            g_string_free(side->steps[vm], TRUE);
    }
    json_decref(periods->rows);
    g_free(periods);
}

static bool goes_on(const json_t *row, uint64_t number, const char *a, const char *b)
{
    return row && (uint64_t)json_integer_value(AT(row, "last")) + 1 == number &&
           g_strcmp0(json_string_value(AT(row, "a")), a) == 0 &&
           g_strcmp0(json_string_value(AT(row, "b")), b) == 0;
}

static void compare(struct periods *periods, uint64_t number, const char *a, const char *b)
{
    bool same = g_strcmp0(a, b) == 0;
    periods->compared++;
    periods->different += !same;
    json_t *last = json_array_get(periods->rows, json_array_size(periods->rows) - 1);
    if (goes_on(last, number, a, b)) {
        put_count(last, "last", number);
    } else if (periods->room[same] > 0) {
        periods->room[same]--;
        json_array_append_new(periods->rows,
                              json_pack("{so so sb so so}", "first", json_count(number), "last",
                                        json_count(number), "same", same, "a", json_text(a), "b",
                                        json_text(b)));
    } else {
        return;
    }
    periods->listed++;
}

/* Takes the lowest-numbered period of either side, if the other can no longer bring it. */
static bool compare_next(struct periods *periods)
{
    struct period *heads[SIDES];
    for (unsigned i = 0; i < SIDES; i++) {
        heads[i] = g_queue_peek_head(&periods->sides[i].ended);
        if (!heads[i] && !periods->sides[i].over &&
            periods->sides[!i].ended.length < MAX_WAITING_PERIODS)
            return false;
    }
    if (!heads[0] && !heads[1])
        return false;
    uint64_t number = MIN(heads[0] ? heads[0]->number : NEVER, heads[1] ? heads[1]->number : NEVER);
    const char *modes[SIDES];
    for (unsigned i = 0; i < SIDES; i++)
        modes[i] = heads[i] && heads[i]->number == number ? heads[i]->modes : NULL;
    compare(periods, number, modes[0], modes[1]);
    for (unsigned i = 0; i < SIDES; i++)
        if (modes[i])
            g_free(g_queue_pop_head(&periods->sides[i].ended));
    return true;
}

static void end_period(struct periods *periods, struct side *side)
{
    if (side->in_period) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (const unsigned *vm = side->order; vm < side->order + side->info->vm_count; vm++)
            if (strcmp(side->steps[*vm]->str, "0") != 0)
                g_string_append_printf(text, "%s%.64s %s", text->len > 0 ? ", " : "",
                                       side->info->vms[*vm].name, side->steps[*vm]->str);
        if (text->len == 0)
            g_string_append(text, "all in mode 0");
        struct period *period = g_malloc(sizeof *period + text->len + 1);
        period->number = side->number;
        memcpy(period->modes, text->str, text->len + 1);
        g_queue_push_tail(&side->ended, period);
    }
    while (compare_next(periods))
        continue;
}

static void add_step(GString *steps, const char *step)
{
    if (steps->len < MAX_STEPS_BYTES)
        g_string_append_printf(steps, "%s%s", steps->len > 0 ? ">" : "", step);
}

static void add_mode(struct side *side, unsigned vm, bool afresh)
{
    if (afresh)
        g_string_truncate(side->steps[vm], 0);
    add_step(side->steps[vm], timeline_state_name((unsigned)side->modes[vm]));
}

void periods_add(struct periods *periods, unsigned side_number, const struct event *event)
{
    struct side *side = &periods->sides[side_number];
    switch (event->kind) {
    case EVENT_PERIOD:
        end_period(periods, side);
        side->in_period = true;
        side->number = event->a;
        side->start_ns = event->time_ns;
        for (unsigned vm = 0; vm < side->info->vm_count; vm++)
            add_mode(side, vm, true);
        break;
    case EVENT_MODE:
        side->modes[event->vm] = event->a;
        /* What is decided as the period starts is the mode that it starts in. */
        add_mode(side, event->vm, event->time_ns == side->start_ns);
        break;
    case EVENT_FAIL_SAFE:
        add_step(side->steps[event->vm], "fail-safe");
        break;
    case EVENT_PARK:
        add_step(side->steps[event->vm], "parked");
        break;
    default:
        break;
    }
}

void periods_end(struct periods *periods, unsigned side)
{
    periods->sides[side].over = true;
    end_period(periods, &periods->sides[side]);
}

unsigned periods_wants(const struct periods *periods)
{
    const struct side *sides = periods->sides;
    return sides[0].over || (!sides[1].over && sides[0].ended.length > 0);
}

json_t *periods_json(const struct periods *periods)
{
    return json_pack("{so so so sO}", "compared", json_count(periods->compared), "different",
                     json_count(periods->different), "listed", json_count(periods->listed), "rows",
                     periods->rows);
}
