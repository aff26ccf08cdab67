#include "analysis/summary/timeline.h"

#include "analysis/summary/figures.h"
#include "base/json.h"

#include <glib.h>

enum {
    BUCKETS = 800
};

struct bucket {
    uint64_t execution_ns;
    uint64_t response_ns;
    uint64_t misses;
    double lines[MAX_OWNERS];
    uint64_t samples[MAX_OWNERS];
};

struct timeline {
    uint64_t bucket_ns;
    unsigned state[MAX_VMS];
    uint64_t since_ns[MAX_VMS];
    struct bucket buckets[BUCKETS];
    /* Apart from the buckets, so that the host never backs the states that a run does not reach. */
    uint64_t state_ns[MAX_VMS][STATES][BUCKETS];
    bool reached[MAX_VMS][STATES];
};

struct timeline *timeline_new(uint64_t duration_ns)
{
    struct timeline *timeline = g_new0(struct timeline, 1);
    timeline->bucket_ns = MAX((duration_ns + BUCKETS - 1) / BUCKETS, 1);
    return timeline;
}

void timeline_free(struct timeline *timeline)
{
    g_free(timeline);
}

static void join(struct bucket *into, const struct bucket *from)
{
    into->execution_ns = MAX(into->execution_ns, from->execution_ns);
    into->response_ns = MAX(into->response_ns, from->response_ns);
    into->misses += from->misses;
    for (unsigned owner = 0; owner < MAX_OWNERS; owner++) {
        into->lines[owner] += from->lines[owner];
        into->samples[owner] += from->samples[owner];
    }
}

/* Joins buckets in pairs, into twice the width. */
static void join_pairs(struct timeline *timeline)
{
    struct bucket *buckets = timeline->buckets;
    for (unsigned i = 0; i < BUCKETS; i++) {
        struct bucket from = buckets[i];
        buckets[i] = (struct bucket){0};
        join(&buckets[i / 2], &from);
    }
    for (unsigned vm = 0; vm < MAX_VMS; vm++) {
        for (unsigned state = 0; state < STATES; state++) {
            uint64_t *time_ns = timeline->state_ns[vm][state];
            for (size_t i = 0; timeline->reached[vm][state] && i < BUCKETS; i++)
                time_ns[i] = i < BUCKETS / 2 ? time_ns[2 * i] + time_ns[2 * i + 1] : 0;
        }
    }
}

/* A bucket holds its end and not its start, so that the end of the run has one. */
static size_t bucket_index(struct timeline *timeline, uint64_t time_ns)
{
    uint64_t before_ns = MAX(time_ns, 1) - 1;
    while (before_ns / timeline->bucket_ns >= BUCKETS) {
        join_pairs(timeline);
        timeline->bucket_ns *= 2;
    }
    return before_ns / timeline->bucket_ns;
}

static struct bucket *bucket_at(struct timeline *timeline, uint64_t time_ns)
{
    return &timeline->buckets[bucket_index(timeline, time_ns)];
}

void timeline_state(struct timeline *timeline, uint64_t time_ns, unsigned vm, unsigned state)
{
    bucket_index(timeline, time_ns);
    for (uint64_t from_ns = timeline->since_ns[vm]; from_ns < time_ns;) {
        uint64_t index = from_ns / timeline->bucket_ns;
        uint64_t to_ns = MIN((index + 1) * timeline->bucket_ns, time_ns);
        timeline->state_ns[vm][timeline->state[vm]][index] += to_ns - from_ns;
        timeline->reached[vm][timeline->state[vm]] = true;
        from_ns = to_ns;
    }
    timeline->since_ns[vm] = time_ns;
    timeline->state[vm] = state;
}

void timeline_occupancy(struct timeline *timeline, uint64_t time_ns, unsigned owner, uint64_t lines)
{
    struct bucket *bucket = bucket_at(timeline, time_ns);
    bucket->lines[owner] += (double)lines;
    bucket->samples[owner]++;
}

void timeline_job(struct timeline *timeline, uint64_t time_ns, uint64_t execution_ns,
                  uint64_t response_ns)
{
    struct bucket *bucket = bucket_at(timeline, time_ns);
    bucket->execution_ns = MAX(bucket->execution_ns, execution_ns);
    bucket->response_ns = MAX(bucket->response_ns, response_ns);
}

void timeline_miss(struct timeline *timeline, uint64_t time_ns)
{
    bucket_at(timeline, time_ns)->misses++;
}

const char *timeline_state_name(unsigned state)
{
    static const char *const names[] = {"0",  "1",  "2",  "3",         "4",      "5",     "6",
                                        "7",  "8",  "9",  "10",        "11",     "12",    "13",
                                        "14", "15", "16", "fail_safe", "masked", "parked"};
    G_STATIC_ASSERT(G_N_ELEMENTS(names) == STATES);
    return names[state];
}

static json_t *lines_json(const struct timeline *timeline, size_t count, unsigned owner)
{
    json_t *list = json_array();
    for (const struct bucket *b = timeline->buckets; b < timeline->buckets + count; b++)
        json_array_append_new(list,
                              b->samples[owner] == 0
                                  ? json_null()
                                  : json_rounded(b->lines[owner] / (double)b->samples[owner], 0));
    return list;
}

static json_t *states_json(const struct timeline *timeline, size_t count, unsigned vm,
                           uint64_t end_ns)
{
    json_t *states = json_object();
    for (unsigned state = 0; state < STATES; state++) {
        if (!timeline->reached[vm][state])
            continue;
        json_t *shares = json_array();
        for (size_t i = 0; i < count; i++) {
            uint64_t width_ns = MIN(timeline->bucket_ns, end_ns - i * timeline->bucket_ns);
            double share = (double)timeline->state_ns[vm][state][i] / (double)width_ns;
            json_array_append_new(shares, json_figure(share));
        }
        put(states, timeline_state_name(state), shares);
    }
    return states;
}

json_t *timeline_json(struct timeline *timeline, const struct run_info *info, uint64_t end_ns)
{
    size_t count = bucket_index(timeline, end_ns) + 1;
    json_t *json =
        json_pack("{so s[] s[] s[] so s{}}", "bucket_ns", json_count(timeline->bucket_ns),
                  "execution_ns", "response_ns", "misses", "hypervisor_l2_lines",
                  lines_json(timeline, count, OWNER_HYPERVISOR), "vms");
    for (const struct bucket *b = timeline->buckets; b < timeline->buckets + count; b++) {
        json_array_append_new(AT(json, "execution_ns"), json_count(b->execution_ns));
        json_array_append_new(AT(json, "response_ns"), json_count(b->response_ns));
        json_array_append_new(AT(json, "misses"), json_count(b->misses));
    }
    for (unsigned vm = 0; vm < info->vm_count; vm++) {
        timeline_state(timeline, end_ns, vm, timeline->state[vm]);
        put(AT(json, "vms"), info->vms[vm].name,
            json_pack("{so so}", "states", states_json(timeline, count, vm, end_ns), "l2_lines",
                      lines_json(timeline, count, vm)));
    }
    return json;
}
